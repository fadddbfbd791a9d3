(** The weights of a cover-free family, as docs/trust/lemmas.md has them. An order of all bits is a chain of
    sets, and a query claims it at the step from a set of its own to a bit outside the query. No chain has
    two such steps. Counts of orders stand for the probabilities, so the budget is s!. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Classes Arithmetic.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Section Chains.
Variables (s : nat) (claimed : {set 'I_s} -> 'I_s -> bool).
Hypotheses (leaves : forall H i, claimed H i -> i \notin H)
  (once : forall H i (H' : {set 'I_s}) i', claimed H i -> claimed H' i' -> ~~ (i |: H \subset H')).

(** The chains from G to the top that take a claimed step. *)
Let chains (G : {set 'I_s}) := \sum_(H : {set 'I_s} | G \subset H) \sum_(i | claimed H i) (#|H| - #|G|)`! * (s.-1 - #|H|)`!.

Lemma chains_first_step (G : {set 'I_s}) : chains G = \sum_(j | j \notin G) (claimed G j * (s.-1 - #|G|)`! + chains (j |: G)).
Proof.
rewrite big_split /= {1}/chains (bigD1 G) //= subnn; congr (_ + _).
  rewrite [LHS]big_mkcond [RHS]big_mkcond; apply: eq_bigr => j _ /=.
  by case: (boolP (claimed G j)) => [/leaves->|]; rewrite ?if_same.
rewrite /chains (exchange_big_dep (fun H : {set 'I_s} => (G \subset H) && (H != G))) /= => [|j H out]; last first.
  by rewrite subUset sub1set => /andP[inside ->]; apply: contraNneq out => <-.
apply: eq_bigr => H /andP[sub differ]; rewrite exchange_big /=; apply: eq_bigr => i _.
have larger : #|G| < #|H| by apply: proper_card; rewrite properEneq eq_sym differ.
rewrite (eq_bigl (fun j => j \in H :\: G)) => [|j]; last by rewrite subUset sub1set sub andbT inE.
rewrite (eq_bigr (fun=> (#|H| - #|G|.+1)`! * (s.-1 - #|H|)`!)) => [|j /setDP[_ out]]; last by rewrite cardsU1 out.
by rewrite sum_nat_const cardsD (setIidPr sub) mulnA -(subnSK larger) factS.
Qed.

Lemma few_chains (G : {set 'I_s}) : chains G <= (s - #|G|)`!.
Proof.
have [k] := ubnP (s - #|G|); elim: k G => // k IH G gap; rewrite chains_first_step.
have outside : #|~: G| = s - #|G| by rewrite cardsCs setCK card_ord.
apply: (@leq_trans (\sum_(j in ~: G) (s.-1 - #|G|)`!)); last first.
  by rewrite sum_nat_const outside -predn_sub; case: (s - #|G|).
rewrite [leqRHS](eq_bigl (fun j => j \notin G)) => [|j]; last by rewrite inE.
apply: leq_sum => j out; case: (boolP (claimed G j)) => [step|_].
  by rewrite /chains big1 ?addn0 ?mul1n // => H sub; rewrite big1 // => i /(once step); rewrite sub.
have := max_card (j |: G); have := IH (j |: G); rewrite cardsU1 out card_ord add1n subnS -predn_sub => + room.
by apply; lia.
Qed.

Lemma claimed_orders : \sum_(H : {set 'I_s}) \sum_(i | claimed H i) #|H|`! * (s.-1 - #|H|)`! <= s`!.
Proof.
have := few_chains set0; rewrite /chains cards0 subn0 (eq_bigl _ _ (@sub0set _)); apply: leq_trans.
by under [leqRHS]eq_bigr do rewrite subn0.
Qed.

End Chains.

(** The orders that start with h given bits and then with one more given bit, for each h. *)
Definition order_counts (s : nat) : seq N := mkseq (fun h => big_factorial h * big_factorial (s.-1 - h))%num s.+1.

Section Weight.
Variables (whole outside : N) (orders : seq N).

(** The least that a half of h bits can add, given the other queries that hold it. *)
Definition if_own (h : nat) (holders : seq (seq nat)) : N := if holders is [::] then (outside * nth 0 orders h)%num else whole.

(** Adds up over all ways to deal the remaining bits to two halves. So each cut counts twice. *)
Fixpoint cuts (bits : seq nat) (h h' : nat) (holders holders' : seq (seq nat)) : N :=
  if bits is i :: rest then
    N.add (cuts rest h.+1 h' [seq l : seq nat <- holders | i \in l] holders') (cuts rest h h'.+1 holders [seq l : seq nat <- holders' | i \in l])
  else N.min (if_own h holders) (if_own h' holders').

(** Without holders only the sizes of the halves matter, so Pascal's triangle does the sum. *)
Definition pascal_row (w k : nat) : seq N :=
  iter k (fun row => mkseq (fun h => nth 0 row h.+1 + nth 0 row h)%num w.+1) (mkseq (fun h => N.min (if_own h [::]) (if_own (w - h) [::])) w.+1).

Lemma pascal_rowE bits h h' : cuts bits h h' [::] [::] = nth 0%num (pascal_row (h + h' + size bits) (size bits)) h.
Proof.
elim: bits h h' => [|i bits IH] h h'; first by rewrite /pascal_row; cbn [size iter]; rewrite addn0 nth_mkseq ?addKn //; lia.
by rewrite [LHS]/= !IH [size (_ :: _)]/= /pascal_row iterS !addnS !addSn nth_mkseq //; lia.
Qed.

End Weight.

Definition cover_weight (s : nat) (whole : N) (orders : seq N) (bits : seq nat) (others : seq (seq nat)) : N :=
  cuts whole (big (s - size bits)) orders bits 0 0 others others.

Section Family.
Variables (X : eqType) (n s : nat) (query : X -> tree) (A : seq X).
Hypotheses (n2 : 1 < n) (uA : uniq A) (st : stores n query A)
  (legal : {in A, forall x, below s (query x) && in_class And (query x)}).

Let bits x := addresses (query x).
Let set_of (l : seq nat) := [set i : 'I_s | val i \in l].
Let owns x (H : {set 'I_s}) := (H \subset set_of (bits x)) && all (fun y => (H \subset set_of (bits y)) ==> (y == x)) A.
Let share x (H : {set 'I_s}) := owns x H * ((s - size (bits x)) * (#|H|`! * (s.-1 - #|H|)`!)).

Lemma not_covered x l : x \in A -> {subset l <= A} -> size l <= 2 ->
  (forall i, i \in bits x -> has (fun y => i \in bits y) l) -> x \in l.
Proof.
move=> hx sub few covered; have [m hm] := stores_list uA st (leq_trans few n2).
have conj y : y \in A -> (y \in l) = all m (bits y) by move=> hy; have /and3P[_ _ /answer_and<-] := legal hy; rewrite hm.
by rewrite conj //; apply/allP => i /covered/hasP[y hy]; apply/allP; rewrite -conj ?sub.
Qed.

Lemma size_bits x : x \in A -> #|set_of (bits x)| = size (bits x).
Proof.
by case/legal/and3P => low distinct _; apply: card_addresses. Qed.

Lemma one_half_is_own x (H H' : {set 'I_s}) : x \in A -> H :|: H' = set_of (bits x) -> owns x H || owns x H'.
Proof.
move=> hx cut; rewrite /owns -cut subsetUl subsetUr /=.
case: allP => // /allP/allPn[y hy]; rewrite negb_imply => /andP[/subsetP inY yx].
apply/allP => z hz; apply/implyP => /subsetP inZ; have /andP[/allP low _] := legal hx.
have : x \in [:: y; z]; last by rewrite !inE !(eq_sym x) (negbTE yx).
apply: not_covered => // [v|i hi]; first by rewrite !inE => /orP[] /eqP->.
have : Ordinal (low i hi) \in H :|: H' by rewrite cut inE.
by case/setUP => [/inY|/inZ]; rewrite inE /= => ->; rewrite ?orbT.
Qed.

Lemma all_shares : \sum_(x <- A) \sum_H share x H <= s`!.
Proof.
pose claims H i x := owns x H && (i \notin set_of (bits x)).
apply: leq_trans (@claimed_orders s (fun H i => has (claims H i) A) _ _).
- rewrite exchange_big; apply: leq_sum => H _ /=; rewrite /share; move: (_`! * _) => orders.
  have [/hasP[x hx own]|/hasPn none] := boolP (has (owns^~ H) A); last by rewrite big1_seq // => x /none/negbTE->.
  rewrite (bigD1_seq x) //= big1_seq => [|y /andP[yx hy]]; last first.
    by case/andP: own => _ /allP/(_ y hy); rewrite (negbTE yx) implybF /owns => /negbTE->.
  rewrite own mul1n addn0 sum_nat_cond_const leq_mul2r -(size_bits hx) -{1}[s]card_ord -{1}[set_of _]setCK -cardsCs.
  apply/orP; right; apply/subset_leq_card/subsetP => i; rewrite in_setC => out.
  by rewrite inE; apply/hasP; exists x; rewrite // /claims own.
- by move=> H i /hasP[x _ /andP[/andP[/subsetP sub _]]]; apply/contra/sub.
move=> H i H' i' /hasP[x _ /andP[/andP[_ /allP own] out]] /hasP[y hy /andP[/andP[inY _] _]].
apply: contra out => /subset_trans/(_ inY); rewrite subUset sub1set => /andP[hi /(implyP (own y hy))/eqP<-] //.
Qed.

Let between x (G : {set 'I_s}) l := \sum_(H : {set 'I_s} | (G \subset H) && (H \subset G :|: set_of l)) share x H.

Lemma between_cons x (G : {set 'I_s}) (i : 'I_s) l : i \notin G -> val i \notin l ->
  between x G (val i :: l) = between x (i |: G) l + between x G l.
Proof.
move=> newG newl; have E : G :|: set_of (val i :: l) = i |: (G :|: set_of l) by apply/setP => j; rewrite !inE orbCA.
rewrite /between (bigID (fun H : {set 'I_s} => i \in H)) /= E; congr (_ + _); apply: eq_bigl => H.
  by rewrite subUset sub1set setUA andbC andbA.
by rewrite -andbA -subsetD1 setU1K // !inE negb_or newG.
Qed.

Let holds x (H : {set 'I_s}) (holders : seq (seq nat)) :=
  forall l, l \in holders -> exists y, [/\ y \in A, y != x, l = bits y & H \subset set_of l].

Lemma cuts_shares x whole l (G G' : {set 'I_s}) holders holders' : x \in A -> uniq l -> all (fun i => i < s) l ->
  (forall i : 'I_s, val i \in l -> i \notin G :|: G') -> G :|: G' :|: set_of l = set_of (bits x) ->
  holds x G holders -> holds x G' holders' ->
  cuts whole (big (s - size (bits x))) (order_counts s) l #|G| #|G'| holders holders' <= between x G l + between x G' l.
Proof.
move=> hx; elim: l G G' holders holders' => [|i l IH] G G' holders holders'.
  have empty : set_of [::] = set0 by apply/setP => i; rewrite !inE.
  have own H list : holds x H list -> owns x H -> if_own whole (big (s - size (bits x))) (order_counts s) #|H| list = big (between x H [::]).
    rewrite /between empty setU0 (big_pred1 H) => [|K]; last by rewrite /= eqEsubset andbC.
    case: list => [_|l list /(_ l (mem_head _ _))[y [hy yx -> sub]] /andP[_ /allP/(_ y hy)]]; last by rewrite sub (negbTE yx).
    rewrite /share /if_own nth_mkseq ?big_factorialE => [->|]; first lia.
    by rewrite ltnS -[leqRHS]card_ord max_card.
  rewrite empty setU0 [cuts _ _ _ _ _ _ _ _]/= => _ _ _ /(one_half_is_own hx) + /own left /own right.
  by case/orP => [/left|/right] ->; move: (if_own _ _ _ _ _) (between x G _) (between x G' _); clear; lia.
move=> /andP[new distinct] /andP[low lows] apart cut held held'; pose j := Ordinal low.
have := apart j (mem_head _ _); rewrite inE negb_or => /andP[out out'].
have more H list : holds x H list -> holds x (j |: H) [seq l : seq nat <- list | i \in l].
  move=> each k; rewrite mem_filter => /andP[hi /each[y [hy yx E sub]]].
  by exists y; split; rewrite // subUset sub1set inE hi.
have apart' (k : 'I_s) : val k \in l -> k \notin j |: (G :|: G').
  by move=> hk; rewrite in_setU1 negb_or apart ?inE ?hk ?orbT // andbT; apply: contraNneq new => E; rewrite E in hk.
have cut' : j |: (G :|: G') :|: set_of l = set_of (bits x).
  by rewrite -cut; apply/setP => k; rewrite !inE -val_eqE /= -orbA orbCA.
have := IH (j |: G) G' _ _ distinct lows _ _ (more _ _ held) held'; rewrite -(setUA [set j]) => /(_ apart' cut').
have := IH G (j |: G') _ _ distinct lows _ _ held (more _ _ held'); rewrite setUCA => /(_ apart' cut').
rewrite !(@between_cons x _ j) // !cardsU1 out out' !add1n => second first.
rewrite [cuts _ _ _ (_ :: _) _ _ _ _]/= nat_of_add_bin; apply: leq_trans (leq_add first second) _.
by move: (between x G l) (between x G' l) (between x (j |: G) l) (between x (j |: G') l); clear; lia.
Qed.

(** Each query may be weighed against any of the others. *)
Theorem cover_free_weights whole (others : X -> seq X) : {in A, forall x, {subset others x <= [pred y in A | y != x]}} ->
  \sum_(x <- A) cover_weight s whole (order_counts s) (bits x) (map bits (others x)) <= 2 * s`!.
Proof.
move=> inside; apply: leq_trans (leq_mul (leqnn 2) all_shares); rewrite big_distrr !big_seq; apply: leq_sum => x hx /=.
have /and3P[low distinct _] := legal hx; have held : holds x set0 (map bits (others x)).
  by move=> _ /mapP[y /(inside x hx)/andP[hy yx] ->]; exists y; rewrite sub0set.
have := @cuts_shares x whole (bits x) set0 set0 _ _ hx distinct low _ _ held held.
rewrite cards0 !set0U addnn -mul2n => /(_ (fun i _ => negbT (in_set0 i)) erefl)/leq_trans; apply.
by rewrite leq_mul2l /between [leqRHS](bigID (fun H : {set 'I_s} => (set0 \subset H) && (H \subset set0 :|: set_of (bits x)))) leq_addr.
Qed.

Lemma proper_bits x : x \in A -> 1 < size A -> 0 < size (bits x) < s.
Proof.
move=> hx many; have /hasP[y hy /negbTE yx] : has (predC1 x) A.
  by rewrite has_count; have := count_predC (pred1 x) A; rewrite count_uniq_mem // hx => E; rewrite -E in many.
apply/andP; split; first by case E: (bits x) => //; suff : x \in [::] by []; apply: not_covered; rewrite ?E.
rewrite -(size_bits hx) -[leqRHS]card_ord -cardsT; apply/proper_card; rewrite properT.
apply: contraFneq yx => full; rewrite -mem_seq1; apply: not_covered => // [z|i hi]; first by rewrite inE => /eqP->.
by have /andP[/allP/(_ i hi) low _] := legal hy; have := in_setT (Ordinal low); rewrite -full inE /= => ->.
Qed.

End Family.

(** The lemma: U queries of the lightest width are too heavy. *)
Definition weights_refute (U : N) (n s q : nat) : bool :=
  let orders := order_counts s in
  let budget := (2 * big_factorial s)%num in
  [&& 1 < n, N.ltb 1 U & all (fun w => N.ltb budget (N.mul U (nth 0%num (pascal_row 0 (big (s - w)) orders w w) 0))) (iota 1 (minn q s.-1))].

Theorem weights a U n s q : weights_refute (big U) n s q -> ~ solvable_in And a U n s q.
Proof.
case/and3P => n2 two /allP heavy [query [fit st]]; have U2 : 1 < U by move: two; clear; lia.
have legal : {in iota 0 U, forall x, below s (query x) && in_class And (query x)}.
  by move=> x; rewrite in_universe => /fit/andP[/fits_below-> ->].
have /(leq_mul (leqnn U)) := @cover_free_weights _ _ _ _ _ n2 (iota_uniq 0 U) st legal 0 (fun=> [::]) ltac:(by []).
apply/negP; rewrite -ltnNge big_distrr /=; apply: (@leq_trans (\sum_(x <- iota 0 U) (2 * s`!).+1)).
  by rewrite -{2}[U]subn0 sum_nat_const_nat; lia.
rewrite !big_seq; apply: leq_sum => x hx; rewrite /cover_weight pascal_rowE !add0n.
have := proper_bits n2 (iota_uniq 0 U) st legal hx; rewrite size_iota => /(_ U2) range.
rewrite in_universe in hx; have /andP[/andP[_ few] member] := fit x hx.
rewrite (class_width _ member) // if_same in few; case/andP: member => _ /one_path_depth deep.
have /heavy : size (addresses (query x)) \in iota 1 (minn q s.-1) by rewrite mem_iota; lia.
by rewrite big_factorialE; move: (nth _ _ _) s`!; clear; lia.
Qed.
