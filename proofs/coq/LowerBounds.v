(** Lower bounds on exponents. Coq runs the verified checker on their certificates, which build.sh
    copies from proofs/exponents/lower into Derivations.v. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Statements Growth LowerBoundCheck Schemes Derivations.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Ltac by_certificate splits ending := apply: (@check_lower_bound_sound _ _ _ _ _ splits ending); vm_cast_no_check (erefl true).

Theorem by_counting : Statements.by_counting.
Proof.
move=> a q _; apply: (@check_lower_bound_sound _ _ _ _ _ q ByNoProbe); rewrite /check_lower_bound /=.
by elim: q => //= q; rewrite subn1.
Qed.

Theorem adaptive_n2_q2 : Statements.adaptive_n2_q2.
Proof. change (has_exponent_at_least true 2 2 4 7); by_certificate adaptive_q2_n2.splits adaptive_q2_n2.ending. Qed.

Theorem adaptive_n3_q2 : Statements.adaptive_n3_q2.
Proof. by_certificate adaptive_q2_n3.splits adaptive_q2_n3.ending. Qed.

Theorem adaptive_n5_q2 : Statements.adaptive_n5_q2.
Proof. by_certificate adaptive_q2_n5.splits adaptive_q2_n5.ending. Qed.

Theorem adaptive_n7_q2 : Statements.adaptive_n7_q2.
Proof. by_certificate adaptive_q2_n7.splits adaptive_q2_n7.ending. Qed.

Theorem adaptive_n3_q3 : Statements.adaptive_n3_q3.
Proof. by_certificate adaptive_q3_n3.splits adaptive_q3_n3.ending. Qed.

Theorem adaptive_n5_q3 : Statements.adaptive_n5_q3.
Proof. by_certificate adaptive_q3_n5.splits adaptive_q3_n5.ending. Qed.

Theorem adaptive_n5_q4 : Statements.adaptive_n5_q4.
Proof. by_certificate adaptive_q4_n5.splits adaptive_q4_n5.ending. Qed.

Theorem nonadaptive_n6_q4 : Statements.nonadaptive_n6_q4.
Proof. by_certificate nonadaptive_q4_n6.splits nonadaptive_q4_n6.ending. Qed.

Theorem nonadaptive_n2 : Statements.nonadaptive_n2.
Proof. by move=> q q2; apply: (@check_lower_bound_sound _ _ _ _ _ 0 ByLinks); rewrite /check_lower_bound /= q2 muln1 subn1 leqnn. Qed.

Theorem exactly_two_thirds : Statements.exactly_two_thirds.
Proof.
move=> i j i1; split => [[C bound]|le].
  have := bound _ _ (Schemes.cube (C * 3 ^ j).+1); rewrite expnMn mulnA -!expnM; move: (C * _) => K.
  by apply: contraLR; rewrite -!ltnNge => /(leq_pexp2l (ltn0Sn K)); apply: leq_trans; rewrite expnS ltn_pmul2r ?expn_gt0.
have [C bound] := adaptive_n3_q2; exists (C ^ i).+1 => U s sol; case: (posnP s) sol => [-> /no_space-> //|s1 /bound few].
  by rewrite exp0n.
rewrite -(@leq_exp2r _ _ 2) // expnAC (leq_trans (leq_base i few)) // (expnMn C) (expnMn _ (s ^ j)) -!expnM leq_mul //; first by move: (C ^ i); clear; nia.
by apply: leq_pexp2l; rewrite // (mulnC j).
Qed.
