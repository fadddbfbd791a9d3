(** Some schemes, and a use of each statement with all its hypotheses met. So none of them is vacuous. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Monotonicity Link Forcing Splitting OwnSubsets NamedCheck Demands Parts Levels.
From Bpds Require Import Model Statements Trees Storing Counting SchemeCheck Sums.
From Bpds Require Import GeneralBounds TwoProbes NiceGraphs Cycles DenseSubgraphs ThreeTables.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** A group of three elements has two bits of its own, and bits 6 and 7 are shared. *)
Definition group (left right : nat) : seq tree :=
  [:: Probe left (Answer false) (bit right); Probe left (bit right) (bit 6); Probe right (bit left) (bit 7)].

Theorem nine_in_eight : solvable true 9 2 8 2.
Proof.
pose queries := group 0 3 ++ group 1 4 ++ group 2 5.
apply/(@solvable_any Any)/(@check_queries_sound _ _ _ _ _ _ queries (fun set => head [::] (filter (decodes queries set) (strings 8)))).
by vm_compute.
Qed.

Definition bits U n q := @bit_vector false U n q.+1 isT.

Lemma bit_fits U x : x < U -> fits true U 1 (bit x).
Proof. by rewrite /fits /= => ->. Qed.

Lemma bits_store U n : stores n bit (iota 0 U).
Proof. by move=> S _; exists S => x _ /=; case: (S x). Qed.

Lemma bits_are_random U (S : pred nat) : count S (iota 0 U) <= 1 ->
  exists m, forall x, x < U -> S x <-> exists2 t, t = bit x & answer t m.
Proof. by exists S => x _; split => [member|[_ ->] /=]; [exists (bit x); rewrite /= ?member | case: (S x)]. Qed.

Lemma crowd : 2 ^ 2 < \sum_(i < 3) 'C(3, i).
Proof. by rewrite !big_ord_recr big_ord0. Qed.

