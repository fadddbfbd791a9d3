(** The check of one step of a derivation. The universe and the space are binary numbers, of any size. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Storing Monotonicity Subcubes Classes DropBit Divisibility Arithmetic CoverFree Theta SearchCheck.
From Bpds Require Import TwoProbes Link Splitting Forcing OwnSubsets.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Record problem := Problem { decoders : class; adaptive : bool; universe : N; capacity : nat; space : N; probes : nat }.

Definition has_scheme (p : problem) : Prop :=
  solvable_in (decoders p) (adaptive p) (N.to_nat (universe p)) (capacity p) (N.to_nat (space p)) (probes p).

Inductive method :=
| ByCounting | ByNoQuery | ByDimension | ByMeshulam | ByBollobas | ByTheta (squares : seq square) | ByWeights | ByDivisibility
| ByTwoProbes | ByLink | ByForcing | ByOwnSubsets | BySplitting (elements0 : N) (members0 : nat) (elements1 : N) (members1 : nat)
| ByMonotonicity | ByRestriction (bits : N) | ByOneElement | ByConjunctions | BySearch (evidence : search).

Definition is_within (c c' : class) : bool :=
  match c, c' with _, Any | And, And => true | Conjunction k, Conjunction k' => k == k' | _, _ => false end.

Lemma is_withinP c c' a U n s q : is_within c c' -> solvable_in c a U n s q -> solvable_in c' a U n s q.
Proof. by case: c' => [_ /solvable_any/any_solvable||k']; case: c => // k /eqP->. Qed.

(** Whether a scheme for p would be one for a problem that has been refuted. *)
Definition rules_out (refuted : seq problem) (p : problem) : bool :=
  has (fun r => [&& is_within (decoders p) (decoders r), adaptive p ==> adaptive r, N.leb (universe r) (universe p) &
    [&& cut (capacity r) (universe r) <= capacity p, N.leb (space p) (space r) & cut (probes p) (space p) <= probes r]]) refuted.

Definition are_refuted (refuted : seq problem) : Prop := foldr (fun r rest => ~ has_scheme r /\ rest) True refuted.

Lemma rules_outP refuted p : are_refuted refuted -> rules_out refuted p -> ~ has_scheme p.
Proof.
elim: refuted => // r rest IH [none /IH later] /orP[/and4P[within model fewer /and3P[members bits few]]|//] /(is_withinP within) sol.
by apply: none; apply: monotonicity_in sol => //; move: fewer members bits few; rewrite /cut; clear; lia.
Qed.

Lemma by_widest c a U n s q : solvable_in c a U n s q -> solvable false U n s (widest c a s q).
Proof. by case=> query [fit st]; exists query; split => // x /fit/[dup]/fits_widest narrow /andP[/andP[low _] _]; apply/andP. Qed.

Definition link_refutes (U s : N) (k : nat) : bool :=
  let m := 2 ^ k in
  let labels := foldr N.max 0%num [seq N.mul (big_binomial (big m) j.+1) (big_power (big j)) | j <- iota 0 m] in
  N.ltb (big_binomial s k * ((big m + labels) * (s - big k) + big m)) (U * big_binomial (big k.+2) k).

Lemma link_refutesP U n s k : 2 <= n -> k.+2 <= s -> link_refutes (big U) (big s) k -> ~ solvable false U n s k.+2.
Proof.
move=> n2 room + /(link n2 room); rewrite /link_refutes; have -> : foldr N.max 0%num
    [seq N.mul (big_binomial (big (2 ^ k)) j.+1) (big_power (big j)) | j <- iota 0 (2 ^ k)] = big (most_labels (2 ^ k)).
  rewrite /most_labels; elim: (iota _ _) => //= j l ->; rewrite big_binomialE big_powerE -Nat2N.inj_mul multE.
  by move: (_ * _) (foldr _ _ _); clear; lia.
rewrite !big_binomialE big_subn -Nat2N.inj_add -!Nat2N.inj_mul -Nat2N.inj_add -Nat2N.inj_mul !multE !plusE.
by move: (U * _) ('C(s, k) * _); clear; lia.
Qed.

Definition check_step (refuted : seq problem) (p : problem) (how : method) : bool :=
  let: Problem c a U n0 s q0 := p in
  let n := cut n0 U in
  let q := cut q0 s in
  let w := big_widest c a s q in
  let without_a_bit c U' := N.ltb 0 s && rules_out refuted (Problem c a U' n (N.pred s) q) in
  match how with
  | ByCounting => counting_refutes U n s
  | ByNoQuery => (0 < n) && (q == 0) || N.ltb 0 U && (if c is Conjunction k then q < k else false)
  | ByDimension => dimension_refutes U n s q
  | ByMeshulam => bollobas_refutes 1 U n s q
  | ByBollobas => bollobas_refutes (cut n (s / big q)) U n s q
  | ByTheta squares => (0 < n) && theta_refutes (cut (2 ^ N.to_nat s) U) (N.to_nat s) q squares
  | ByWeights => is_within c And && weights_refute U n (N.to_nat s) q
  | ByDivisibility => divisibility_refutes U n s q
  | ByTwoProbes => [&& 2 <= n, N.leb w 2 & N.ltb s U]
  | ByLink => [&& 2 <= n, N.leb 2 w, N.leb w 8 & link_refutes U s (N.to_nat w - 2)]
  | ByForcing => [&& 3 <= n, q <= 2 & N.ltb (s * s * (2 * s + 5)) ((U - s) * (U - s))]
  | ByOwnSubsets =>
    [&& is_within c And, 0 < n &
        all (fun k => (q <= n * k) || N.ltb (big_binomial s k.+1) (U * big_binomial (big (n * k)%nat) k)) (iota 0 q)]
  | BySplitting U0 n0 U1 n1 =>
    let a' := N.ltb (big q) w in
    [&& N.ltb 0 s, n0 + n1 <= n, N.ltb (s * N.pred (U0 + U1)) (U * if a' then 1%num else big q),
        rules_out refuted (Problem Any a' U0 n0 (N.pred s) q.-1) & rules_out refuted (Problem Any a' U1 n1 (N.pred s) q.-1)]
  | ByMonotonicity => rules_out refuted (Problem c a U n s q)
  | ByRestriction bits => let: (U', s') := restricted c a q bits (U, s) in rules_out refuted (Problem c a U' n s' q)
  | ByOneElement => (0 < n) && rules_out refuted (Problem (Conjunction q) false U 1 s q)
  | ByConjunctions => [&& 0 < n, only_conjunctions U n s q & rules_out refuted (Problem (Conjunction q) false U n s q)]
  | BySearch e =>
    [&& uses_pinned_bit e ==> without_a_bit Any (N.pred U), (0 < least_readers e) ==> without_a_bit c (U - big (least_readers e).-1)%num
      & check_search c a (N.to_nat U) n (N.to_nat s) q e]
  end.

Theorem check_step_sound refuted p how : are_refuted refuted -> check_step refuted p how -> ~ has_scheme p.
Proof.
case: p => c a U n0 s q0 /rules_outP known; rewrite /has_scheme [universe _]/= [space _]/= -{1}[U]N2Nat.id -{1}[s]N2Nat.id.
move: (N.to_nat U) (N.to_nat s) => {}U {}s ok /= sol.
have ruled c' a' U' n' s' q' : rules_out refuted (Problem c' a' (big U') n' (big s') q') -> ~ solvable_in c' a' U' n' s' q'.
  by move/known; rewrite /has_scheme /= !Nat2N.id.
have {known}{}sol : solvable_in c a U (minn n0 U) s (minn q0 s) by apply: monotonicity_in sol; rewrite ?implybb //; clear; lia.
move: ok; rewrite /check_step !cutE big_widestE !big_pred !Nat2N.id; move: (geq_minr n0 U) (geq_minr q0 s) sol.
move: (minn n0 U) (minn q0 s) => n q nU qs sol; have any := solvable_any sol; have narrow := by_widest sol.
case: how => [| | | | |squares| | | | | | |U0 k0 U1 k1| |bits| | |e].
- by move/counting_refutesP/(_ any).
- case/orP => /andP[some]; first by move: (no_query (leq_trans some nU) some any); clear; lia.
  have U1 : 0 < U by move: some; clear; lia.
  by case: (c) sol => // k /(conjunction_probes U1); clear; lia.
- by move/dimension_refutesP/(_ any).
- by move/bollobas_refutesP/(_ any).
- by move/bollobas_refutesP/(_ any).
- by case/andP => [n1 /(theta n1 qs)/(_ (fewer_elements (geq_minr _ _) any))].
- by case/andP => /is_withinP/(_ sol) cover_free /weights/(_ cover_free).
- by move/(divisibility_refutesP qs)/(_ any).
- case/and3P => n2 two; suff /(two_probes n2) : solvable false U n s 2 by clear; lia.
  by apply: monotonicity narrow; rewrite ?geq_minl //; move: two; clear; lia.
- case/and4P => n2 two _; have E : widest c a s q = (widest c a s q - 2).+2 by move: two; clear; lia.
  by move/(link_refutesP n2); rewrite -E; apply => //; apply: geq_minl.
- case/and3P => n3 two; suff /(forcing n3) : solvable true U n s 2 by rewrite big_subn -!mulnn; move: (U - s); clear; lia.
  by apply: monotonicity any; rewrite ?geq_minl ?implybT // geq_min two.
- case/and3P => /is_withinP/(_ sol) + n1 => /(own_subsets (leq_trans n1 nU) n1)[k lt le] /allP/(_ k).
  rewrite in_universe (leq_ltn_trans (leq_pmull k n1) lt) leqNgt lt !big_binomialE -Nat2N.inj_mul multE => /(_ isT).
  by move: (U * _) 'C(s, _) le; clear; lia.
- rewrite -[U0]N2Nat.id -[U1]N2Nat.id; set a' := N.ltb (big q) _; case/and5P => s1 few many /ruled none0 /ruled none1.
  have sol' : solvable a' U n s q.
    by case E : a'; [apply: as_adaptive any | apply: monotonicity narrow; rewrite ?geq_minl //; move: E; rewrite /a'; clear; lia].
  have {}s1 : 0 < s by move: s1; clear; lia.
  have := splitting s1 (fun x => none0 (any_solvable x)) (fun x => none1 (any_solvable x)) few sol'; rewrite /helping_bits (minn_idPl qs).
  by move: many; rewrite -Nat2N.inj_add big_pred plusE; move: (_ + _).-1; case: (a'); clear; lia.
- by move/ruled.
- by have [U' [s' [-> ?]]] := restrictedP bits sol => /ruled.
- by case/andP => n1 /ruled; apply; apply/conjunctive_in/(one_element n1 qs any).
- by case/and3P => n1 /only_conjunctionsP tight /ruled; apply; apply/conjunctive_in/(conjunctions n1 qs tight any).
- rewrite big_subn; case/and3P => /implyP pinned /implyP degree /check_search_sound; apply => //.
  + by case/pinned/andP => _ /ruled none /any_solvable.
  + by case/degree/andP => _ /ruled.
Qed.
