(** The lemmas [parities] and [own-subsets] of docs/trust/query-lemmas.md. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Classes Counting Bollobas Pigeonhole.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** A parity of some bits, or the negation of one. *)
Definition is_parity (t : tree) : Prop := exists (l : seq nat) (b : bool), forall m, answer t m = b (+) odd (count m l).

(** The sum of three memories gives the sum of their answers. So every set has a memory. *)
Theorem parities U n s query : 0 < n -> (forall x, x < U -> below s (query x) /\ is_parity (query x)) -> stores n query (iota 0 U) -> U <= s.
Proof.
move=> n1 legal st; have every (l : seq nat) : exists m, forall x, x < U -> answer (query x) m = (x \in l).
  have [m0 none] := stores_list (l := [::]) (iota_uniq 0 U) st isT; elim: l => [|y l [m right]]; first by exists m0 => x; rewrite -in_universe => /none.
  have [old|new] := boolP (y \in l); first by exists m => x /right->; rewrite inE; case: eqP => // ->.
  have [m1 single] := stores_list (l := [:: y]) (iota_uniq 0 U) st n1; exists (fun i => m i (+) m1 i (+) m0 i) => x hx.
  have -> : x \in y :: l = answer (query x) m (+) answer (query x) m1 (+) answer (query x) m0.
    by rewrite right // single ?none ?in_universe // !inE; case: eqP => [->|]; rewrite ?(negbTE new) ?addbF.
  have [_ [bits [b sums]]] := legal x hx; rewrite !sums; elim: bits {sums} => [|i bits] /=; first by case: b.
  by rewrite !oddD !oddb; do 4 case: (odd _); case: b (m i) (m1 i) (m0 i) => [] [] [] [].
have /counting : solvable false U U s s.
  exists query; split => [x /legal[low _]|S _]; first by rewrite /fits width_below // andbT.
  by have [m right] := every (filter S (iota 0 U)); exists m => x hx; rewrite right -?in_universe // mem_filter hx andbT.
move=> le; rewrite -(@leq_exp2l 2) // (leq_trans _ le) // -[2]/(1 + 1) Pascal leq_sum // => i _.
by rewrite !exp1n !muln1.
Qed.

