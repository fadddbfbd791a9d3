(** The verified checker: its functions, and the theorems that they accept only true claims. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Monotonicity SchemeCheck Linear LinearCheck Sums Derivation.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition check_scheme (p : problem) (queries : seq tree) (memory_of : seq nat -> seq bool) : bool :=
  check_queries (decoders p) (adaptive p) (N.to_nat (universe p)) (capacity p) (N.to_nat (space p)) (probes p) queries memory_of.

Theorem check_scheme_sound p queries memory_of : check_scheme p queries memory_of -> has_scheme p.
Proof. exact: check_queries_sound. Qed.

(** A claim of a linear scheme at one size, with the sizes of the parts in each copy. *)
Record instance := Instance {
  is_adaptive : bool; large_universe : N; most_members : nat; large_space : N; most_probes : nat; copies : seq (seq N) }.

Definition check_all_sizes (L : linear) (a : bool) (n q : nat) (instances : seq instance) (empty : seq bool) (rules : seq rule) : bool :=
  let is_instance i := [&& most_members i <= n, 0 < most_probes i, fits (is_adaptive i) (size (tables L)) (most_probes i) (decoder L)
    & copies_hold L (copies i) (large_universe i) (large_space i)] in
  [&& fits a (size (tables L)) q (decoder L), all is_instance instances & check_linear L n (cases_of L empty rules)].

Theorem check_all_sizes_sound L a n q instances empty rules : check_all_sizes L a n q instances empty rules ->
  (forall size_of, admissible L size_of -> solvable a (universe_at L size_of) n (space_at L size_of) q) /\
  forall i, List.In i instances ->
    solvable (is_adaptive i) (N.to_nat (large_universe i)) (most_members i) (N.to_nat (large_space i)) (most_probes i).
Proof.
case/and3P => fit each ok; split => [size_of sizes|i]; first exact: check_linear_sound ok fit.
elim: instances each => //= j l IH /andP[/and4P[few q1 fit' held] /IH later] [<-|//].
apply: copies_holdP q1 _ held => size_of sizes.
by apply: monotonicity (check_linear_sound sizes ok fit'); rewrite ?implybb ?geq_minl // geq_min few.
Qed.

(** Each step refutes one problem, and may rest on any that come before it. *)
Fixpoint check_derivation (refuted : seq problem) (steps : seq (problem * method)) (claim : problem) : bool :=
  if steps is (p, how) :: later then check_step refuted p how && check_derivation (p :: refuted) later claim
  else rules_out refuted claim.

Definition check_refutation (claim : problem) (steps : seq (problem * method)) : bool := check_derivation [::] steps claim.

Theorem check_refutation_sound claim steps : check_refutation claim steps -> ~ has_scheme claim.
Proof.
rewrite /check_refutation; have : are_refuted [::] by [].
elim: steps [::] => [|[p how] later IH] refuted known; first exact: rules_outP.
by case/andP => /(check_step_sound known) none; apply: IH.
Qed.
