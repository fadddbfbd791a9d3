(** Orders of growth in whole numbers. For U = O(s^(a/b)), write s as t^b, and ask for U <= K t^a. *)
From mathcomp Require Import all_ssreflect zify.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** [R s U] says that something of space s has U elements. *)
Definition grows (R : nat -> nat -> Prop) (a b : nat) : Prop :=
  exists K, forall t s U, 0 < t -> s <= t ^ b -> R s U -> U <= K * t ^ a.

Lemma leq_base x y e : x <= y -> x ^ e <= y ^ e.
Proof. by case: e => // e; rewrite leq_exp2r. Qed.

Lemma near_power s b : 0 < b -> 0 < s -> exists2 t, 0 < t & s <= t ^ b <= 2 ^ b * s.
Proof.
move=> b1; elim: s => // -[_ _|s [] // t t1 /andP[low high] _]; first by exists 1; rewrite // exp1n muln1 expn_gt0.
case: (ltnP s.+1 (t ^ b)) => side; first by exists t; rewrite // side (leq_trans high) // leq_mul.
exists (2 * t); rewrite ?muln_gt0 // expnMn leq_mul ?(leq_trans side) // andbT.
by apply: leq_trans (leq_mul (leq_pexp2l (isT : 0 < 2) b1) low); lia.
Qed.

Lemma grows_power R a b : 0 < b -> grows R a b -> exists C, forall s U, 0 < s -> R s U -> U ^ b <= C * s ^ a.
Proof.
move=> b1 [K bound]; exists (K ^ b * (2 ^ b) ^ a) => s U /(near_power b1)[t t1 /andP[low high]] /(bound t _ _ t1 low) few.
by rewrite (leq_trans (leq_base b few)) // expnMn expnAC -mulnA -expnMn leq_mul // leq_base.
Qed.

Lemma grows_faster R a b a' b' : 0 < b -> a * b' <= a' * b -> grows R a b -> grows R a' b'.
Proof.
move=> b1 order [K bound]; exists (K * 2 ^ a) => t' s U t1' small sol.
have [|t t1 /andP[low high]] := @near_power (t' ^ b') b b1; first by rewrite expn_gt0 t1'.
rewrite (leq_trans (bound t s U t1 (leq_trans small low) sol)) // -mulnA leq_mul // -(leq_exp2r _ _ b1) expnAC.
by rewrite (leq_trans (leq_base a high)) // !expnMn expnAC leq_mul // -!expnM leq_pexp2l // mulnC.
Qed.

(** A count (i, j) stands for t^i C^j, where C is large and t is larger still. *)
Definition order := (nat * nat)%type.
Definition amount (C t : nat) (x : order) : nat := t ^ x.1 * C ^ x.2.
Definition times (x y : order) : order := (x.1 + y.1, x.2 + y.2).
Definition is_less (x y : order) : bool := (x.1 < y.1) || (x.1 == y.1) && (x.2 < y.2).

Lemma amount_times C t x y : amount C t (times x y) = amount C t x * amount C t y.
Proof. by rewrite /amount !expnD mulnACA. Qed.

Lemma amount_gt0 C t x : 0 < C -> 0 < t -> 0 < amount C t x.
Proof. by rewrite muln_gt0 !expn_gt0 => -> ->. Qed.

Definition eventually (P : nat -> nat -> Prop) : Prop :=
  exists C0, forall C, C0 < C -> exists t0, forall t, t0 < t -> P C t.

Lemma eventually2 (P Q R : nat -> nat -> Prop) : eventually P -> eventually Q ->
  (forall C t, 0 < C -> 0 < t -> P C t -> Q C t -> R C t) -> eventually R.
Proof.
move=> [C1 hP] [C2 hQ] both; exists (C1 + C2) => C large.
have [|t1 p] := hP C; first lia.
have [|t2 q] := hQ C; first lia.
by exists (t1 + t2) => t larger; apply: both (p t _) (q t _); lia.
Qed.

Lemma eventually1 (P R : nat -> nat -> Prop) : eventually P -> (forall C t, 0 < C -> 0 < t -> P C t -> R C t) -> eventually R.
Proof. by move=> p imp; apply: (eventually2 p p) => C t C1 t1 _; apply: imp. Qed.

Lemma far_less x y K : is_less x y -> eventually (fun C t => K * amount C t x < amount C t y).
Proof.
have step z e f L : L < z -> e < f -> L * z ^ e < z ^ f.
  by move=> Lz /(@leq_pexp2l z) le; apply: leq_trans (le _); rewrite ?expnS ?ltn_mul2r ?expn_gt0; lia.
move=> less; exists K => C KC; exists (K * C ^ x.2) => t large; rewrite /amount.
case/orP: less => [less|/andP[/eqP-> less]]; last by rewrite mulnCA ltn_mul2l step // expn_gt0; lia.
by rewrite (mulnC (t ^ _)) mulnA (leq_trans (step _ _ _ _ large less)) // leq_pmulr // expn_gt0; lia.
Qed.

Lemma not_less x y : ~~ is_less y x -> eventually (fun C t => amount C t x <= amount C t y).
Proof.
move=> more; have [less|same] := boolP (is_less x y).
  by apply: (eventually1 (far_less 1 less)) => C t _ _; rewrite mul1n; apply: ltnW.
have -> : x = y by case: x y more same => i j [i' j']; rewrite /is_less /= => ? ?; congr pair; lia.
by exists 0 => C _; exists 0.
Qed.
