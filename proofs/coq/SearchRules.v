(** The rules of a search record, as docs/trust/search.md states them. Queries have names, and a scheme is
    a family of U names. A query is dead at a node when it is not [possible] there. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing DropBit Counting.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** Entry i is the address that takes the place of bit i, and whether it is negated. *)
Definition relabelling := seq (nat * bool).
Definition is_relabelling (s : nat) (r : relabelling) : bool := (size r == s) && uniq (unzip1 r).
Definition relabel (r : relabelling) : tree -> tree :=
  subst (fun i => let: (address, flip) := nth (0, false) r i in (Some address, flip)).

Lemma relabel_memory s r m : is_relabelling s r ->
  exists m', forall t, below s t -> answer (relabel r t) m' = answer t m.
Proof.
case/andP => /eqP<- distinct.
exists (fun a => let i := index a (unzip1 r) in m i (+) (nth (0, false) r i).2) => t /allP low.
rewrite answer_subst; apply: answer_agree => i /low hi.
have := @index_uniq _ 0 i (unzip1 r); rewrite size_map (nth_map (0, false)) // => /(_ hi distinct).
by case E: (nth _ r i) => [address flip]; rewrite /value /= => ->; rewrite E addbK.
Qed.

Section Rules.
Variables (Q : eqType) (query : Q -> tree) (listed : pred Q) (U n s : nat).

Definition family (F : seq Q) : Prop := [/\ uniq F, size F = U, all listed F & stores n query F].
Definition extends (P F : seq Q) : Prop := family F /\ {subset P <= F}.
Definition possible (P : seq Q) (g : Q) : Prop := exists2 F, extends P F & g \in F.

(** Whatever is neither chosen nor alive is dead. *)
Definition covers (P alive : seq Q) : Prop := forall g, possible P g -> g \in P ++ alive.

Definition rest (P F : seq Q) : seq Q := [seq g <- F | g \notin P].
Definition readers (i : nat) (A : seq Q) : nat := count (fun g => reads i (query g)) A.

(** The memories L must hold the sets of fewer than k of the elements that are still missing. *)
Definition fibre (P : seq Q) (k : nat) (L : seq (seq bool)) : Prop :=
  forall F, extends P F -> serves query L k (rest P F).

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

Lemma root_fibre : {in listed, forall g, below s (query g)} -> fibre [::] n.+1 (strings s).
Proof.
move=> low F [[_ _ /allP known st] _]; rewrite /rest filter_predT.
by apply: serves_all st => g /known/low.
Qed.

Lemma fibre_split (b : bool) g P k L : g \notin P -> fibre P k L ->
  fibre (g :: P) (k - b) [seq l <- L | on (query g) l == b].
Proof.
move=> new fib F /extends_cons[ext hg]; have [[uF _ _ _] _] := ext.
have [/andP[out _] front] := rest_cons uF hg new.
exact: serves_split out (serves_perm front (fib F ext)).
Qed.

Theorem room_rule (b : bool) g P k L : uniq (g :: P) -> fibre P k L -> possible P g ->
  fewer (U - (size P).+1) (k - b) <= count (fun l => on (query g) l == b) L.
Proof.
move=> uP fib [F ext hg]; have [[uF _ _ _] _] := ext; have /andP[new _] := uP.
have [distinct front] := rest_cons uF hg new; rewrite -(@size_rest (g :: P) F) //; last exact/extends_cons.
exact: room distinct (serves_perm front (fib F ext)).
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

(** With A = P this is the symmetry rule, and with g in P the second half of the image rule. *)
Theorem image_rule r (image : Q -> Q) P alive A g : 0 < n -> {in listed, forall h, below s (query h)} ->
  is_relabelling s r -> covers P alive ->
  {in P ++ alive, forall h, listed (image h) /\ answer (query (image h)) =1 answer (relabel r (query h))} ->
  {subset A <= map image P} -> possible P g -> possible A (image g).
Proof.
move=> n1 low ok cov named ancestor [F ext hg]; have [[uF size /allP known st] sub] := ext.
have [|uF' st'] := @stores_push _ _ _ _ uF st _ query image n1.
  move=> m; have [m' same] := relabel_memory m ok; exists m' => h hh.
  by have [_ ->] := named h (covered cov ext hh); apply/same/low/known.
exists (map image F); last exact: map_f.
split; last by move=> _ /ancestor/mapP[h /sub hh ->]; apply: map_f.
by split; rewrite ?size_map // all_map; apply/allP => h /(covered cov ext)/named[].
Qed.

End Rules.
