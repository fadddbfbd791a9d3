(** The forcing lemma of docs/trust/query-lemmas.md, for three members and two adaptive probes. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Monotonicity DropBit Pigeonhole.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Section Branches.
Variables (s : nat) (X : finType) (first : X -> 'I_s).
(** A branch says no, or asks whether a bit has some value. *)
Variable branch : X -> bool -> option ('I_s * bool).
Variable mem : {set X} -> 'I_s -> bool.
Definition says (l : option ('I_s * bool)) (m : 'I_s -> bool) : bool := oapp (fun l => m l.1 == l.2) false l.
Hypothesis right : forall (S : {set X}) x, #|S| <= 3 -> says (branch x (mem S (first x))) (mem S) = (x \in S).
Hypothesis one_side : forall x y b b' l, first x = first y -> branch x b = Some l -> branch y b' = Some l -> b = b'.

Definition degree_of (a : 'I_s) : nat := #|[set x | first x == a]|.
Definition leads_to (l : 'I_s * bool) (a : 'I_s) (w : X * bool) : bool := (first w.1 == a) && (branch w.1 w.2 == Some l).
Definition weight_of (l : 'I_s * bool) : nat := \sum_(a | [exists w, leads_to l a w]) (degree_of a - 2).
Definition is_light (x : X) (b : bool) (l : 'I_s * bool) : bool :=
  [&& branch x b == Some l, weight_of l <= s + 2 & [forall y, leads_to l (first x) (y, b) ==> (y == x)]].

(** Among more than s branches, one says no or two read the same bit. At most one member then makes an answer wrong. *)
Lemma crowded (Z : {set X}) (taken : X -> option ('I_s * bool)) : s < #|Z| -> exists A M : {set X},
  [/\ A \subset Z, #|A| <= 2, M \subset A, #|M| <= 1 & forall m, ~ {in A, forall z, says (taken z) m = (z \in M)}].
Proof.
move=> many; have [/exists_inP[z hz /eqP E]|/exists_inPn some] := boolP [exists z in Z, taken z == None].
  by exists [set z], [set z]; rewrite !sub1set cards1 set11; split => // m /(_ z); rewrite E set11 => /(_ isT).
have /dinjectivePn[y hy [z /andP[other hz] E]] : ~~ dinjectiveb (fun z => oapp (fun l => val l.1) 0 (taken z)) Z.
  by apply: contraL many => /dinjectiveP inj; rewrite -leqNgt; apply: card_by_code inj => z /some; case: (taken z) => /=.
case Ey : (taken y) (some y hy) E => [[i b]|] // _; case Ez : (taken z) (some z hz) => [[j c]|] //= _ /val_inj Eij.
exists [set y; z], (if b == c then [set y] else set0); rewrite subUset !sub1set hy cards2 ltnS leq_b1.
split => // [||m each]; [by case: ifP; rewrite ?sub0set ?sub1set ?set21 | by case: ifP; rewrite ?cards0 ?cards1 | ].
move: (each y (set21 _ _)) (each z (set22 _ _)); rewrite Ey Ez -Eij /=.
by case: (b) (c) (m i) => [] [] []; rewrite !inE ?eqxx ?(negbTE other).
Qed.

(** One way to keep the stored x from its branch b: the witnesses stay outside, and A meets the set in M. *)
Definition blocks (x : X) (b : bool) (witnesses A M : {set X}) : Prop := forall S : {set X},
  #|S| <= 3 -> x \in S -> {in witnesses, forall w, w \in S -> w = x} -> {in A, S =i M} -> mem S (first x) != b.

Lemma blocked x b : (forall l, ~~ is_light x b l) -> exists2 witnesses : {set X}, {in witnesses &, injective first} &
  forall other used : {set X}, {in other &, injective first} -> #|used| <= 2 -> exists A M : {set X},
    [/\ A \subset ~: (x |: witnesses :|: other :|: used), #|A| <= 2, M \subset A, #|M| <= 1 & blocks x b witnesses A M].
Proof.
have simple (W : {set X}) other used : blocks x b W set0 set0 ->
    exists A M : {set X}, [/\ A \subset ~: (x |: W :|: other :|: used), #|A| <= 2, M \subset A, #|M| <= 1 & blocks x b W A M].
  by exists set0, set0; rewrite !sub0set cards0.
rewrite /is_light; case Ex : (branch x b) => [l|]; last first.
  exists set0 => [y|other used _ _]; rewrite ?inE //; apply: simple => S few + _ _; rewrite -right //.
  by apply: contraL => /eqP->; rewrite Ex.
move=> none; move: {none}(none l); rewrite eqxx /= negb_and => /orP[|/forallPn[y]]; last first.
  rewrite negb_imply => /andP[/andP[/= /eqP Ef /eqP Ey] /eqP other]; exists [set y] => [? ? /set1P-> /set1P-> //|? ? _ _].
  apply: simple => S few hx outside _; apply/eqP => E; apply/other/outside; rewrite ?set11 //.
  by move: hx; rewrite -!right // Ef E Ex Ey.
rewrite -ltnNge => heavy; pose has_l a := [exists w, leads_to l a w].
pose witness a := if a == first x then (x, b) else odflt (x, b) (pick (leads_to l a)).
have witnessP a : has_l a -> first (witness a).1 = a /\ branch (witness a).1 (witness a).2 = Some l.
  by rewrite /witness; case: eqP => [-> //|_ /existsP[w]]; case: pickP => [? /andP[/eqP ? /eqP ?]|->].
pose W := [set (witness a).1 | a in has_l]; have inj : {in W &, injective first}.
  by move=> _ _ /imsetP[a /witnessP[Ea _] ->] /imsetP[a' /witnessP[Ea' _] ->]; rewrite Ea Ea' => ->.
have has_x : has_l (first x) by apply/existsP; exists (x, b); rewrite /leads_to Ex !eqxx.
have xW : x \in W by apply/imsetP; exists (first x); rewrite // /witness eqxx.
exists W => // other used inj' few; pose Z := [set z | has_l (first z) && (z \notin W :|: other)].
pose value a := if a == first x then b else ~~ (witness a).2.
have [|A [M [/subsetDP[/subsetP sub apart] ? ? ? wrong]]] := @crowded (Z :\: used) (fun z => branch z (value (first z))).
  suff : weight_of l <= #|Z| by rewrite cardsD; move: heavy few (subset_leq_card (subsetIr Z used)); clear; lia.
  rewrite -sum1dep_card (partition_big first has_l) => [|z /andP[] //]; apply: leq_sum => a ha; rewrite sum1dep_card leq_subLR.
  have one (B : {set X}) : {in B &, injective first} -> #|[set z in B | first z == a]| <= 1.
    by move=> injB; apply/card_le1_eqP => y z /setIdP[? /eqP Ey] /setIdP[? /eqP Ez]; apply: injB; rewrite ?Ey.
  apply: leq_trans (leq_add (leq_trans (leq_card_setU _ _) (leq_add (one _ inj) (one _ inj'))) (leqnn _)).
  apply: leq_trans (leq_card_setU _ _); apply: card_le => z; rewrite !inE => /eqP->; rewrite /has_l ha eqxx.
  by case: (z \in W) (z \in other) => [] [].
exists A, M; split => // [|S small hx outside same].
  apply/subsetP => z hz; move: (sub z hz); rewrite !inE (disjointFr apart hz) orbF => /andP[_ /norP[new /negbTE->]].
  by rewrite (negbTE new) !orbF; apply: contraNneq new => ->.
apply/eqP => E; apply: (wrong (mem S)) => z hz; rewrite -same // -right //; congr (says (branch z _) _).
have /[!inE] /andP[/[dup] hl /witnessP[Ef Eb] _] := sub z hz; rewrite /value; case: eqP => [-> //|ne].
have : (witness (first z)).1 \notin S by apply/negP => /outside same_x; apply: ne; rewrite -Ef same_x //; apply/imsetP; exists (first z).
move: hx; rewrite -!right // Ef E Ex; case: (witness _).2 (mem S (first z)) Eb => [] [] // ->; by move->.
Qed.

Lemma has_light x : exists w : bool * ('I_s * bool), is_light x w.1 w.2.
Proof.
apply/existsP; apply: contraT => /existsPn none.
have [[W0 inj0 each0] [W1 inj1 each1]] := (@blocked x false (fun l => none (false, l)), @blocked x true (fun l => none (true, l))).
have [|A0 [M0 [/subsetP in0 two /subsetP sub0 one0 block0]]] := each0 W1 set0 inj1; first by rewrite cards0.
have [A1 [M1 [/subsetP in1 _ /subsetP sub1 one1 block1]]] := each1 W0 A0 inj0 two.
pose S := x |: (M0 :|: M1); have few : #|S| <= 3 by rewrite cardsU1 cardsU; move: one0 one1; clear; lia.
have facts z : [/\ z \in W0 -> z \in S -> z == x, z \in W1 -> z \in S -> z == x, z \in A0 -> (z \in S) = (z \in M0) & z \in A1 -> (z \in S) = (z \in M1)].
  move: (in0 z) (in1 z) (sub0 z) (sub1 z); rewrite !inE.
  by move: (z == x) (z \in W0) (z \in W1) (z \in A0) (z \in A1) (z \in M0) (z \in M1); clear; split; lia.
have : mem S (first x) != false by apply: block0 => // [|z|z]; [exact: setU11 | case: (facts z) => + _ _ _ => /[apply]/[apply]/eqP | case: (facts z)].
have : mem S (first x) != true by apply: block1 => // [|z|z]; [exact: setU11 | case: (facts z) => _ + _ _ => /[apply]/[apply]/eqP | case: (facts z)].
by case: (mem S _).
Qed.

Lemma few_elements : #|X| * #|X| <= s * (2 * s * (s + 2) + 2 * #|X|).
Proof.
have /fin_all_exists[own light] := has_light.
have by_first (f : 'I_s -> nat) : \sum_x f (first x) = \sum_a degree_of a * f a.
  by rewrite (partition_big first predT) //; apply: eq_bigr => a _; rewrite -sum_nat_cond_const; apply: eq_bigr => x /eqP->.
have charges : \sum_x (degree_of (first x) - 2) <= 2 * s * (s + 2).
  rewrite (partition_big (fun x => (own x).2) predT) // (mulnC 2) -[in s * 2](card_ord s) -[in _ * 2]card_bool -card_prod -sum_nat_const.
  apply: leq_sum => l _; case: (pickP (fun x => (own x).2 == l)) => [x0 /eqP E|none]; last by rewrite big_pred0.
  have /and3P[_ + _] := light x0; apply: leq_trans; rewrite E (partition_big first (fun a => [exists w, leads_to l a w])) => [|x /eqP<-]; last first.
    by apply/existsP; exists (x, (own x).1); rewrite /leads_to eqxx; case/and3P: (light x).
  apply: leq_sum => a _; case: (pickP (fun x => ((own x).2 == l) && (first x == a))) => [x /andP[/eqP El /eqP Ea]|none]; last by rewrite big_pred0.
  rewrite (big_pred1 x) ?Ea // => y /=; apply/andP/idP => [[/eqP El' /eqP Ea']|/eqP->]; last by rewrite El Ea.
  move: (light x) (light y); rewrite El El' => /and3P[/eqP Ex _ /forallP/(_ y)/implyP +] /and3P[/eqP Ey _ _]; apply.
  by rewrite /leads_to /= (one_side _ Ex Ey) ?Ey ?Ea ?Ea' ?eqxx.
have squares : \sum_a degree_of a * degree_of a <= 2 * s * (s + 2) + 2 * #|X|.
  rewrite -by_first (leq_trans _ (leq_add charges (leqnn _))) // mulnC -sum_nat_const -big_split leq_sum //= => x _.
  by rewrite addnC -leq_subLR.
have total : #|X| = \sum_a degree_of a by rewrite -sum1_card (by_first (fun=> 1)); apply: eq_bigr => a _; rewrite muln1.
apply: leq_trans (leq_mul (leqnn s) squares); rewrite total -(@leq_pmul2l 2) // big_distrlr big_distrr /=.
apply: (@leq_trans (\sum_a \sum_a' (degree_of a * degree_of a + degree_of a' * degree_of a'))).
  by apply: leq_sum => a _; rewrite big_distrr leq_sum // => a' _; rewrite !mulnn; apply: nat_Cauchy.
under eq_bigr do rewrite big_split sum_nat_const card_ord.
by rewrite big_split sum_nat_const card_ord -big_distrr mul2n -addnn.
Qed.

End Branches.

(** The first probe of a tree of depth two, and what each value leads to. *)
Definition first_bit (t : tree) : nat := head 0 (addresses t).
Definition subtree (t : tree) (b : bool) : tree := if t is Probe _ zero one then (if b then one else zero) else t.
Definition as_literal (t : tree) : literal :=
  (if answer t xpred0 == answer t xpredT then None else Some (first_bit t), answer t xpred0).

Lemma two_steps s t : 0 < s -> fits true s 2 t -> [/\ first_bit t < s, forall b, oapp (gtn s) true (as_literal (subtree t b)).1 &
  forall m, answer t m = value (as_literal (subtree t (m (first_bit t)))) m].
Proof.
move=> s1; have one_step u : fits true s 1 u -> oapp (gtn s) true (as_literal u).1 /\ forall m, answer u m = value (as_literal u) m.
  case: u => [[]|i [[]|???] [[]|???]] /andP[/= low deep] //; try lia.
  1-4: by move: low; rewrite /value /first_bit /= andbT; split => // m; case: (m i).
case: t => [b _|i zero one /andP[/= /andP[hi]]]; first by case: b.
rewrite all_cat ltnS geq_max => /andP[low0 low1] /andP[deep0 deep1].
have [[? if0] [? if1]] := (one_step zero (introT andP (conj low0 deep0)), one_step one (introT andP (conj low1 deep1))).
by split => // [[]|m] //; rewrite /first_bit /=; case: (m i).
Qed.

Theorem forcing U n s : 3 <= n -> solvable true U n s 2 -> (U - s) ^ 2 <= s ^ 2 * (2 * s + 5).
Proof.
move=> n3; elim: s U => [|s IH] U sol; first by case: U sol => // U /(no_query (ltn0Sn U)); lia.
case: (sol) => query [fit st]; have steps (x : 'I_U) := two_steps (ltn0Sn s) (fit x (ltn_ord x)).
have drop (x y : 'I_U) i b : i < s.+1 -> (forall m, ~~ answer (query x) m -> ~~ answer (query y) m -> m i = b) ->
    (U - s.+1) ^ 2 <= s.+1 ^ 2 * (2 * s.+1 + 5).
  move=> hi pinned; have /IH : solvable true (U - 2) n s 2; last first.
    case: (leqP (U - 2 - s) (s * (s + 3))) => [|large]; first by clear; nia.
    by move/(leq_trans (leq_mul large large)); clear; nia.
  apply: fewer_elements (solvable_any (@drop_bit _ true n s.+1 2 query _ (iota_uniq 0 U) st _ Any [predC [:: val x; val y]] i (None, b) _ _ _)) => //.
  - rewrite leq_subLR -{1}(size_iota 0 U) -(count_predC (mem [:: val x; val y])) leq_add2r.
    by apply: leq_trans (count_size (mem [:: val x; val y]) [:: val x; val y]); apply: count_subset (iota_uniq _ _) _.
  - by move=> z; rewrite in_universe; apply: fit.
  - by rewrite /replaces hi.
  move=> m members z _ _; apply: answer_agree => k _; rewrite /update; case: eqP => // ->.
  by rewrite pinned //; apply/negP => /members; rewrite in_universe ltn_ord !inE eqxx ?orbT => /(_ isT).
pose lit (x : 'I_U) b := as_literal (subtree (query x) b).
have [/existsP[x /existsP[b /eqP E]]|/existsPn never_yes] := boolP [exists x, exists b, lit x b == (None, true)].
  have [hi _ answers] := steps x; apply: (drop x x _ (~~ b) hi) => m + _; rewrite answers.
  by case: (m _) b E => [] []; rewrite // /lit => ->.
pose first x : 'I_s.+1 := inord (first_bit (query x)); pose branch x b := omap (fun i => (inord i : 'I_s.+1, ~~ (lit x b).2)) (lit x b).1.
have same (x : 'I_U) (m : memory) : answer (query x) m = says (branch x (m (first x))) (fun i => m i).
  have [hi low ->] := steps x; rewrite inordK //; move: (m _) => b; move/existsPn/(_ b): (never_yes x) (low b); rewrite /branch -/(lit x b) /value.
  by case: (lit x b) => [[i|] []] //= _ ?; rewrite inordK //; case: (m i).
have [/existsP[[[x y] l] /and3P[/= /eqP Ef /eqP Ex /eqP Ey]]|/existsPn sides] :=
  boolP [exists p : 'I_U * 'I_U * _, [&& first p.1.1 == first p.1.2, branch p.1.1 false == Some p.2 & branch p.1.2 true == Some p.2]].
  apply: (drop x y l.1 (~~ l.2)) => // m; rewrite !same Ef.
  by case: (m (first y)); rewrite ?Ex ?Ey /=; case: (m l.1) l.2 => [] [].
have [mem right] := memory_function st; suff : U * U <= s.+1 * (2 * s.+1 * (s.+1 + 2) + 2 * U) by clear; nia.
rewrite -[U]card_ord; apply: (@few_elements _ _ (fun x : 'I_U => first x) branch (fun S i => mem S i)) => [S x few|x y b b' l Ef Ex Ey].
  by rewrite -same right ?(leq_trans few).
by case: b b' Ex Ey => [] [] // Ex Ey; [move: (sides (y, x, l)) | move: (sides (x, y, l))]; rewrite /= Ef Ex Ey !eqxx.
Qed.