Section Circle.
Variables (B : finType) (F : {set B}) (w t n : nat) (is_own : pred {set B}).
Hypotheses (width : #|F| = w.+1) (t1 : 0 < t) (short : t <= w.+1) (enough : w.+1 <= n * t).
Hypothesis one_is_own : forall piece : 'I_n -> {set B}, F \subset \bigcup_j piece j -> exists j, is_own (piece j).

Let orders := [set order : {ffun 'I_w.+1 -> B} | injectiveb order && (order @: setT == F)].
Let pieces := [set A : {set B} | A \subset F & #|A| == t].
Definition arc (k : nat) : {set 'I_w.+1} := [set inord ((k + j) %% w.+1) | j : 'I_t].

Lemma arc_piece (order : {ffun 'I_w.+1 -> B}) k : order \in orders -> order @: arc k \in pieces.
Proof.
rewrite !inE => /andP[/injectiveP inj /eqP<-]; rewrite imsetS ?subsetT //= !card_imset ?card_ord // => i j /(congr1 val).
by rewrite /= !inordK ?ltn_mod // => /eqP; rewrite eqn_modDl !modn_small ?(leq_trans _ short) // => /eqP/val_inj.
Qed.

Lemma own_arcs (order : {ffun 'I_w.+1 -> B}) : order \in orders -> t <= #|[set k : 'I_w.+1 | is_own (order @: arc k)]|.
Proof.
rewrite inE => /andP[_ /eqP onto]; set good := [set _ | _]; case: (pickP [predC good]) => [k0 /= /[!inE] bad|none]; last first.
  by rewrite (leq_trans short) // -{1}[w.+1]card_ord; apply/subset_leq_card/subsetP => k _; apply/negbFE/none.
have /fin_all_exists2[start small own] (i : 'I_t) : exists2 o, (0 < o < w.+1) && (o.-1 %% t == i) & is_own (order @: arc (k0 + o)).
  pose o (j : 'I_n) := j * t + i.+1; have [|j] := @one_is_own (fun j => order @: arc (k0 + if o j < w.+1 then o j else 0)); last first.
    by case: ifP => [low|_]; [exists (o j); rewrite // low /o addnS /= modnMDl modn_small | rewrite addn0 (negbTE bad)].
  rewrite -onto; apply/subsetP => _ /imsetP[p _ ->]; pose e := (p + (w.+1 - k0) + (w.+1 - i.+1)) %% w.+1.
  have [e_low hi] := (ltn_pmod _ (ltn0Sn w) : e < w.+1, ltn_ord i); have hj : e %/ t < n by rewrite ltn_divLR ?(leq_trans e_low).
  have at_p : (k0 + (i.+1 + e)) %% w.+1 = p.
    rewrite addnA modnDmr -[RHS](modn_small (ltn_ord p)) -(modnMDl 2 p); congr (_ %% _).
    by move: (ltn_ord k0) hi short; move: (val k0) (val i) (val p); clear; lia.
  apply/bigcupP; exists (Ordinal hj) => //; apply/imset_f/imsetP; rewrite /o /=; case: ltnP => side.
    by exists (Ordinal (ltn_pmod e t1)); rewrite //= (addnC _ i.+1) -!addnA -divn_eq at_p inord_val.
  have past : w.+1 <= i.+1 + e by rewrite (leq_trans side) // addnC leq_add2l leq_trunc_div.
  have near : i.+1 + e - w.+1 < t by move: e_low hi; move: (e) (val i); clear; lia.
  by exists (Ordinal near); rewrite //= addn0 -modnDr -addnA subnK // at_p inord_val.
have inj : injective (fun i => inord ((k0 + start i) %% w.+1) : 'I_w.+1).
  move=> i j /(congr1 val)/eqP; move: (small i) (small j) => /andP[/andP[_ ?] /eqP Ei] /andP[/andP[_ ?] /eqP Ej].
  by rewrite /= !inordK ?ltn_mod // eqn_modDl !modn_small // => /eqP E; apply: ord_inj; rewrite -Ei -Ej E.
rewrite -[t]card_ord -(card_imset _ inj) card_le // => _ /imsetP[i _ ->]; rewrite inE inordK ?ltn_mod //.
by rewrite (_ : arc _ = arc (k0 + start i)) //; apply: eq_imset => j; rewrite modnDml.
Qed.

(** Exchanging two bits shows that an arc is each piece equally often. *)
Lemma equally_often k (A A' : {set B}) : A \in pieces -> A' \in pieces ->
  #|[set order in orders | order @: arc k == A]| <= #|[set order in orders | order @: arc k == A']|.
Proof.
rewrite !inE => hA /andP[/subsetP sub' /eqP size']; move Ed : #|A :\: A'| => d.
elim/ltn_ind: d A Ed hA => d IH A Ed /andP[/subsetP sub /eqP sizeA].
have [le|/subsetPn[x hx out]] := boolP (A \subset A'); first by have /eqP-> : A == A' by rewrite eqEcard le sizeA size' /=.
have /subsetPn[y hy new] : ~~ (A' \subset A) by apply: contra out => le; have /eqP-> : A' == A by rewrite eqEcard le sizeA size' /=.
pose f z := if z == x then y else if z == y then x else z; have fK : involutive f by move=> z; rewrite /f; do ![case: eqP => //]; congruence.
have mem_f (C : {set B}) z : (z \in f @: C) = (f z \in C) by rewrite -{1}[z]fK mem_imset //; apply: can_inj fK.
have stays : f @: F = F by apply/setP => z; rewrite mem_f /f; case: eqP => [->|_]; [rewrite sub' // sub | case: eqP => // ->; rewrite sub // sub'].
apply: leq_trans (IH _ _ (f @: A) erefl _); first last.
- by rewrite (card_imset _ (can_inj fK)) sizeA eqxx -stays imsetS //; apply/subsetP.
- rewrite -Ed (cardsD1 x (A :\: A')) inE hx out ltnS card_le // => z; rewrite !inE mem_f /f.
  by case: eqP => [_|_]; [rewrite (negbTE new) andbF | case: eqP => // ->; rewrite hy].
pose swapped (order : {ffun 'I_w.+1 -> B}) := [ffun i => f (order i)]; have swappedK : involutive swapped.
  by move=> order; apply/ffunP => i; rewrite !ffunE.
have image order (P : {set 'I_w.+1}) : swapped order @: P = f @: (order @: P) by rewrite -imset_comp; apply: eq_imset => i; rewrite ffunE.
rewrite -(card_imset _ (can_inj swappedK)) card_le // => _ /imsetP[order + ->]; rewrite !inE !image => /andP[/andP[/injectiveP inj /eqP->] /eqP->].
by rewrite stays !eqxx !andbT; apply/injectiveP => i j; rewrite !ffunE => /(can_inj fK)/inj.
Qed.

Lemma many_own : 'C(w, t.-1) <= #|[set A in pieces | is_own A]|.
Proof.
have some : 0 < #|orders|.
  apply/card_gt0P; exists [ffun i => enum_val (cast_ord (esym width) i)]; set order := [ffun _ => _].
  have inj : injective order by move=> i j; rewrite !ffunE => /enum_val_inj/cast_ord_inj.
  rewrite inE (introT (injectiveP _) inj) eqEcard card_imset // cardsT card_ord width leqnn andbT.
  by apply/subsetP => _ /imsetP[i _ ->]; rewrite ffunE enum_valP.
have by_piece k (p : pred {set B}) : #|[set order in orders | p (order @: arc k)]| = \sum_(A in pieces | p A) #|[set order in orders | order @: arc k == A]|.
  rewrite -sum1dep_card (partition_big (fun order : {ffun _} => order @: arc k) (fun A => (A \in pieces) && p A)) => [|order /andP[/arc_piece->] //].
  by apply: eq_bigr => A /andP[_ pA]; rewrite sum1dep_card; apply: eq_card => order; rewrite !inE; case: (_ =P A) => [->|]; rewrite ?pA ?andbT ?andbF.
rewrite -(leq_pmul2l (ltn0Sn w)) (mul_bin_diag w.+1) prednK // -(leq_pmul2l some) mulnA -sum_nat_const.
rewrite (leq_trans (leq_mul (leq_sum _ own_arcs) (leqnn _))) //; under eq_bigr do rewrite -sum1dep_card big_mkcond.
rewrite exchange_big big_distrl mulnCA -[X in _ <= X * _](card_ord w.+1) -[X in _ <= X]sum_nat_const; apply: leq_sum => /= k _.
rewrite -big_mkcondr sum1dep_card (by_piece k is_own) big_distrl mulnC -sum_nat_cond_const leq_sum //= => A /andP[hA _].
have -> : #|orders| = #|[set order in orders | predT (order @: arc k)]| by apply: eq_card => order; rewrite [RHS]inE andbT.
have -> : 'C(w.+1, t) = #|pieces| by rewrite cards_draws width.
by rewrite by_piece mulnC -sum_nat_const (eq_bigl _ _ (fun A => andbT _)) leq_sum // => A'; apply: equally_often.
Qed.

End Circle.

Theorem own_subsets a U n s q : 0 < U -> 0 < n -> solvable_in And a U n s q -> exists2 k, n * k < q & U * 'C(n * k, k) <= 'C(s, k.+1).
Proof.
move=> U1 n1 [query [fit /memory_function[mem right]]]; pose bits (x : 'I_U) := [set i : 'I_s | val i \in addresses (query x)].
have facts (x : 'I_U) : #|bits x| <= q /\ forall m, answer (query x) m = [forall i in bits x, m i].
  have /andP[/andP[low few] member] := fit x (ltn_ord x); rewrite card_listed // -/(width _); move: few; rewrite (class_width _ member) // if_same.
  split => // m; rewrite answer_and; last by case/andP: member.
  by apply/allP/forall_inP => [each i /[!inE] /each //|each i hi]; apply: (each (Ordinal (allP low i hi))); rewrite inE.
pose is_own x (A : {set 'I_s}) := [forall y, (A \subset bits y) ==> (y == x)].
have one_is_own x (piece : 'I_n -> {set 'I_s}) : bits x \subset \bigcup_j piece j -> exists j, is_own x (piece j).
  move=> /subsetP covered; apply/existsP; apply: contraT => /existsPn none.
  have /fin_all_exists2[y within other] j : exists2 y, piece j \subset bits y & y != x by case/forallPn: (none j) => y /[!negb_imply] /andP[]; exists y.
  have few : #|y @: setT| <= n by rewrite (leq_trans (leq_imset_card _ _)) // cardsT card_ord.
  suff /imsetP[j _ E] : x \in y @: setT by move: (other j); rewrite -E eqxx.
  rewrite -right // (facts x).2; apply/forall_inP => i /covered/bigcupP[j _ /(subsetP (within j))]; move: i; apply/forall_inP.
  by rewrite -(facts _).2 right // imset_f.
have some x : 0 < #|bits x|.
  by move: (right set0); rewrite cards0 => /(_ isT x); rewrite (facts x).2 inE => /negbT/forall_inPn[i ? _]; apply/card_gt0P; exists i.
pose k x := #|bits x|.-1 %/ n; have lower x : n * k x < #|bits x| by rewrite -(prednK (some x)) ltnS mulnC leq_trunc_div.
have short x : k x < #|bits x| by rewrite (leq_ltn_trans _ (lower x)) // leq_pmull.
have in_space x : (k x).+1 <= s by rewrite (leq_trans (short x)) // few_points.
pose share x := weight s (k x).+1 (s - (k x).+1); pose P (p : 'I_U * {set 'I_s}) := [&& p.2 \subset bits p.1, #|p.2| == (k p.1).+1 & is_own p.1 p.2].
have [x _ least] := @arg_minnP _ (Ordinal U1) predT (fun x => 'C(n * k x, k x) * share x) isT.
exists (k x); first exact: leq_trans (lower x) (facts x).1.
have whole : share x * 'C(s, (k x).+1) = s`! by rewrite -{1}(subnKC (in_space x)) weight_binomial ?subnKC.
rewrite -(@leq_pmul2r (share x)); last by move: (fact_gt0 s); rewrite -whole muln_gt0 => /andP[].
rewrite (mulnC 'C(s, _)) whole -mulnA -{1}[U]card_ord -sum_nat_const (leq_trans (leq_sum _ least)) //.
apply: leq_trans (@bollobas s _ snd P (fun p => ~: p.2) _ _); first last.
- move=> [y A] [y' A'] /and3P[/= _ /eqP sizeA /forallP/(_ y') own] /and3P[/= sub' /eqP sizeA' _] ne.
  suff /subsetPn[i ? ?] : ~~ (A \subset A') by exists i; rewrite ?inE.
  apply: contra ne => sub; have /eqP E := implyP own (subset_trans sub sub').
  by rewrite xpair_eqE E eqxx eqEcard sub sizeA sizeA' E /=.
- by move=> p _; rewrite setCK.
rewrite (eq_bigr (fun p => share p.1)) => [|p /and3P[_ /eqP E _]]; last by rewrite (cardsCs (~: _)) setCK card_ord E.
rewrite (eq_bigl (fun p => true && P (p.1, p.2))) // -(pair_big_dep predT (fun y A => P (y, A)) (fun y _ => share y)) leq_sum //= => y _.
rewrite sum_nat_cond_const leq_mul // (leq_trans (leq_bin2l _ (_ : _ <= #|bits y|.-1))) //; first by rewrite -ltnS prednK.
apply: leq_trans (@many_own _ (bits y) _ (k y).+1 n (is_own y) (esym (prednK (some y))) isT _ _ (one_is_own y)) _; rewrite ?prednK //.
  by rewrite -(prednK (some y)) mulnC ltn_ceil.
by apply: card_le => A; rewrite !inE -andbA.
Qed.
