(** The rules of a search record, as docs/trust/search.md states them. Queries have names, and a scheme is
    a family of U names. A query is dead at a node when it is not [possible] there. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing DropBit Counting Room.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** Entry i is the address that takes the place of bit i, and whether it is negated. Later bits stay. *)
Definition relabelling := seq (nat * bool).
Definition moved (r : relabelling) (i : nat) : nat * bool := nth (i, false) r i.
Definition is_relabelling (s : nat) (r : relabelling) : bool := perm_eq (unzip1 r) (iota 0 s).
Definition relabel (r : relabelling) : tree -> tree := subst (fun i => (Some (moved r i).1, (moved r i).2)).
Definition seen_through (r : relabelling) (m : memory) : memory := fun i => m (moved r i).1 (+) (moved r i).2.

Lemma answer_relabel r t m : answer (relabel r t) m = answer t (seen_through r m).
Proof. exact: answer_subst. Qed.

Lemma relabelling_inverse s r : is_relabelling s r -> exists back : nat -> nat,
  [/\ forall i, back (moved r i).1 = i, forall j, (moved r (back j)).1 = j & forall i, ((moved r i).1 < s) = (i < s)].
Proof.
move=> same; have sizeE : size r = s by rewrite -(size_map fst) (perm_size same) size_iota.
have listed j : (j \in unzip1 r) = (j < s) by rewrite (perm_mem same) in_universe.
have low i : i < s -> (moved r i).1 = nth 0 (unzip1 r) i by move=> hi; rewrite (nth_map (i, false)) ?sizeE.
have high i : s <= i -> (moved r i).1 = i by move=> hi; rewrite /moved nth_default ?sizeE.
have stays i : ((moved r i).1 < s) = (i < s).
  by case: (ltnP i s) => hi; [rewrite low // -listed mem_nth // size_map sizeE | rewrite high // ltnNge hi].
exists (fun j => if j < s then index j (unzip1 r) else j); split => // [i|j].
  by rewrite stays; case: ltnP => [hi|/high //]; rewrite low // index_uniq ?size_map ?sizeE // (perm_uniq same) iota_uniq.
by case: ltnP => [|/high //]; rewrite -listed => hj; rewrite low ?nth_index // -sizeE -(size_map fst) index_mem.
Qed.

Lemma relabel_memory s r m : is_relabelling s r -> exists m', seen_through r m' =1 m.
Proof.
case/relabelling_inverse => back [backK _ _]; exists (fun j => m (back j) (+) (moved r (back j)).2) => i.
by rewrite /seen_through backK addbK.
Qed.

Section Rules.
Variables (Q : eqType) (query : Q -> tree) (listed : pred Q) (U n s : nat).
(** Under peeling, a tree looks only for some families, and their sets need more than one memory. *)
Variables (wanted : seq Q -> Prop) (needs : nat -> nat).

Definition family (F : seq Q) : Prop := [/\ uniq F, size F = U, all listed F & stores n query F /\ wanted F].
Definition extends (P F : seq Q) : Prop := family F /\ {subset P <= F}.
Definition possible (P : seq Q) (g : Q) : Prop := exists2 F, extends P F & g \in F.

(** Whatever is neither chosen nor alive is dead. *)
Definition covers (P alive : seq Q) : Prop := forall g, possible P g -> g \in P ++ alive.

Definition rest (P F : seq Q) : seq Q := [seq g <- F | g \notin P].
Definition readers (i : nat) (A : seq Q) : nat := count (fun g => reads i (query g)) A.

(** The memories L must hold the sets of fewer than k of the elements that are still missing. *)
Definition fibre (P : seq Q) (k : nat) (L : seq (seq bool)) : Prop :=
  forall F, extends P F -> serves query L k (rest P F) /\ holds query needs L k (rest P F).

Lemma extends_cons g P F : extends (g :: P) F <-> extends P F /\ g \in F.
Proof.
split => [[fam sub]|[[fam sub] hg]]; last by split => // h /predU1P[->|/sub].
by split; [split => // h hh | ]; apply: sub; rewrite inE ?eqxx ?hh ?orbT.
Qed.

Lemma covered P alive F : covers P alive -> extends P F -> {subset F <= P ++ alive}.
Proof. by move=> cov ext g hg; apply: cov; exists F. Qed.

Lemma size_rest P F : uniq P -> extends P F -> size (rest P F) = U - size P.
Proof.
move=> uP [[uF <- _ _] sub]; rewrite size_filter -(count_predC (fun g => g \in P) F).
suff -> : count (fun g => g \in P) F = size P by rewrite addKn.
rewrite -size_filter; apply/perm_size/uniq_perm; rewrite ?filter_uniq // => g.
by rewrite mem_filter; apply/andb_idr/sub.
Qed.

Lemma rest_cons g P F : uniq F -> g \in F -> g \notin P ->
  uniq (g :: rest (g :: P) F) /\ perm_eq (rest P F) (g :: rest (g :: P) F).
Proof.
move=> uF hg new; have distinct : uniq (g :: rest (g :: P) F) by rewrite /= mem_filter mem_head filter_uniq.
split => //; apply: uniq_perm; rewrite // ?filter_uniq // => h.
by rewrite inE !mem_filter inE; case: eqP => // ->; rewrite new.
Qed.

Lemma root_fibre : {in listed, forall g, below s (query g)} -> (forall F, wanted F -> holds query needs (strings s) n.+1 F) ->
  fibre [::] n.+1 (strings s).
Proof.
move=> low roomy F [[_ _ /allP known [st /roomy ?]] _]; rewrite /rest filter_predT; split => //.
by apply: serves_all st => g /known/low.
Qed.

Lemma fibre_split (b : bool) g P k L : g \notin P -> fibre P k L ->
  fibre (g :: P) (k - b) [seq l <- L | on (query g) l == b].
Proof.
move=> new fib F /extends_cons[ext hg]; have [[uF _ _ _] _] := ext.
have [/andP[out _] front] := rest_cons uF hg new.
by have [/(serves_perm front) ? /(holds_perm front) ?] := fib F ext; split; [apply: serves_split | apply: holds_split].
Qed.

Theorem room_rule (b : bool) g P k L : uniq (g :: P) -> fibre P k L -> possible P g ->
  room_for needs (U - (size P).+1) (k - b) <= count (fun l => on (query g) l == b) L.
Proof.
move=> uP fib [F ext hg]; have [[uF _ _ _] _] := ext; have /andP[new _] := uP; have ext' : extends (g :: P) F by apply/extends_cons.
by rewrite -(size_rest uP ext') -size_filter (@holds_size _ query) ?filter_uniq //; case: (fibre_split b new fib ext').
Qed.

Theorem close_rule P alive F : covers P alive -> extends P F -> U <= size P + size alive.
Proof. by move=> cov ext; have [[uF <- _ _] _] := ext; rewrite -size_cat (uniq_leq_size uF (covered cov ext)). Qed.

Theorem degree_rule d i P alive F : covers P alive -> extends P F ->
  d <= readers i F -> d <= readers i P + readers i alive.
Proof.
move=> cov ext /leq_trans; apply; have [[uF _ _ _] _] := ext; rewrite -count_cat.
by apply: count_subset => // g /(covered cov ext).
Qed.

Theorem total_degree_rule d w P F : uniq P -> extends P F -> {in listed, forall g, width (query g) <= w} ->
  (forall i, i < s -> d <= readers i F) -> sumn [seq d - readers i P | i <- iota 0 s] <= (U - size P) * w.
Proof.
move=> uP ext narrow enough; have [[uF _ /allP known _] _] := ext; rewrite -(size_rest uP ext).
apply: leq_trans (@all_reads _ query _ s w _); last by move=> g; rewrite mem_filter => /andP[_ /known/narrow].
rewrite sumnE big_map !big_seq; apply: leq_sum => i; rewrite in_universe leq_subLR => /enough/leq_trans; apply.
by rewrite -count_cat; apply: count_subset => // g hg _; rewrite mem_cat mem_filter hg andbT orbN.
Qed.

Definition is_image (r : relabelling) (image : Q -> Q) (F : seq Q) : Prop :=
  {in F, forall h, listed (image h) /\ answer (query (image h)) =1 answer (relabel r (query h))}.

Lemma image_stores r image F : 0 < n -> is_relabelling s r -> is_image r image F -> uniq F -> stores n query F ->
  uniq (map image F) /\ stores n query (map image F).
Proof.
move=> n1 ok named uF st; apply: (stores_push uF st n1) => m; have [m' same] := relabel_memory m ok; exists m' => h /named[_ ->].
by rewrite answer_relabel; apply: answer_agree.
Qed.

(** With A = P this is the symmetry rule, and with g in P the second half of the image rule. *)
Theorem image_rule r image P alive A g : 0 < n -> is_relabelling s r -> (forall F, wanted F -> is_image r image F -> wanted (map image F)) ->
  covers P alive -> is_image r image (P ++ alive) -> {subset A <= map image P} -> possible P g -> possible A (image g).
Proof.
move=> n1 ok closed cov named ancestor [F ext hg]; have [[uF size _ [st good]] sub] := ext.
have {}named : is_image r image F by move=> h /(covered cov ext)/named.
have [uF' st'] := image_stores n1 ok named uF st; exists (map image F); last exact: map_f.
split; last by move=> _ /ancestor/mapP[h /sub hh ->]; apply: map_f.
by split; rewrite ?size_map ?all_map; auto; apply/allP => h /named[].
Qed.

End Rules.
