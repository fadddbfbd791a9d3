(** The weights rule of docs/trust/search.md, in both forms. The missing queries are among the live ones, and
    their weights fit a budget. So a node closes if even the lightest live queries are over it. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Counting Bollobas Meshulam Arithmetic CoverFree SearchRules Names Nodes.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition total (l : seq N) : N := foldr N.add 0%num l.

Lemma totalE (X : Type) (f : X -> N) l : total (map f l) = \sum_(x <- l) f x :> nat.
Proof. by elim: l => [|x l IH] /=; rewrite ?big_nil // big_cons -IH; lia. Qed.

Lemma sum_subset (X : eqType) (f : X -> nat) (R A : seq X) : uniq R -> {subset R <= A} -> \sum_(x <- R) f x <= \sum_(x <- A) f x.
Proof.
elim: R A => [|x R IH] A; first by rewrite big_nil.
case/andP => new uR sub; rewrite big_cons (big_rem x (sub x (mem_head _ _))) leq_add2l IH // => y hy.
have := perm_mem (perm_to_rem (sub x (mem_head _ _))) y; rewrite sub ?inE ?hy ?orbT // => /esym/predU1P[E|//].
by rewrite -E hy in new.
Qed.

(** For any level, k weights add up to k levels, less at most what all weights lack to it. That is
    exact if the level is the k-th lightest, so nothing needs to be proved about sorting. *)
Definition is_over (budget : N) (k : nat) (weights : seq N) : bool :=
  let level := nth 0%num (sort N.leb weights) k.-1 in
  N.ltb (N.add budget (total (map (N.sub level) weights))) (N.mul (big k) level).

Lemma is_overP (X : eqType) (weight : X -> N) budget (R alive : seq X) : uniq R -> {subset R <= alive} ->
  is_over budget (size R) (map weight alive) -> budget < \sum_(x <- R) weight x.
Proof.
move=> uR sub; rewrite /is_over -map_comp; move: (nth _ _ _) => level.
have : size R * level <= \sum_(x <- R) weight x + \sum_(x <- alive) N.sub level (weight x).
  apply: leq_trans (leq_add (leqnn _) (sum_subset _ uR sub)).
  by rewrite -big_split -sum1_size big_distrl /=; apply: leq_sum => x _; lia.
by rewrite -(totalE (fun x => N.sub level (weight x))) /comp; move: (total _) (\sum_(x <- R) _); lia.
Qed.

Definition distance (s : nat) (l l' : seq bool) : nat := count (fun i => nth false l i (+) nth false l' i) (iota 0 s).
Definition agree (bits : seq nat) (l l' : seq bool) : bool := all (fun i => eqb (nth false l i) (nth false l' i)) bits.

(** Entry (w, d) is s! / C(d + w, d). *)
Definition bollobas_weights (s : nat) : seq (seq N) :=
  mkseq (fun w => mkseq (fun d => N.div (big_factorial s) (big_binomial (big (d + w)) d)) s.+1) s.+1.

Section Weights.
Variables (query : name -> tree) (listed : pred name) (U n s : nat) (wanted : seq name -> Prop) (needs : nat -> nat).
Notation valid := (valid query listed U n wanted needs).
Notation refuted := (refuted query listed U n wanted).
Let bits g := addresses (query g).

Lemma missing_alive v F : valid v -> extends query listed U n wanted (chosen v) F ->
  [/\ uniq (rest (chosen v) F), {subset rest (chosen v) F <= alive v} & size (rest (chosen v) F) = U - size (chosen v)].
Proof.
case=> uP cov _ _ ext; have [[uF _ _ _] _] := ext; split; [exact: filter_uniq | | exact: size_rest ext].
by move=> g; rewrite mem_filter => /andP[/negbTE new /(covered cov ext)]; rewrite mem_cat new.
Qed.

Definition cover_free_is_heavy (whole : N) (orders : seq N) (v : node) : bool :=
  let weight g := cover_weight s whole orders (bits g) (map bits [seq h <- chosen v | h != g]) in
  let used := total (map weight (chosen v)) in
  N.ltb (2 * whole) used || is_over (2 * whole - used) (U - size (chosen v)) (map weight (alive v)).

