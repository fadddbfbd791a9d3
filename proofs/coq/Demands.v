(** Demands: that a few fresh elements can keep some cells from taking some values. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Pigeonhole.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** The cell of an element of a base, in a table. *)
Definition cell := (nat * nat)%type.
Definition values := seq (cell * bool).
(** So many members rule out all these values. *)
Definition demand := (nat * seq values)%type.

Definition avoids (bit : cell -> bool) (excluded : seq values) : bool := ~~ has (all (fun l => bit l.1 == l.2)) excluded.

(** What is still excluded once a cell has a value. *)
Definition assign (l : cell * bool) (excluded : seq values) : seq values :=
  [seq filter (predC1 l) v | v <- excluded & (l.1, ~~ l.2) \notin (v : values)].

Lemma avoids_assign bit l excluded : bit l.1 = l.2 -> avoids bit excluded -> avoids bit (assign l excluded).
Proof.
move=> E; apply: contra; rewrite has_map => /hasP[v]; rewrite mem_filter /= all_filter => /andP[_ hv] /allP ok.
by apply/hasP; exists v => //; apply/allP => k /ok /=; case: eqP => [->|] //; rewrite E.
Qed.

(** Splits on a cell of a shortest entry. *)
Fixpoint excludes_all (fuel : nat) (excluded : seq values) : bool :=
  match fuel, excluded with
  | k.+1, v :: rest =>
    if foldr (fun u w : values => if size u < size w then u else w) v rest is l :: _
    then excludes_all k (assign (l.1, false) excluded) && excludes_all k (assign (l.1, true) excluded)
    else [::] \in excluded
  | _, _ => false
  end.

Lemma excludes_allP bit fuel excluded : excludes_all fuel excluded -> ~~ avoids bit excluded.
Proof.
elim: fuel excluded => // k IH [//|v rest]; cbn [excludes_all]; case: (foldr _ _ _) => [none|l _ /andP[/IH if0 /IH if1]].
  by apply/negPn/hasP; exists [::].
by case E : (bit l.1); [apply: contra if1 | apply: contra if0]; apply: avoids_assign.
Qed.

Definition implies (fuel : nat) (strong weak : demand) : bool :=
  (strong.1 <= weak.1) && all (fun v => excludes_all fuel (foldr assign strong.2 v)) weak.2.

Lemma impliesP fuel strong weak bit : implies fuel strong weak -> avoids bit strong.2 -> avoids bit weak.2.
Proof.
case/andP => _ /allP each ok; apply/hasPn => v /each/(excludes_allP bit); apply: contra.
by elim: v => //= l v IH /andP[/eqP E /IH]; apply: avoids_assign.
Qed.

Definition relabelled (f : cell * bool -> cell * bool) (d : demand) : demand := (d.1, map (map f) d.2).

Lemma avoids_relabelled bit bit' f d : (forall l, (bit (f l).1 == (f l).2) = (bit' l.1 == l.2)) ->
  avoids bit (relabelled f d).2 = avoids bit' d.2.
Proof. by move=> same; rewrite /avoids has_map; congr negb; apply: eq_has => v /=; rewrite all_map; apply: eq_all. Qed.

Section Forcing.
Variables (n : nat) (X : finType).
Implicit Types (W S : {set X}) (P : pred {set X}).

(** At most g elements A avoid W. At most j of them are the members M, and then P holds of the stored set. *)
Definition can_force (g j : nat) W P : bool := [exists A : {set X}, exists M : {set X},
  [&& [disjoint A & W], #|A| <= g, M \subset A, #|M| <= j & [forall S : {set X}, (#|S| <= n) ==> (S :&: A == M) ==> P S]]].

Lemma can_forceP g j W P : reflect (exists A M : {set X}, [/\ forall x, x \in A -> x \notin W, #|A| <= g, M \subset A, #|M| <= j &
  forall S, #|S| <= n -> S :&: A = M -> P S]) (can_force g j W P).
Proof.
apply: (iffP existsP) => [[A /existsP[M /and5P[/disjointFr apart ? ? ? /forallP each]]]|[A [M [apart small sub few each]]]].
  by exists A, M; split => // [x /apart->|S fits E] //; move: (each S); rewrite fits E eqxx.
exists A; apply/existsP; exists M; rewrite small sub few disjoint_subset; apply/andP; split; first exact/subsetP.
by apply/forallP => S; apply/implyP => fits; apply/implyP => /eqP; apply: each.
Qed.

Lemma can_force_less g g' j j' W W' P P' : g <= g' -> j <= j' -> W' \subset W -> (forall S, P S -> P' S) ->
  can_force g j W P -> can_force g' j' W' P'.
Proof.
move=> ? ? /subsetP sub imp /can_forceP[A [M [apart ? ? ? each]]]; apply/can_forceP; exists A, M; split => //; try lia; auto.
by move=> x /apart; apply/contra/sub.
Qed.

Lemma can_force_both g g' j j' W P P' : can_force g j W P -> (forall W', #|W'| <= #|W| + g -> can_force g' j' W' P') ->
  can_force (g' + g) (j' + j) W (fun S => P' S && P S).
Proof.
case/can_forceP => A [M [apart small sub few each]] /(_ (W :|: A))/(_ _)/can_forceP[|A' [M' [apart' small' sub' few' each']]].
  by rewrite cardsU; lia.
apply/can_forceP; exists (A :|: A'), (M :|: M'); split; rewrite ?setUSS // ?cardsU; try lia.
  by move=> x /setUP[/apart //|/apart']; rewrite inE => /norP[].
move=> S fits /setP E; rewrite each ?each' //; apply/setP => x; move: (E x) (apart' x) (subsetP sub x) (subsetP sub' x); rewrite !inE.
all: by case: (x \in A) (x \in A') (x \in M) (x \in M') (x \in S) => [] [] [] [] [] //=; lia.
Qed.

Lemma can_force_nothing g j W : can_force g j W predT.
Proof. by apply/can_forceP; exists set0, set0; rewrite cards0; split => // x; rewrite inE. Qed.

(** [reads S x] is the bits that x finds in its cells, table by table, when S is stored. *)
Variable reads : {set X} -> X -> memory.

Definition bits_of (copy : nat -> X) S (c : cell) : bool := reads S (copy c.1) c.2.
Definition forces (g : nat) W (copy : nat -> X) (d : demand) : bool := can_force g d.1 W (fun S => avoids (bits_of copy S) d.2).
Definition has_demands (g m : nat) (copy : nat -> X) (l : seq demand) : Prop := forall W, #|W| <= m -> all (forces g W copy) l.

Lemma forces_implied fuel g g' W copy strong weak : g <= g' -> implies fuel strong weak -> forces g W copy strong -> forces g' W copy weak.
Proof. by move=> le imp; apply: can_force_less => // [|S]; [case/andP: imp | apply: impliesP imp]. Qed.

Lemma has_demands_less g g' m m' copy l : g <= g' -> m' <= m -> has_demands g m copy l -> has_demands g' m' copy l.
Proof. by move=> ? less each W /leq_trans/(_ less)/each; apply: sub_all => d; apply: can_force_less. Qed.

Lemma has_demands_nth g m copy l i W : has_demands g m copy l -> #|W| <= m -> forces g W copy (nth (0, [::]) l i).
Proof.
by move=> each /each/all_nthP ok; case: (ltnP i (size l)) => [/ok //|/(nth_default _)->]; apply: can_force_nothing.
Qed.

End Forcing.
