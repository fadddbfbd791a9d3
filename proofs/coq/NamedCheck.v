(** The check of a named scheme of the class [any]. The evidence gives each logarithm, quotient and root,
    so that only sums and products are computed here. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Storing Monotonicity Counting Arithmetic Sums Designs Blocks VoltageGraph.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive named :=
| BitVector | EmptySet | NumberedSets (members : nat) (bits : N) | Conjunctions (k : nat)
| Polynomials (points degree : nat) (p : N) | WitnessCode (w shared : nat) | SortedTable (key_bits reads : N)
| Superblocks (b m light heavy blocks supers code_bits : N)
| BlockTree (r code_bits : N) (levels : seq (N * N))  (** the size of a node, and the number of nodes *)
| OnGraph (vertices order : N) (entries : seq (N * N * N)) (radius : nat) (k : N).

Definition tree_space (r : N) (levels : seq (N * N)) (k : nat) : N :=
  foldr N.add 0%num [seq (r * ((nth (0, 0) levels i.+1).2 * (nth (0, 0) levels i).1))%num | i <- iota 0 k].

(** Its space and probes, if it stores n of U elements. *)
Definition sizes_of_named (a : bool) (U n : N) (how : named) : option (N * N) :=
  let provided (ok : bool) s q := if ok then Some (s, q) else None in
  match how with
  | BitVector => Some (U, N.min U 1)
  | EmptySet => provided (n =? 0) 0 0
  | NumberedSets members bits =>
    provided ((U <=? bits) || (n <=? big members) && ~~ is_past_power bits (big_fewer U members.+1)) bits bits
  | Conjunctions k => None
  | Polynomials k d p =>
    provided [&& 0 <? p, all (fun e => N.gcd p (big e) =? 1) (iota 1 k.-1), U <=? p ^ big d.+1 & n * big d <? big k] (big k * p) (big k)
  | WitnessCode w e =>
    provided ((n <=? 1) && (U <? 2 * big_binomial (big (w + w.+1)%nat) w.+1 * big_power (big e))) (big (w + w.+1 + e)%nat) (big (w.+1 + e)%nat)
  | SortedTable c d => provided ((U <? big_power c) && (n <? big_power d)) (n * c) ((if a then d else n) * c)
  | Superblocks b m h H blocks supers c =>
    provided [&& U <=? blocks * b, U <=? supers * (b * m), n <? (H + 1) * (h + 1) & H + h <? big_power c]
      (blocks * c + (H * (b * m) + h * (supers * b))) (c + if a then 1 else H + h)
  | BlockTree r c levels =>
    let k := (size levels).-1 in
    let z i := (nth (0, 0) levels i).1 in
    provided [&& leq 2 k, 0 <? r, n <=? r ^ big k, big k * r <=? big_power c &
                 all (fun l => U <=? l.2 * l.1) levels && all (fun i => (z i.+1 mod z i =? 0) || (U <=? z i.+1)) (iota 0 k)]
      ((nth (0, 0) levels 0).2 * c + tree_space r levels k) (c + if a then 1 else big k * r)
  | OnGraph vertices order entries r k =>
    let edges := big (size entries) * order in
    provided [&& is_voltage_graph vertices order entries, holds_members entries r n, U <=? edges * k & has_no_short_cycle order entries r]
      (edges + vertices * order * k) (if a then 2 else 3)
  end%num.

Lemma big_gcd x y : N.gcd (big x) (big y) = 1%num -> coprime x y.
Proof.
move=> E; have divides z : gcdn x y %| z -> N.divide (big (gcdn x y)) (big z) by case/dvdnP => k {1}->; exists (big k); rewrite Nat2N.inj_mul.
by have := N.gcd_greatest _ _ _ (divides x (dvdn_gcdl _ _)) (divides y (dvdn_gcdr _ _)); rewrite E /coprime => /N.divide_1_r; move: (gcdn x y); clear; lia.
Qed.

Lemma sizes_of_named_sound a U n how s q : sizes_of_named a (big U) (big n) how = Some (s, q) -> solvable a U n (N.to_nat s) (N.to_nat q).
Proof.
have enlarge n0 s0 q0 s1 q1 : solvable a U n0 s0 q0 -> n <= n0 -> s0 <= s1 -> q0 <= q1 -> solvable a U n s1 q1.
  by move=> sol le ? le'; apply: monotonicity sol; rewrite ?implybb // geq_min ?le ?le'.
have power c : big_power c = big (2 ^ N.to_nat c) by rewrite -big_powerE N2Nat.id.
case: how => [| |members bits|//|k d p|w e|c d|b m h H blocks supers c|r c levels|vertices order entries r k]; rewrite /sizes_of_named.
- case=> <- <-; case: (posnP U) => [->|U1]; first by exists (fun=> Answer false); split => // S _; exists xpred0.
  by apply: enlarge (bit_vector a U n (ltn0Sn 0)) _ _ _; move: U1; clear; lia.
- by case: ifP => // none _; apply: enlarge (empty_set a U 0 0) _ _ _; move: none; clear; lia.
- case: ifP => // + [<- <-] => /orP[few|/andP[few]].
    case: (posnP U) => [->|U1]; first by exists (fun=> Answer false); split => // S _; exists xpred0.
    by apply: enlarge (bit_vector a U n (ltn0Sn 0)) _ _ _; move: U1 few; clear; lia.
  rewrite -{1}[bits]N2Nat.id big_fewerE is_past_powerE -leqNgt => /(numbered_sets a)/enlarge; apply => //.
  by move: few; clear; lia.
- case: ifP => // /and4P[p1 /allP invertible]; rewrite -{1}[p]N2Nat.id -big_expn => many sparse [<- <-].
  apply: enlarge (@polynomials_scheme a U n (N.to_nat p) k d _ _ _ _) _ _ _; try by move: (_ ^ _) p1 many sparse; clear; lia.
  by move=> e range; apply: big_gcd; rewrite N2Nat.id; apply/N.eqb_eq/invertible; rewrite mem_iota; move: range; clear; lia.
- case: ifP => // /andP[one]; rewrite big_binomialE big_powerE => many [<- <-]; rewrite !Nat2N.id.
  by apply: enlarge (@witness_code a U w e _) _ _ _ => //; move: 'C(_, _) (2 ^ e) many one; clear; lia.
- case: ifP => //; rewrite !power => fine [<- <-].
  by apply: enlarge (@sorted_table a U n (N.to_nat c) (N.to_nat d) _ _) _ _ _; move: (2 ^ _) (2 ^ _) fine; case: (a); clear; lia.
- case: ifP => //; rewrite power => fine [<- <-].
  apply: enlarge (@superblocks a U n (N.to_nat b) (N.to_nat m) (N.to_nat h) (N.to_nat H) (N.to_nat blocks) (N.to_nat supers) (N.to_nat c) _ _ _ _) _ _ _.
  1-7: by move: (2 ^ _) fine; case: (a); clear; lia.
- case: ifP => //; rewrite power -{2}[r]N2Nat.id -big_expn; set k := (size levels).-1 => /and5P[k2 r1 few wide /andP[/all_nthP cover /allP nested]] [<- <-].
  pose z i := N.to_nat (nth (0, 0)%num levels i).1; pose nodes i := N.to_nat (nth (0, 0)%num levels i).2.
  have space : N.to_nat (tree_space r levels k) = sumn [seq N.to_nat r * (nodes i.+1 * z i) | i <- iota 0 k].
    by rewrite /tree_space; elim: (iota 0 k) => // i l IH; rewrite [RHS]/= -IH [foldr _ _ _]/= N2Nat.inj_add !N2Nat.inj_mul.
  apply: enlarge (@block_tree a U n k (N.to_nat r) (N.to_nat c) z nodes k2 _ _ _ _ _) _ _ _ => //.
  + by move: r1; clear; lia.
  + by move: (_ ^ _) few; clear; lia.
  + by move: (2 ^ _) wide; clear; lia.
  + move=> i hi; have /(cover (0, 0)%num) : i < size levels by move: hi k2; rewrite /k; move: (size levels); clear; lia.
    by rewrite /nodes /z; case: (nth _ _ _) => ? ? /=; clear; lia.
  + move=> i; rewrite -in_universe /dvdn /z -to_nat_mod => /nested.
    by case/orP => [/N.eqb_eq-> //|large]; apply/orP; right; move: large; case: (nth _ _ _) => ? ? /=; clear; lia.
  + by rewrite -space N2Nat.inj_add N2Nat.inj_mul.
  by case: (a); move: (k); clear; lia.
case: ifP => // /and4P[graph few many girth] [<- <-].
by apply: (voltage_scheme (k := N.to_nat k) graph girth few); move: (size entries) many; case: (a); clear; lia.
Qed.

Definition check_named (a : bool) (U n s q : N) (how : named) : bool :=
  let n' := N.min n U in
  if how is Conjunctions k then [&& 0 < k, N.leb n' 1, N.leb (big k) q & N.leb U (big_binomial s k)]
  else if sizes_of_named a U n' how is Some (s', q') then N.leb s' s && N.leb (N.min q' s') q else false.

Theorem check_named_sound a U n s q how : check_named a U n s q how -> solvable a (N.to_nat U) (N.to_nat n) (N.to_nat s) (N.to_nat q).
Proof.
have general : (if sizes_of_named a U (N.min n U) how is Some (s', q') then N.leb s' s && N.leb (N.min q' s') q else false) ->
    solvable a (N.to_nat U) (N.to_nat n) (N.to_nat s) (N.to_nat q).
  case E : sizes_of_named => [[s' q']|] // fits; move: E; rewrite -{1}[U]N2Nat.id -[N.min n U]N2Nat.id => /sizes_of_named_sound.
  by apply: monotonicity; rewrite ?implybb //; move: fits; clear; lia.
case: how general => // k _ /and4P[k1 one few]; rewrite -{1}[s]N2Nat.id big_binomialE => many.
by apply: monotonicity (@conjunctions_scheme a (N.to_nat U) (N.to_nat s) k k1 _); rewrite ?implybb //; move: 'C(_, _) many one few; clear; lia.
Qed.