Theorem cover_free_rule v : 1 < n -> {in listed, forall g, below s (query g) && in_class And (query g)} ->
  valid v -> cover_free_is_heavy (big_factorial s) (order_counts s) v -> refuted (chosen v).
Proof.
move=> n2 legal ok + F ext; have [uR sub size] := missing_alive ok ext; have [[uF _ /allP known [st _]] inside] := ext.
rewrite /cover_free_is_heavy -size; set weight := fun g => _.
have : \sum_(g <- F) weight g <= 2 * s`!.
  apply: (@cover_free_weights _ _ _ _ _ n2 uF st) => [g /known/legal //|g _ h].
  by rewrite mem_filter inE => /andP[-> /inside->].
have same : perm_eq F (chosen v ++ rest (chosen v) F).
  apply: uniq_perm => // [|g]; last by rewrite mem_cat mem_filter; case: (boolP (g \in chosen v)) => // /inside.
  by have [uP _ _ _] := ok; rewrite cat_uniq uP uR andbT; apply/hasPn => g; rewrite /= mem_filter => /andP[].
rewrite (perm_big _ same) big_cat [X in X <= _]/= -totalE; have := big_factorialE s.
by move=> + + /orP[|/(is_overP uR sub)]; move: (total _) (\sum_(g <- _) _) s`! (big_factorial s); clear; lia.
Qed.

Definition weight_around (table : seq (seq N)) (g : name) (accepted : seq (seq bool)) (own : seq bool) : N :=
  let own_bits := undup (bits g) in
  let row := nth [::] table (size own_bits) in
  total [seq nth 0%num row (distance s own l) | l <- accepted & agree own_bits own l].

Definition least (l : seq N) : N := if l is x :: others then foldr N.min x others else 0%num.

Lemma leastP (X : eqType) (f : X -> N) l x : x \in l -> least (map f l) <= f x.
Proof.
case: l => // y l /=; elim: l => [|z l IH] /=; first by rewrite inE => /eqP->.
by rewrite !inE orbCA -in_cons => /orP[/eqP->|/IH]; lia.
Qed.

(** L is a fibre that must hold the singletons of the missing elements. *)
Definition fibre_is_heavy (whole : N) (table : seq (seq N)) (v : node) (L : seq (seq bool)) : bool :=
  let weight g := let accepted := filter (on (query g)) L in least (map (weight_around table g accepted) accepted) in
  let usable := count (fun l => has (fun g => on (query g) l) (alive v)) L in
  is_over (N.mul (big (minn (size L).-1 usable)) whole) (U - size (chosen v)) (map weight (alive v)).

Definition subcubes_are_heavy (whole : N) (table : seq (seq N)) (v : node) : bool :=
  has (fun f => (1 < f.1) && fibre_is_heavy whole table v f.2) (fibres v).

