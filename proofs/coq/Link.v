(** The link lemma of docs/trust/query-lemmas.md: few queries can read the same q - 2 bits.
    A [place] is a value of those bits. The numbers in the comments are the steps on that page. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Pigeonhole.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition most_labels (m : nat) : nat := foldr maxn 0 [seq 'C(m, k.+1) * 2 ^ k | k <- iota 0 m].

Section Labels.
Variable Place : finType.
Notation label := {set Place * bool}.
Notation m := #|Place|.

Definition is_label (l : label) : Prop := {in l &, injective fst}.
Definition chains (k : nat) : nat := (m - k)`! * 2 ^ (m - k).

Lemma label_size l : is_label l -> #|l| <= m.
Proof. by move/card_in_imset<-; apply: max_card. Qed.

(** Fill the blanks of [start] in every order and with all signs. Each way meets at most one label. *)
Lemma few_chains (F : {set label}) (start : label) : (forall l, l \in F -> is_label l) -> {in F &, forall l l' : label, l \subset l' -> l = l'} ->
  is_label start -> \sum_(l in F | start \subset l) (#|l| - #|start|)`! * chains #|l| <= chains #|start|.
Proof.
move=> labels antichain; move E : (m - #|start|) => blanks; elim/ltn_ind: blanks start E => blanks IH start E valid.
have [listed|unlisted] := boolP (start \in F).
  by rewrite (big_pred1 start) ?subnn ?mul1n // => l; apply/andP/eqP => [[hl /antichain->]|->].
pose open := setX (~: (fst @: start)) [set: bool].
have size_open : #|open| = blanks * 2 by rewrite cardsX cardsT card_bool cardsCs setCK card_in_imset ?E.
apply: (@leq_trans (\sum_(c in open) \sum_(l in F | c |: start \subset l) (#|l| - #|start|.+1)`! * chains #|l|)).
  rewrite (exchange_big_dep (fun l => (l \in F) && (start \subset l))) /= => [|c l _ /andP[-> /subUsetP[]] //].
  apply: leq_sum => l /andP[hl sub]; rewrite sum_nat_cond_const mulnA leq_mul // subnS.
  have more : 0 < #|l| - #|start| by rewrite subn_gt0 proper_card // properEneq sub andbT; apply: contraNneq unlisted => ->.
  rewrite -{1}(prednK more) factS prednK // leq_mul // -cardsDS // card_le // => c /setDP[hc new].
  rewrite !inE hl subUset sub1set hc sub !andbT; apply: contra new => /imsetP[c' hc' /(labels l hl)->] //; exact: (subsetP sub).
apply: (@leq_trans (\sum_(c in open) chains #|start|.+1)); last first.
  by rewrite sum_nat_const size_open /chains subnS E; case: (blanks) => // k; rewrite factS expnS mulnACA.
apply: leq_sum => c hc; have some : 0 < blanks * 2 by rewrite -size_open; apply/card_gt0P; exists c.
move: hc; rewrite !inE andbT => blank; have new : c \notin start by apply: contra blank; apply: imset_f.
have := IH blanks.-1 _ (c |: start); rewrite cardsU1 new add1n subnS E; apply => //; first by move: some; clear; lia.
move=> x y /setU1P[->|hx] /setU1P[->|hy] // same; [ | | exact: valid]; case/negP: blank.
  by rewrite same imset_f.
by rewrite -same imset_f.
Qed.

(** Step 5. With their negations the labels are twice as many, and still none is part of another. *)
Lemma few_labels (F : {set label}) : (forall l, l \in F -> is_label l) -> {in F &, forall l l' : label, l \subset l' -> l = l'} ->
  {in F &, forall l l' : label, exists2 c, c \in l & c \in l'} -> #|F| <= most_labels m.
Proof.
move=> labels antichain meet; pose flip (c : Place * bool) := (c.1, ~~ c.2); have flipK : involutive flip by case=> p [].
pose opposite (l : label) := flip @^-1: l; have oppositeK : involutive opposite by move=> l; apply/setP => c; rewrite !inE flipK.
have apart l l' : l \in F -> l' \in F -> ~~ (l \subset opposite l').
  move=> hl hl'; have [c hc hc'] := meet l l' hl hl'; apply/subsetPn; exists c => //; rewrite inE.
  by apply/negP => /(labels l' hl' c _ hc')/(_ erefl)/(congr1 snd) /=; case: c.2.
have mirror l l' : (opposite l \subset opposite l') = (l \subset l').
  by apply/idP/idP => /(preimsetS flip) //; rewrite -!/(opposite _) !oppositeK.
pose F2 := F :|: opposite @^-1: F; have labels2 l : l \in F2 -> is_label l.
  case/setUP => [/labels //|]; rewrite inE => /labels inj c c' hc hc' E.
  by apply/(can_inj flipK)/inj; rewrite ?inE ?flipK.
have /(_ _)/(_ _)/wrap[l l'||] := @few_chains F2 set0 labels2.
- rewrite !inE => /orP[] hl /orP[] hl' sub; first exact: antichain.
  + by move: (apart _ _ hl hl'); rewrite oppositeK sub.
  + by move: (apart _ _ hl hl'); rewrite mirror sub.
  by apply/(can_inj oppositeK)/antichain; rewrite ?mirror.
- by move=> c; rewrite inE.
have size2 : #|F2| = #|F| * 2.
  rewrite cardsU (card_preimset _ (can_inj oppositeK)) (_ : _ :&: _ = set0) ?cards0 ?subn0 ?muln2 ?addnn //.
  by apply/setP => l; rewrite !inE; apply/andP => -[hl /(apart _ _ hl)]; rewrite oppositeK subxx.
have pos : 0 < chains 0 by rewrite muln_gt0 fact_gt0 expn_gt0.
rewrite cards0 => total; rewrite -(@leq_pmul2r 2) // -size2 -(leq_pmul2r pos) (leq_trans _ (leq_mul (leqnn _) total)) //.
rewrite -sum_nat_const big_distrr big_mkcondr leq_sum //= => l hl; rewrite sub0set subn0; have small := label_size (labels2 l hl).
have -> : chains 0 = 'C(m, #|l|) * 2 ^ #|l| * (#|l|`! * chains #|l|).
  by rewrite /chains subn0 -{1}(bin_fact small) -{3}(subnKC small) expnD; move: 'C(_, _) _`! _`! (2 ^ _) (2 ^ _); clear; lia.
have : 0 < #|l|.
  by apply/card_gt0P; move: hl; rewrite !inE => /orP[] hl; have [c + _] := meet _ _ hl hl; rewrite ?inE; eauto.
case: #|l| small => // k; rewrite -in_universe => listed _; rewrite expnSr leq_mul // mulnA leq_mul // /most_labels foldrE big_map.
by rewrite (big_rem k listed) leq_maxl.
Qed.

End Labels.

Section Affine.
Variable I : finType.
Implicit Types (u v w : {set I}) (A : {set {set I}}).

Definition xor3 u v w : {set I} := [set i | (i \in u) (+) (i \in v) (+) (i \in w)].
Definition is_affine A : bool := [forall u in A, forall v in A, forall w in A, xor3 u v w \in A].

Lemma is_affineP A : reflect (forall u v w, u \in A -> v \in A -> w \in A -> xor3 u v w \in A) (is_affine A).
Proof.
apply: (iffP forall_inP) => [each u v w /each/forall_inP + hv|each u hu]; first by move=> /(_ v hv)/forall_inP; apply.
by apply/forall_inP => v hv; apply/forall_inP => w; apply: each.
Qed.

(** Step 1. Each affine space that does not hold A halves it. *)
Lemma set_aside (X : finType) (no : X -> {set {set I}}) k A : is_affine A -> #|A| < 2 ^ k ->
  exists2 D : {set X}, #|D| <= k & forall x u, is_affine (A :&: no x) -> u \in A -> (forall y, y \in D -> u \in no y) -> u \in no x.
Proof.
move=> + + ; suff each B : is_affine B -> B \subset A -> #|B| < 2 ^ k ->
    exists2 D : {set X}, #|D| <= k & forall x u, is_affine (A :&: no x) -> u \in B -> (forall y, y \in D -> u \in no y) -> u \in no x.
  by move/each; apply.
elim: k B => [|k IH] B /is_affineP closed /subsetP sub small.
  by exists set0; rewrite ?cards0 // => x u _; move: small; rewrite ltnS leqn0 cards_eq0 => /eqP->; rewrite inE.
have [/existsP[y /andP[/is_affineP pins /subsetPn[v hv out]]]|/existsPn none] := boolP [exists y, is_affine (A :&: no y) && ~~ (B \subset no y)]; last first.
  by exists set0; rewrite ?cards0 // => x u pins hu _; move: (none x); rewrite pins negbK => /subsetP; apply.
have inner u1 u2 u3 : u1 \in B :&: no y -> u2 \in B :&: no y -> u3 \in B :&: no y -> xor3 u1 u2 u3 \in B :&: no y.
  move=> /setIP[b1 ?] /setIP[b2 ?] /setIP[b3 ?]; rewrite inE closed //.
  by have /setIP[] // : xor3 u1 u2 u3 \in A :&: no y by apply: pins; rewrite inE sub.
have [|||D few each] := IH (B :&: no y); [exact/is_affineP | by apply/subsetP => u /setIP[/sub] | | ].
  case: (set_0Vmem (B :&: no y)) => [->|[w hw]]; first by rewrite cards0 expn_gt0.
  suff : #|B :&: no y| <= #|B :\: no y| by move: small (cardsID (no y) B); rewrite expnS; move: (2 ^ k); clear; lia.
  have moveK : involutive (xor3 v w) by move=> u; apply/setP => i; rewrite !inE addKb.
  rewrite -(card_imset _ (can_inj moveK)) card_le // => _ /imsetP[u hu ->].
  have inB : xor3 v w u \in B by apply: closed => //; [case/setIP: hw | case/setIP: hu].
  rewrite inE inB andbT; apply: contra out => inside; suff -> : v = xor3 (xor3 v w u) w u by case/setIP: (inner (xor3 v w u) w u (introT setIP (conj inB inside)) hw hu).
  by apply/setP => i; rewrite !inE; case: (i \in v) (i \in w) (i \in u) => [] [] [].
exists (y |: D); first by rewrite cardsU1 -add1n leq_add ?leq_b1.
by move=> x u pins' hu all_no; apply: each => // [|z hz]; rewrite ?inE ?hu all_no // !inE ?eqxx ?hz ?orbT.
Qed.

End Affine.

Section Readers.
Variables (s : nat) (X : finType) (yes : X -> {set 'I_s} -> bool) (reads : X -> {set 'I_s}).
Hypothesis local : forall x (u v : {set 'I_s}), {in reads x, u =i v} -> yes x u = yes x v.
Hypothesis pairs : forall S : {set X}, #|S| <= 2 -> exists u, forall x, yes x u = (x \in S).

Lemma few_readers (V : {set 'I_s}) (m := 2 ^ #|V|) (t := s - #|V|) :
  #|[set x | (V \subset reads x) && (#|reads x :\: V| == 2)]| <= (m + most_labels m) * t + m.
Proof.
set G := [set _ | _]; pose Place := [finType of {ffun {i | i \in V} -> bool}]; pose place (u : {set 'I_s}) : Place := [ffun i => val i \in u].
have places : #|Place| = m by rewrite card_ffun card_sig card_bool.
have placeP u v : place u = place v -> {in V, u =i v} by move=> /ffunP E i hi; move: (E (exist _ i hi)); rewrite !ffunE.
have outside : #|~: V| = t by rewrite cardsCs setCK card_ord.
pose at_ p := [set u | place u == p]; pose no x := [set u | ~~ yes x u]; pose pins x p := is_affine (at_ p :&: no x).
have closed p u v w : u \in at_ p -> v \in at_ p -> w \in at_ p -> xor3 u v w \in at_ p.
  rewrite !inE => /eqP<- /eqP/placeP Ev /eqP/placeP Ew; apply/eqP/ffunP => -[i hi]; rewrite !ffunE inE /= Ev // Ew //; exact: addbK.
have /fin_all_exists2[D fewD aside] p : exists2 D : {set X}, #|D| <= t.+1 &
    forall x u, pins x p -> u \in at_ p -> (forall y, y \in D -> u \in no y) -> u \in no x.
  apply: set_aside; first exact/is_affineP/closed.
  rewrite (@leq_ltn_trans (2 ^ t)) ?ltn_exp2l // -outside -card_powerset -(@card_in_imset _ _ (fun u => u :\: V)).
    by apply: card_le => _ /imsetP[u _ ->]; rewrite inE subsetDr.
  move=> u v /[!inE] /eqP<- /eqP/placeP E /setP E'; apply/setP => i; move: (E i) (E' i); rewrite !inE.
  by case: (i \in V) => // ->.
pose R := G :\: \bigcup_p D p; pose ends x := reads x :\: V.
suff : #|R| <= t * most_labels m.
  have : #|G :&: \bigcup_p D p| <= m * t.+1.
    rewrite (leq_trans (subset_leq_card (subsetIr _ _))) // -places -sum_nat_const.
    by elim/big_rec2: _ => [|p k A _ le]; rewrite ?cards0 // (leq_trans (leq_card_setU _ _)) // leq_add.
  by rewrite -(cardsID (\bigcup_p D p) G) -/R; move: (m) (t) (most_labels m); clear; lia.
have agree x u v : place u = place v -> {in ends x, u =i v} -> yes x u = yes x v.
  by move=> /placeP E E'; apply: local => i hi; have [/E|new] := boolP (i \in V); rewrite // E' // inE new.
have two x : x \in R -> #|ends x| == 2 by case/setDP; rewrite inE => /andP[].
(* Step 2. A reader that does not pin says yes to just one value of its two bits. *)
have unique x u v : x \in R -> ~~ pins x (place u) -> place v = place u -> yes x u -> yes x v -> {in ends x, u =i v}.
  move=> /two/cards2P[i [j [_ Eends]]] /forall_inPn[w1 /setIP[a1 n1] /forall_inPn[w2 /setIP[a2 n2] /forall_inPn[w3 /setIP[a3 n3]]]].
  rewrite inE closed //= inE negbK => y0 Ev yu yv; have /[!inE] /eqP a0 := closed _ _ _ _ a1 a2 a3.
  have differ w z : w \in at_ (place u) -> w \in no x -> place z = place u -> yes x z -> ((i \in w) != (i \in z)) || ((j \in w) != (j \in z)).
    rewrite !inE -negb_and => /eqP<- nw Ez yz; apply: contra nw => /andP[/eqP Ei /eqP Ej].
    by rewrite (agree x w z) // Eends => k /set2P[]->.
  have same z : place z = place u -> yes x z -> (i \in z) = (i \in xor3 w1 w2 w3) /\ (j \in z) = (j \in xor3 w1 w2 w3).
    move=> Ez yz; move: (differ _ _ a1 n1 Ez yz) (differ _ _ a2 n2 Ez yz) (differ _ _ a3 n3 Ez yz).
    move: (differ _ _ a1 n1 a0 y0) (differ _ _ a2 n2 a0 y0) (differ _ _ a3 n3 a0 y0); rewrite !inE.
    by case: (i \in w1) (i \in w2) (i \in w3) (j \in w1) (j \in w2) (j \in w3) (i \in z) (j \in z) => [] [] [] [] [] [] [] [].
  by have [[iu ju] [iv jv]] := (same u erefl yu, same v Ev yv); rewrite Eends => k /set2P[]->; rewrite ?iu ?iv ?ju ?jv.
pose label x i := [set c : Place * bool | ~~ pins x c.1 && [exists u, [&& place u == c.1, yes x u & (i \in u) == c.2]]].
have valid x i : x \in R -> i \in ends x -> is_label (label x i).
  move=> hx hi [p b] [p' b']; rewrite !inE /= => /andP[free /existsP[u /and3P[/eqP Eu yu /eqP<-]]] /andP[_ /existsP[v /and3P[/eqP Ev yv /eqP<-]]] E.
  by rewrite (unique x u v) ?Eu ?Ev // E.
have stored (S : {set X}) : S \subset R -> #|S| <= 2 -> exists u, forall x, x \in R -> (x \in S) = [forall i in ends x, (place u, i \in u) \in label x i].
  move=> /subsetP sub /pairs[u right]; exists u => x hx; rewrite -right; apply/idP/forall_inP => [yu i _|each].
    rewrite inE /=; apply/andP; split; last by apply/existsP; exists u; rewrite yu !eqxx.
    apply: contraL yu => /aside/(_ _)/(_ _) is_no; suff : u \in no x by rewrite inE.
    by apply: is_no => [|y hy]; rewrite inE // right; apply/negP => /sub/setDP[_ /bigcupP[]]; exists (place u).
  have /card_gt0P[i /each] : 0 < #|ends x| by rewrite (eqP (two x hx)).
  rewrite inE /= => /andP[free /existsP[v /and3P[/eqP Ev yv _]]]; rewrite (agree x u v) // => j hj.
  suff /(valid x j hx hj _ _ (each j hj))/(_ erefl)[] : (place u, j \in v) \in label x j by [].
  by rewrite inE /= free; apply/existsP; exists v; rewrite Ev yv !eqxx.
(* Step 4. *)
pose charged i := [set x in R | (i \in ends x) && [forall y in R, (i \in ends y) && (label y i \subset label x i) ==> (y == x)]].
have covered x : x \in R -> exists2 i, i \in ~: V & x \in charged i.
  move=> hx; have [/exists_inP[i /setDP[_ ?] ?]|/exists_inPn none] := boolP [exists i in ends x, x \in charged i]; first by exists i; rewrite // inE.
  have /fin_all_exists[y other] i : exists y, i \in ends x -> [/\ y \in R, i \in ends y, label y i \subset label x i & y != x].
    have [hi|_] := boolP (i \in ends x); last by exists x.
    by move: (none i hi); rewrite inE hx hi => /forall_inPn[y hy]; rewrite negb_imply => /andP[/andP[? ?] ?]; exists y.
  have [||u right] := stored (y @: ends x); first by apply/subsetP => _ /imsetP[i /other[? _ _ _] ->].
    by rewrite -(eqP (two x hx)) leq_imset_card.
  have /imsetP[i /other[_ _ _ /eqP + /esym //]] : x \in y @: ends x.
  rewrite right //; apply/forall_inP => i hi; have [hy iy /subsetP sub _] := other i hi; apply: sub.
  by move: (imset_f y hi); rewrite right // => /forall_inP; apply.
rewrite -outside -sum_nat_const (@leq_trans #|\bigcup_(i in ~: V) charged i|) //; first by apply: card_le => x /covered/bigcupP.
elim/big_rec2: _ => [|i k A _ le]; rewrite ?cards0 // (leq_trans (leq_card_setU _ _)) // leq_add //.
have least x y : x \in charged i -> y \in charged i -> label x i \subset label y i -> x = y.
  by case/setIdP => hx /andP[ix _] /setIdP[_ /andP[_ /forall_inP/(_ x hx)]] + sub; rewrite ix sub => /eqP.
rewrite -places -(@card_in_imset _ _ (label^~ i)) => [|x y hx hy E]; last by apply: least; rewrite ?E.
apply: few_labels => [_ /imsetP[x /setIdP[hx /andP[hi _]] ->]|_ _ /imsetP[x hx ->] /imsetP[y hy ->]|]; first exact: valid.
  by move/(least x y hx hy)->.
(* Step 3. *)
move=> _ _ /imsetP[x /setIdP[hx /andP[ix _]] ->] /imsetP[y /setIdP[hy /andP[iy _]] ->].
have [||u right] := stored [set x; y]; rewrite ?cards2 ?ltnS ?leq_b1 ?subUset ?sub1set ?hx //.
by exists (place u, i \in u); [move: (set21 x y) | move: (set22 x y)]; rewrite right // => /forall_inP; apply.
Qed.

End Readers.

Theorem link U n s k (m := 2 ^ k) : 2 <= n -> k.+2 <= s -> solvable false U n s k.+2 ->
  U * 'C(k.+2, k) <= 'C(s, k) * ((m + most_labels m) * (s - k) + m).
Proof.
move=> n2 room [query [fit /memory_function[mem right]]].
pose bits (u : {set 'I_s}) : memory := fun i => [exists j in u, val j == i].
have bitsE u (i : 'I_s) : bits u i = (i \in u) by apply/exists_inP/idP => [[j + /eqP/val_inj<-]|] //; exists i.
have /fin_all_exists2[reads wide covers] (x : 'I_U) : exists2 N : {set 'I_s}, #|N| = k.+2 & forall i : 'I_s, val i \in addresses (query x) -> i \in N.
  have /andP[low narrow] := fit x (ltn_ord x); pose A := [set i : 'I_s | val i \in addresses (query x)].
  have small : #|A| <= k.+2 by rewrite card_listed.
  have [|B sub sizeB] := @subset_of_size _ (~: A) (k.+2 - #|A|); first by rewrite (cardsCs (~: A)) setCK card_ord leq_sub2r.
  exists (A :|: B) => [|i hi]; last by rewrite !inE hi.
  by rewrite cardsU setIC disjoint_setI0 ?disjoints_subset // cards0 sizeB subn0 subnKC.
have same (x : 'I_U) (m1 m2 : memory) : (forall i, i \in reads x -> m1 i = m2 i) -> answer (query x) m1 = answer (query x) m2.
  by move=> E; apply: answer_agree => i hi; apply: (E (Ordinal (allP (fits_below (fit x (ltn_ord x))) i hi))); apply: covers.
apply: (@leq_trans (\sum_(V : {set 'I_s} | #|V| == k) #|[set x | (V \subset reads x) && (#|reads x :\: V| == 2)]|)).
  under eq_bigr do rewrite -sum1dep_card big_mkcond.
  rewrite exchange_big -{1}[U]card_ord -sum_nat_const leq_sum // => x _; rewrite -big_mkcondr sum1dep_card -(wide x) -cards_draws.
  by apply: card_le => V /[!inE] /andP[sub /eqP E]; rewrite sub cardsDS // wide E eqxx -addn2 addKn.
rewrite -[in 'C(s, k)](card_ord s) -card_draws -sum_nat_cond_const leq_sum // => V /eqP E; rewrite /m -E.
apply: (@few_readers _ _ (fun (x : 'I_U) u => answer (query x) (bits u))) => [x u v E'|S few].
  by apply: same => i /E'; rewrite !bitsE.
by exists [set i : 'I_s | mem S i] => x; rewrite -right ?(leq_trans few) //; apply: same => i _; rewrite bitsE inE.
Qed.
