(** The inequalities of the lemmas, computed with binary numbers. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model DropBit Counting Dimension Divisibility Meshulam.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Notation big := N.of_nat.

(** The index k, C(a, k), and the sum of the binomials before that. *)
Definition binomials (total : N) (k : nat) : N * N * N :=
  iter k (fun '(i, c, sum) => (i + 1, c * (total - i) / (i + 1), sum + c)%num) (0, 1, 0)%num.
Definition big_binomial (a : N) (k : nat) : N := (binomials a k).1.2.
Definition big_fewer (a : N) (k : nat) : N := (binomials a k).2.
Definition big_power (s : N) : N := N.shiftl 1 s.

(** The least of a small number and a large one. *)
Definition cut (small : nat) (large : N) : nat := N.to_nat (N.min (big small) large).

Lemma cutE x y : cut x (big y) = minn x y.
Proof. by rewrite /cut; lia. Qed.

Lemma big_expn x k : big (x ^ k) = N.pow (big x) (big k).
Proof. by elim: k => // k IH; rewrite expnS Nat2N.inj_succ N.pow_succ_r' -IH -Nat2N.inj_mul. Qed.

Fixpoint big_factorial (k : nat) : N := if k is j.+1 then (big k * big_factorial j)%num else 1%num.

Lemma big_factorialE k : big_factorial k = big k`!.
Proof. by elim: k => // k IH; rewrite factS -multE Nat2N.inj_mul -IH. Qed.

Lemma binomialsE a k : binomials (big a) k = (big k, big 'C(a, k), big (fewer a k)).
Proof.
rewrite /binomials; elim: k => [|k IH]; first by rewrite bin0 fewer_none.
rewrite iterS IH fewer_more; congr (_, _, _); try lia.
have -> : (big 'C(a, k) * (big a - big k) = big 'C(a, k.+1) * (big k + 1))%num.
  by have := mul_bin_left a k; move: 'C(_, _) 'C(_, _); nia.
by rewrite N.div_mul //; lia.
Qed.

Lemma big_binomialE a k : big_binomial (big a) k = big 'C(a, k).
Proof. by rewrite /big_binomial binomialsE. Qed.

Lemma big_fewerE a k : big_fewer (big a) k = big (fewer a k).
Proof. by rewrite /big_fewer binomialsE. Qed.

Lemma big_powerE s : big_power (big s) = big (2 ^ s).
Proof. by rewrite /big_power N.shiftl_1_l big_expn. Qed.

Lemma big_subn x y : (big x - big y)%num = big (x - y).
Proof. by lia. Qed.

Lemma big_pred x : N.pred (big x) = big x.-1.
Proof. by lia. Qed.

(** Whether 2^s < x. That power may be too large to write down. *)
Definition is_past_power (s x : N) : bool := (s <? N.log2_up x)%num.

Lemma is_past_powerE s x : is_past_power (big s) (big x) = (2 ^ s < x).
Proof.
case: x => [|x]; first by rewrite /is_past_power ltn0; case: (big s).
have := @N.log2_up_lt_pow2 (big x.+1) (big s); rewrite -[2%num]/(big 2) -big_expn /is_past_power.
by move: (2 ^ s) (N.log2_up _); lia.
Qed.

Definition counting_refutes (U : N) (n : nat) (s : N) : bool := is_past_power s (big_fewer U n.+1).

Lemma counting_refutesP a U n s q : counting_refutes (big U) n (big s) -> ~ solvable a U n s q.
Proof. by rewrite /counting_refutes big_fewerE is_past_powerE ltnNge => /negP + /counting. Qed.

Definition dimension_refutes (U : N) (n : nat) (s : N) (q : nat) : bool := N.ltb (big_fewer s (n * q).+1) (big_fewer U n.+1).

Lemma dimension_refutesP a U n s q : dimension_refutes (big U) n (big s) q -> ~ solvable a U n s q.
Proof. by rewrite /dimension_refutes !big_fewerE => + /dimension; lia. Qed.

(** With k = 1 this is the lemma [meshulam]. Where 2^s is far above the rest, only the binomials count. *)
Definition bollobas_refutes (k : nat) (U : N) (n : nat) (s : N) (q : nat) : bool :=
  let sets := big_binomial U k in
  let layer := big_binomial s (k * q) in
  let lower := big_fewer s (k * q) in
  [&& 0 < k <= n, N.leb (big (k * q)) s
    & if is_past_power s (16 * (sets + layer) * lower)
      then N.ltb ((big_power s - big_fewer U k) * layer) (sets * (big_power s - lower)) else N.ltb layer sets].

Lemma bollobas_refutesP k a U n s q : bollobas_refutes k (big U) n (big s) q -> ~ solvable a U n s q.
Proof.
case: k => // k /and3P[kn fits +]; have room : k.+1 * q <= s by move: fits; lia.
move=> + /(subcubes_of_sets kn room); rewrite big_powerE !big_fewerE !big_binomialE !big_subn -[16%num]/(big 16).
rewrite -Nat2N.inj_add -!Nat2N.inj_mul is_past_powerE !multE plusE; move: (expn_gt0 2 s) => /=.
move: (2 ^ s) 'C(U, _) 'C(s, _) (fewer s _) (fewer U _) => whole sets layer lower rest pos; case: ifP; first by move=> _; move: (_ * layer) (sets * _); lia.
move=> large more /leq_trans/(_ (leq_mul (leq_subr _ _) (leqnn _))); have /(leq_mul (leqnn whole)) : layer < sets by lia.
by rewrite mulnBr; move: large pos; clear; nia.
Qed.

Definition divisibility_refutes (U : N) (n : nat) (s : N) (q : nat) : bool :=
  let block := big_power (s - big q) in
  let blocks := ((big_fewer (N.pred U) n + block - 1) / block)%num in
  N.ltb 0 U && is_past_power s (big_fewer (N.pred U) n.+1 + blocks * block).

Lemma divisibility_refutesP a U n s q : q <= s -> divisibility_refutes (big U) n (big s) q -> ~ solvable a U n s q.
Proof.
move=> qs /andP[some +]; have U1 : 0 < U by lia.
move=> + /(divisibility U1 qs)[k []]; rewrite -[(_ + _ * _)%num]N2Nat.id is_past_powerE big_subn big_pred !big_powerE !big_fewerE.
move: (expn_gt0 2 (s - q)) => /=; move: (2 ^ s) (2 ^ _) (fewer _ n) (fewer _ _) => whole block yes no pos.
move=> + enough; have : ((big yes + big block - 1) / big block < big k + 1)%num by apply: N.div_lt_upper_bound; lia.
by move: (_ / _)%num; nia.
Qed.

Definition only_conjunctions (U : N) (n : nat) (s : N) (q : nat) : bool :=
  is_past_power s (big_fewer (N.pred U) n.+1 + 2 * big_power (s - big q)).

Lemma only_conjunctionsP U n s q : only_conjunctions (big U) n (big s) q -> 2 ^ s < fewer U.-1 n.+1 + 2 * 2 ^ (s - q).
Proof. by rewrite /only_conjunctions big_subn big_pred big_powerE big_fewerE -[2%num]/(big 2) -Nat2N.inj_mul -Nat2N.inj_add is_past_powerE. Qed.

Definition big_widest (c : class) (a : bool) (s : N) (q : nat) : N :=
  N.min s (match c with Any => if a then big_power (big q) - 1 else big q | And => big q | Conjunction k => big k end)%num.

Lemma big_widestE c a s q : big_widest c a (big s) q = big (widest c a s q).
Proof. by rewrite /big_widest /widest big_powerE; case: c => [||k]; case: a; move: (2 ^ q); lia. Qed.

(** The universe and the space that the restriction lemma leaves without so many bits. *)
Definition restricted (c : class) (a : bool) (q : nat) (bits : N) (sizes : N * N) : N * N :=
  N.iter bits (fun '(U, s) => (U - U * big_widest c a s q / s, N.pred s)%num) sizes.

Lemma restrictedP c a U n s q bits : solvable_in c a U n s q ->
  exists U' s', restricted c a q bits (big U, big s) = (big U', big s') /\ solvable_in c a U' n s' q.
Proof.
move=> sol; rewrite /restricted N2Nat.inj_iter; elim: (N.to_nat bits) => [|k [U' [s' [/= -> {}sol]]]]; first by exists U, s.
case: (posnP s') => [E|s1]; first by exists U', s'; split => //; rewrite E /=; case: (N.mul _ _) => [|?]; rewrite N.sub_0_r.
exists (U' - U' * widest c a s' q %/ s'), s'.-1; split; last exact: restriction.
rewrite big_pred big_widestE -big_subn -Nat2N.inj_mul multE; move: (_ * _) => reads.
by rewrite -(N.div_unique _ _ (big (reads %/ s')) (big (reads %% s'))) //; lia.
Qed.