(** Bollobas's inequality at one memory l. *)
Lemma weights_at_string (R : seq name) (own : name -> seq bool) l : uniq R -> {in R, forall g, below s (query g)} ->
  {in R &, forall g h, on (query h) (own g) = (h == g)} ->
  \sum_(g <- R | agree (bits g) (own g) l) weight s (distance s (own g) l) (width (query g)) <= s`!.
Proof.
move=> uR low single; pose ones (l : seq bool) := [set i : 'I_s | nth false l i].
pose G (x : 'I_(size R)) := nth 0%num R x; pose F x := [set i : 'I_s | val i \in bits (G x)].
have inR x : G x \in R by apply: mem_nth.
have holdsE x k : holds F (fun x => ones (own (G x))) x (ones k) = agree (bits (G x)) (own (G x)) k.
  apply/subsetP/allP => [same i hi|same i]; last by rewrite !inE; apply: contraL => /same/eqbP->; rewrite addbb.
  by move/implyP: (same (Ordinal (allP (low _ (inR x)) i hi))); rewrite !inE /= hi; case: (nth _ _ i) (nth _ k i) => [] [].
apply: leq_trans (@weights_at _ s F (fun x => ones (own (G x))) _ (ones l)).
  rewrite (big_nth 0%num) big_mkord; apply/eq_leq/eq_big => [x|x _]; first by rewrite holdsE.
  congr weight; first by rewrite /distance -count_ordinals; apply: eq_card => i; rewrite !inE.
  rewrite /width -(@card_addresses s) ?undup_uniq ?(eq_all_r (mem_undup _)) //; last exact/low/inR.
  by apply: eq_card => i; rewrite !inE mem_undup.
move=> x y; apply: contra; rewrite holdsE => /allP same; rewrite eq_sym -val_eqE -(nth_uniq 0%num _ _ uR) ?ltn_ord //.
rewrite -single ?inR // /on -(@answer_agree _ (nth false (own (G y)))) => [|i /same/eqbP //].
by rewrite -/(on _ _) single ?inR.
Qed.

Theorem subcube_rule v : {in listed, forall g, below s (query g)} ->
  valid v -> subcubes_are_heavy (big_factorial s) (bollobas_weights s) v -> refuted (chosen v).
Proof.
move=> low ok /hasP[[k L] hf /andP[k2 +]] F ext; have [uR sub sizeR] := missing_alive ok ext.
have [_ _ _ /(_ _ hf F ext)[sv _]] := ok; have [[_ _ /allP known _] _] := ext.
have {}low : {in rest (chosen v) F, forall g, below s (query g)} by move=> g; rewrite mem_filter => /andP[_ /known/low].
rewrite /fibre_is_heavy -sizeR => /(is_overP uR sub); apply/negP; rewrite -leqNgt.
move: (rest _ _) uR sub sv low => R uR sub sv low; rewrite /= in k2 sv.
have [|own spec] := @finite_choice _ _ [::] (fun g l => l \in L /\ {in R, forall h, on (query h) l = (h == g)}) R.
  by move=> g hg; have [|l] := sv (pred1 g); [rewrite count_uniq_mem // hg | exists l].
have [|empty hempty none] := sv pred0; first by rewrite count_pred0 ltnW.
pose used l := has (fun g => on (query g) l) R.
apply: (@leq_trans (count used L * s`!)); last first.
  have : count used L <= minn (size L).-1 (count (fun l => has (fun g => on (query g) l) (alive v)) L).
    rewrite leq_min sub_count ?andbT => [|l /hasP[g /sub hg yes]]; last by apply/hasP; exists g.
    rewrite (permP (perm_to_rem hempty)) -(size_rem hempty) /= {1}/used (eq_in_has none) has_pred0; exact: count_size.
  by rewrite big_factorialE; move: (count _ _) (minn _ _) s`!; clear; nia.
apply: (@leq_trans (\sum_(g <- R) \sum_(l <- L | on (query g) l && agree (bits g) (own g) l) weight s (distance s (own g) l) (width (query g)))).
  rewrite big_seq [leqRHS]big_seq; apply: leq_sum => g hg; have [hown single] := spec g hg.
  apply: leq_trans (@leastP _ _ _ (own g) _) _; first by rewrite mem_filter single ?eqxx.
  rewrite totalE big_filter big_filter_cond; apply/eq_leq/eq_big => [l|l _]; first by rewrite /agree (eq_all_r (mem_undup _)).
  rewrite !nth_mkseq ?ltnS ?(width_below (low g hg)) // ?big_factorialE ?big_binomialE -?Nat2N.inj_div /weight -/(width _).
    move: s`! 'C(_, _) (bin_gt0 (distance s (own g) l + width (query g)) (distance s (own g) l)); rewrite leq_addr; clear => a b b1.
    by rewrite -(PeanoNat.Nat.div_unique a b (a %/ b) (a %% b)); lia.
  by rewrite -[leqRHS](size_iota 0) count_size.
rewrite big_seq (exchange_big_dep used) /= => [|g l hg /andP[yes _]]; last by apply/hasP; exists g.
rewrite -sum1_count big_distrl /=; apply: leq_sum => l _; rewrite mul1n.
apply: leq_trans (@weights_at_string R own l uR low _); last by move=> g h /spec[_]; apply.
by rewrite -big_seq_cond big_mkcondl; apply: leq_sum => g _; case: ifP.
Qed.

End Weights.
