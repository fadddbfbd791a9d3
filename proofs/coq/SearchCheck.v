(** The check of one search step. A scheme would be a family of listed queries, which obeys the
    pinned-bit and degree lemmas if their premises hold. The replay shows that there is no such family. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Classes DropBit Arithmetic CoverFree SearchRules Paths Names QueryList.
From Bpds Require Import Nodes Weights Replay Levels Peeling.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Record search := Search {
  uses_pinned_bit : bool;
  uses_weights : bool;
  least_readers : nat;  (** 0 without the degree lemma *)
  queries : seq (name * tree);
  number : tree -> name;
  plan : seq nat;
  record : seq move }.

(** The relabellings under which the class is known to be closed. *)
Definition keeps_class (c : class) (r : relabelling) : bool := if c is Any then true else ~~ has snd r.

Lemma relabel_legal c a s q j r t : j <= s -> is_relabelling j r -> keeps_class c r ->
  fits a s q t && in_class c t -> fits a s q (relabel r t) && in_class c (relabel r t).
Proof.
move=> le ok keeps /andP[fit member]; have [back [backK _ stays]] := relabelling_inverse ok; apply/andP; split.
  apply: fits_subst fit => i k hi [<-]; case: (ltnP i j) => [|high]; first by rewrite -stays => /leq_trans; apply.
  by rewrite /moved nth_default // -(size_map fst) (perm_size ok) size_iota.
have plain : ~~ has snd r -> in_class c (relabel r t).
  move/hasPn => kept; apply: (@rename_class _ (fun i => (moved r i).1)) member => [i _|i k _ _]; last exact: (can_inj backK).
  by congr pair; apply/negbTE; rewrite /moved; case: (ltnP i (size r)) => [/(mem_nth (i, false))/kept|/(nth_default _)->].
by case: (c) keeps plain => //= [|k] ->; apply.
Qed.

Definition check_search (c : class) (a : bool) (U n s q : nat) (e : search) : bool :=
  let table := trie (queries e) in
  let query g := odflt (Answer false) (entry table g) in
  let names := unzip1 (queries e) in
  let listed := within (name_set names) in
  let w := foldr (fun g => maxn (width (query g))) 0 names in
  let tables := mkseq (fun j => (big_factorial j, order_counts j, bollobas_weights j)) s.+1 in
  let is_heavy size j v := uses_weights e &&
    let: (whole, orders, weights) := nth (BinNums.N0, [::], [::]) tables j in
    if (1 < n) && (if c is And then true else false) then cover_free_is_heavy query size j whole orders v
    else subcubes_are_heavy query size j whole weights v in
  [&& 0 < n, all (fun g => [&& fits a s q (query g), in_class c (query g) & is_tight (query g)]) names,
      is_complete a s q names listed query (number e) c
    & replay query listed (number e) U n s (keeps_class c) (least_readers e) w is_heavy
        [seq g <- names | ~~ (uses_pinned_bit e && pins_a_bit s (query g))] (plan e) (record e)].

Lemma family_of_scheme c a U n s q (listed : pred name) (query : name -> tree) : 0 < n ->
  (forall t, fits a s q t && in_class c t -> has_name listed query t) -> solvable_in c a U n s q -> exists F, [/\ uniq F, size F = U, all listed F & stores n query F].
Proof.
move=> n1 complete [own [fit st]].
have [|f named] := @finite_choice _ name BinNums.N0
  (fun x g => listed g /\ answer (query g) =1 answer (own x)) (iota 0 U).
  by move=> x; rewrite in_universe => /fit/complete[g]; exists g.
have [|uF stF] := @stores_push _ _ _ _ (iota_uniq 0 U) st _ query f n1; first by move=> m; exists m => x /named[].
by exists (map f (iota 0 U)); split; rewrite ?size_map ?size_iota // all_map; apply/allP => x /named[].
Qed.

Theorem check_search_sound c a U n s q e :
  (uses_pinned_bit e -> ~ solvable a U.-1 n s.-1 q) ->
  (0 < least_readers e -> ~ solvable_in c a (U - (least_readers e).-1) n s.-1 q) ->
  check_search c a U n s q e -> ~ solvable_in c a U n s q.
Proof.
rewrite /check_search; move: (trie _) (unzip1 _) => table names.
pose query g := odflt (Answer false) (entry table g); pose listed := within (name_set names).
move=> pinned_premise degree_premise /and4P[n1 /allP fine /(is_completeP (within_set names)) complete ok].
have {}fine g : listed g -> [/\ fits a s q (query g), in_class c (query g) & is_tight (query g)] by rewrite /listed within_set => /fine/and3P.
case/(family_of_scheme n1 complete) => F [uF sizeF known st]; apply: (replay_sound n1 _ _ _ _ _ _ _ ok (F := F)).
- move=> g; rewrite unfold_in -/(within _ _) within_set; elim: (names) => //= h l IH /predU1P[->|/IH]; [exact: leq_maxl | ].
  by move/leq_trans; apply; apply: leq_maxr.
- by move=> g /fine[].
- by move=> j r g le is_perm keeps /fine[fit member _]; apply/complete/(relabel_legal le is_perm keeps); rewrite fit.
- by move=> r j; rewrite /keeps_class has_rcons.
- by move=> j k; rewrite /keeps_class has_map (@eq_has _ _ pred0) // has_pred0; case: (c).
- move=> G [uG /= sizeG /allP legal stG]; have {}legal g : g \in G -> listed g by case/legal/andP.
  split => [g hg|i hi]; last first.
    case: (posnP (least_readers e)) => [->//|/degree_premise].
    by rewrite -sizeG; apply: degree => // g /legal/fine[].
  rewrite mem_filter -within_set [within _ _]legal // andbT; apply/negP => /andP[/pinned_premise + /pins_a_bitP pin]; apply; rewrite -sizeG.
  by apply: (pinned_bit uG stG _ hg pin) => h /legal/fine[].
- move=> level wanted needs v valid /andP[_]; rewrite nth_mkseq ?ltnS ?leq_subr //.
  case: ifP => [/andP[n2 is_and]|_]; last by apply: subcube_rule valid => g /andP[].
  by apply: cover_free_rule valid => // g /andP[/fine[_ + _] ->]; case: (c) is_and.
by split => //; apply: sub_all known => g hg; rewrite [within _ _]hg /bits_at subn0; case/fine: hg => /fits_below.
Qed.