(** The complete graph on s vertices. *)
Definition edge (s : nat) := [finType of {ends : {set 'I_s} | #|ends| == 2}].
Definition ends (s : nat) (e : edge s) : {set 'I_s} := val e.

Lemma two_ends s : regular (@ends s) 2.
Proof. by move=> e; apply/eqP/(valP e). Qed.

Lemma edges s : #|edge s| = (s * s.-1)./2.
Proof. by rewrite card_sig -cardsE card_draws card_ord bin2. Qed.

Lemma triangle_is_nice : nice (@ends 3) 3.
Proof.
move=> Y few; apply: (@leq_trans 'C(#|Y|, 2)); last by case: #|Y| few => [|[|[]]].
rewrite -cards_draws -(card_imset _ val_inj); apply/subset_leq_card/subsetP => _ /imsetP[e + ->].
by rewrite !inE (valP e) andbT.
Qed.

Lemma large : 128 ^ 16 <= 2 ^ 128.
Proof. by rewrite -{1}[128]/(2 ^ 7) -expnM leq_exp2l. Qed.

(** Four elements at the places (0,0,0), (0,1,1), (1,0,1) and (1,1,0), in tables of two bits. *)
Definition place_a (x : nat) := x./2.
Definition place_b (x : nat) : nat := odd x.
Definition place_c (x : nat) : nat := odd (x + x./2).

Lemma places_fit x : x < 4 -> [&& place_a x < 2, place_b x < 2 & place_c x < 2].
Proof. by case: x => [|[|[|[]]]]. Qed.

Lemma twice_b : read_twice 4 place_b.
Proof. by case=> [|[|[|[]]]] // _; [exists 2 | exists 3 | exists 0 | exists 1]. Qed.

Lemma twice_c : read_twice 4 place_c.
Proof. by case=> [|[|[|[]]]] // _; [exists 3 | exists 2 | exists 1 | exists 0]. Qed.

Lemma four_meet_r3 : meets_r3 4 2 place_a place_b place_c.
Proof.
move=> S few;
pose in_b := ~~ (S 0 && S 3 || S 1 && S 2); pose used (place : nat -> nat) i := has (fun x => S x && (place x == i)) (iota 0 4).
exists (fun i => match i %% 3 with 0 => used place_a (i %/ 3) (+) in_b | 1 => in_b && used place_b (i %/ 3) | _ => ~~ in_b && used place_c (i %/ 3) end).
  by case: in_b; [right | left] => i; rewrite mulnC modnMDl.
by case=> [|[|[|[]]]] // _; move: few; rewrite /in_b /used /=; case: (S 0); case: (S 1); case: (S 2); case: (S 3).
Qed.

(** Any number of elements, each with a place of its own in B. *)
Lemma own_places U n : meets_r3 U n (fun=> 0) id (fun=> 0).
Proof.
move=> S _; exists (fun i => (i %% 3 == 1) && S (i %/ 3)); first by right => i; rewrite mulnC modnMDl.
by move=> x _ /=; rewrite mulnC modnMDl divnMDl // addn0; case: (S x).
Qed.

Example one_probe_applies := @one_probe false 5 1 5 isT (bits 5 1 0).
Example two_probes_applies := @two_probes 5 2 5 isT (bits 5 2 1).
Example counting_applies := @counting true 9 2 8 2 nine_in_eight.
Example buhrman_6_applies := @buhrman_6 true 9 2 8 2 nine_in_eight.
Example buhrman_11_applies := @buhrman_11 5 5 (fun x t => t = bit x) ltac:(by move=> x t /bit_fits + ->) (@bits_are_random 5).
Example blue_3_1_applies := @blue_3_1 5 2 5 2 3 crowd isT (bits 5 2 1).
Example blue_8_3_applies := @blue_8_3 true 5 3 5 1 bit (@bit_fits 5) (@bits_store 5 3).
Example blue_8_5_applies := @blue_8_5 5 4 5 isT (bits 5 4 2).
Example blue_8_6_applies := @blue_8_6 3 _ (@ends 3) 3 2 isT ltac:(by rewrite edges) (@two_ends 3) triangle_is_nice.
Example blue_9_1_applies := @blue_9_1 5 _ (@ends 5) (@two_ends 5) val_inj isT ltac:(by rewrite edges).
Example blue_9_3_applies := @blue_9_3 8 _ (@ends 8) (@two_ends 8) ltac:(by rewrite edges).
Example blue_9_4_applies := @blue_9_4 128 _ (@ends 128) 128 (@two_ends 128) large ltac:(by rewrite edges).
Example blue_9_7_applies := @blue_9_7 128 128 128 isT large isT (bits 128 128 2).
Example rrr_5_applies := @rrr_5 4 2 _ _ _ places_fit twice_b twice_c four_meet_r3.
Example rrr_6_applies := @rrr_6 5 _ _ _ (@own_places 5 3).

(** * The lemmas that look at the queries *)

Lemma no_probe : ~ solvable false 1 1 1 0.
Proof. by move/(@no_query _ 1 1 _ _ isT isT). Qed.

Lemma bits_are_conjunctions : solvable_in And false 5 2 5 1.
Proof. by exists bit; split => [x hx|]; [rewrite /fits /= hx | apply: bits_store]. Qed.

Lemma bit_is_parity x : x < 5 -> below 5 (bit x) /\ is_parity (bit x).
Proof. by rewrite /below /= => ->; split => //; exists [:: x], false => m /=; case: (m x). Qed.

Example link_applies := @link 5 2 5 1 isT isT (bits 5 2 2).
Example forcing_applies := @forcing 5 3 5 isT (as_adaptive (bits 5 3 1)).
Example splitting_applies := @splitting false 2 2 2 1 1 1 1 1 isT no_probe no_probe isT (bits 2 2 0).
Example own_subsets_applies := @own_subsets false 5 2 5 1 isT isT bits_are_conjunctions.
Example parities_applies := @parities 5 1 5 bit isT bit_is_parity (@bits_store 5 1).

(** * Named schemes, each with fewer bits than elements. The graph is Heawood's. *)

Notation named a U n s q how := (@check_named_sound a U n s q how ltac:(by vm_compute)).

Example numbered_sets_applies := named false 7 1 3 3 (NumberedSets 1 3).
Example conjunctions_applies := named false 10 1 5 2 (Conjunctions 2).
Example polynomials_applies := named false 25 2 15 3 (Polynomials 3 1 5).
Example witness_code_applies := named false 11 1 4 3 (WitnessCode 1 1).
Example sorted_table_applies := named true 15 3 12 8 (SortedTable 4 2).
Example superblocks_applies := named true 1000 2 400 3 (Superblocks 10 10 1 1 100 10 2).
Example block_tree_applies := named true 1000 4 800 3 (BlockTree 2 2 [:: (10, 100); (100, 10); (1000, 1)]%num).
Example girth_applies := named true 84 4 77 2 (OnGraph 2 7 [:: (0, 1, 0); (0, 1, 1); (0, 1, 3)]%num 1 4).

(** * The calculus and peeling *)

(** The bit vector is a part of one table, which is own. Storing nothing is a demand with no member. *)
Example a_part U n g m : exists reads label, part n (bit 0) reads label [set: 'I_U] U /\ meets n reads label g m ([:: [:: 0]], [:: (0, [::])]) setT.
Proof.
exists (fun (S : {set 'I_U}) x (_ : nat) => x \in S), (fun _ x => val x); split; split.
- by move=> x S _ _ /=; case: (x \in S).
- by move=> _ x _; apply: ltn_ord.
- by move=> _ x y S _ _ /val_inj->.
- by move=> A; rewrite inE => /eqP-> x y _ _ [/val_inj].
by move=> x _ W _; rewrite /= andbT; apply: can_force_nothing.
Qed.

(** Peeling the bit vector of two elements at the degree 2 leaves the query of bit 0. *)
Example a_level : belongs (fun g => bit (N.to_nat g)) predT 2 1 2 [:: 2] [:: 0%num].
Proof.
split => //; split => //; exists [:: 0; 1]%num; split => //; last by move=> g /[!inE] ->.
by split => // S _; exists (fun i => S (N.of_nat i)) => g _ /=; rewrite N2Nat.id; case: (S g).
Qed.
