(** What is proved for every size, without the proofs. Hold it against proofs/claims.json.
    Roots and logarithms are cleared: "k <= 2 lg s" is [2 ^ k <= s ^ 2]. ['I_s] is the type of the
    numbers below s, [#|Y|] is the size of a set, and [a] says whether the probes are adaptive. *)
From mathcomp Require Import all_ssreflect.
From Bpds Require Import Model.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The general bounds *)

Definition one_probe := forall a U n s, 1 <= n -> solvable a U n s 1 -> U <= s.

Definition two_probes := forall U n s, 2 <= n -> solvable false U n s 2 -> U <= s.

Definition counting := forall a U n s q, solvable a U n s q -> \sum_(i < n.+1) 'C(U, i) <= 2 ^ s.

(** The paper asks the scheme to store only the sets of exactly n elements. *)
Definition buhrman_6 := forall a U n s q, solvable a U n s q -> exists2 i, i <= n * q & 'C(U, n) <= 'C(2 * s, i).

(** It holds for every such M, and so for the least. The thesis lacks q <= s. *)
Definition blue_3_1 := forall U n s q M,
  2 ^ q < \sum_(i < n.+1) 'C(M, i) -> q <= s -> solvable false U n s q -> U <= M * 'C(s, q).

(** * Graphs

    A graph gives each x in X a set N x of vertices. In section 8 of Blue's thesis, x is an element
    and N x its bits. In section 9, x is an edge and N x its two ends; it is simple if N is injective. *)

Section Graphs.
Variables (s : nat) (X : finType) (N : X -> {set 'I_s}).

Definition regular (q : nat) := forall x, #|N x| = q.
Definition spanned (Y : {set 'I_s}) : {set X} := [set x | N x \subset Y].
Definition nice (n : nat) := forall Y : {set 'I_s}, #|Y| < n -> #|spanned Y| <= #|Y|.
Definition is_cycle (c : seq 'I_s) := [&& 3 <= size c, uniq c & cycle (fun u v => [exists x, N x == [set u; v]]) c].

End Graphs.

Definition graph_of U s (query : nat -> tree) (x : 'I_U) : {set 'I_s} := [set i | val i \in addresses (query x)].

(** The thesis also says that the graph is q-regular. Here an element may read fewer bits. *)
Definition blue_8_3 := forall a U n s q query,
  (forall x, x < U -> fits a s q (query x)) -> stores n query (iota 0 U) -> nice (@graph_of U s query) n.

(** The thesis lacks n <= U. *)
Definition blue_8_5 := forall U n s, 4 <= n <= U -> solvable false U n s 3 -> n ^ 2 * U <= (4 * s) ^ 3.

Definition blue_8_6 := forall s (X : finType) (N : X -> {set 'I_s}) n q,
  0 < q < n -> n <= #|X| -> regular N q -> nice N n -> #|X| * n ^ (q - 1) <= (q * s) ^ q.

(** For simple graphs. Note 9.6 of the thesis also takes two parallel edges for a cycle. *)
Definition blue_9_1 := forall s (X : finType) (N : X -> {set 'I_s}),
  regular N 2 -> injective N -> 0 < s -> 2 * s <= #|X| -> exists2 c, is_cycle N c & 2 ^ size c <= s ^ 2.

(** These two allow parallel edges, as Note 9.6 does. In the second, t is at least n / (16 lg s). *)
Definition blue_9_3 := forall s (X : finType) (N : X -> {set 'I_s}),
  regular N 2 -> 3 * s < #|X| -> exists2 Y : {set 'I_s}, 2 ^ #|Y| <= s ^ 4 & #|Y| + 1 <= #|spanned N Y|.

Definition blue_9_4 := forall s (X : finType) (N : X -> {set 'I_s}) n,
  regular N 2 -> s ^ 16 <= 2 ^ n -> 6 * s + n <= 2 * #|X| ->
  exists (Y : {set 'I_s}) t, [/\ 2 * #|Y| <= n, #|Y| + t <= #|spanned N Y| & 2 ^ n <= s ^ (16 * t)].

(** The conclusion is 2 U n <= 119 s^2 lg U. The thesis lacks 2 <= U and n <= U. *)
Definition blue_9_7 := forall U n s,
  2 <= U -> U ^ 16 <= 2 ^ n -> n <= U -> solvable false U n s 3 -> 2 ^ (2 * U * n) <= U ^ (119 * s ^ 2).

(** * Three tables

    Element x reads A[a x], and then B[b x] or C[c x]. The tables take every third address. *)

Definition bit (i : nat) : tree := Probe i (Answer false) (Answer true).

Definition meets_r3 (U n : nat) (a b c : nat -> nat) := forall S : pred nat, count S (iota 0 U) <= n ->
  exists2 m : memory, (forall i, ~~ m (3 * i + 1)) \/ (forall i, ~~ m (3 * i + 2))
    & forall x, x < U -> answer (Probe (3 * a x) (bit (3 * b x + 1)) (bit (3 * c x + 2))) m = S x.

Definition read_twice (U : nat) (place : nat -> nat) := forall x, x < U -> exists y, [/\ y < U, y != x & place y = place x].
Definition places_used (U : nat) (place : nat -> nat) := size (undup (map place (iota 0 U))).

Definition rrr_5 := forall U s a b c, (forall x, x < U -> [&& a x < s, b x < s & c x < s]) ->
  read_twice U b -> read_twice U c -> meets_r3 U 2 a b c -> U * (U - s) <= s ^ 3.

Definition rrr_6 := forall U a b c, meets_r3 U 3 a b c -> U <= places_used U a + places_used U b + places_used U c.

(** * One random probe

    [may_use x t] says that the query of x draws the tree t with a positive probability. So a member
    needs some tree that says yes, and no tree may say yes to an outsider. *)

Definition buhrman_11 := forall U s (may_use : nat -> tree -> Prop),
  (forall x t, x < U -> may_use x t -> fits true s 1 t) ->
  (forall S : pred nat, count S (iota 0 U) <= 1 ->
     exists m, forall x, x < U -> S x <-> exists2 t, may_use x t & answer t m) ->
  U <= s.

(** * Lower bounds on exponents

    [needs_space R i j] says that s = Omega(U^(i/j)) wherever [R U s] holds: U^i <= C s^j for some C. *)

Definition needs_space (R : nat -> nat -> Prop) (i j : nat) := exists C, forall U s, R U s -> U ^ i <= C * s ^ j.
Definition has_exponent_at_least (a : bool) (n q : nat) := needs_space (fun U s => solvable a U n s q).

Definition by_counting := forall a q, 1 <= q -> has_exponent_at_least a 1 q 1 q.
Definition adaptive_n2_q2 := exists C, forall U s, solvable true U 2 s 2 -> U ^ 4 <= C * s ^ 7.
Definition adaptive_n3_q2 := has_exponent_at_least true 3 2 2 3.
Definition adaptive_n5_q2 := has_exponent_at_least true 5 2 3 4.
Definition adaptive_n7_q2 := has_exponent_at_least true 7 2 4 5.
Definition adaptive_n3_q3 := has_exponent_at_least true 3 3 4 11.
Definition adaptive_n5_q3 := has_exponent_at_least true 5 3 2 5.
Definition adaptive_n5_q4 := has_exponent_at_least true 5 4 4 15.
Definition nonadaptive_n2 := forall q, 2 <= q -> has_exponent_at_least false 2 q 1 (q - 1).
Definition nonadaptive_n6_q4 := has_exponent_at_least false 6 4 3 8.

(** For three members and two adaptive probes, the true lower bounds are just those up to 2/3. *)
Definition exactly_two_thirds := forall i j, 0 < i -> has_exponent_at_least true 3 2 i j <-> 3 * i <= 2 * j.

(** * Our schemes *)

Definition three_sevenths := forall k, solvable false (k ^ 7) 2 (4 * k ^ 3) 4.
Definition one_line := forall k, solvable false (k ^ 3) 5 (3 * k ^ 2) 3.
Definition five_digits := forall k, solvable true (k ^ 5) 2 (7 * k ^ 2) 3.
Definition cube := forall k, solvable true (k ^ 3) 3 (3 * k ^ 2) 2.
