(** Counting in finite sets: ways to keep a constant share of one, and Hall's theorem. *)
From mathcomp Require Import all_ssreflect zify.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma card_le (I : finType) (A B : {set I}) : (forall i, i \in A -> i \in B) -> #|A| <= #|B|.
Proof. by move/subsetP/subset_leq_card. Qed.

Lemma card_split (I : finType) (A : {set I}) (p : pred I) : #|A| = #|[set i in A | p i]| + #|[set i in A | ~~ p i]|.
Proof. by rewrite -(cardsID [set i | p i] A); congr (_ + _); apply: eq_card => i; rewrite !inE // andbC. Qed.

Lemma card_listed s (l : seq nat) : all (fun i => i < s) l -> #|[set i : 'I_s | val i \in l]| = size (undup l).
Proof.
move=> /allP low; rewrite cardE -(size_map val); apply/perm_size/uniq_perm => [||i]; rewrite ?undup_uniq ?(map_inj_uniq val_inj) ?enum_uniq //.
by rewrite mem_undup; apply/mapP/idP => [[j + ->]|hi]; [ | exists (Ordinal (low i hi))]; rewrite ?mem_enum ?inE.
Qed.

Lemma subset_of_size (I : finType) (A : {set I}) k : k <= #|A| -> exists2 B : {set I}, B \subset A & #|B| = k.
Proof.
case/card_geqP => l [ul <- sub]; exists [set i in l]; last by rewrite cardsE; apply/card_uniqP.
by apply/subsetP => i; rewrite inE; apply: sub.
Qed.

Lemma digits_inj base x y i j : x * base + i = y * base + j -> i < base -> j < base -> x = y /\ i = j.
Proof. by move/(congr1 (edivn^~ base)) => + hi hj; rewrite !edivn_eq // => -[]. Qed.

Lemma digits_lt base most x i : x < most -> i < base -> x * base + i < most * base.
Proof. by nia. Qed.

Lemma commonest (I : finType) (A : {set I}) (code : I -> nat) M : (forall i, i \in A -> code i < M) ->
  exists r, #|A| <= M * #|[set i in A | code i == r]|.
Proof.
move=> below; suff [r le] : exists r, #|[set i in A | code i < M]| <= M * #|[set i in A | code i == r]|.
  by exists r; apply: leq_trans le; apply: card_le => i hi; rewrite inE hi below.
elim: M {below} => [|M [r IH]]; first by exists 0; rewrite leqn0 cards_eq0; apply/eqP/setP => i; rewrite !inE andbF.
have split : #|[set i in A | code i < M.+1]| <= #|[set i in A | code i == M]| + #|[set i in A | code i < M]|.
  by apply: leq_trans (leq_card_setU _ _); apply: card_le => i; rewrite !inE ltnS leq_eqVlt andb_orr.
case: (leqP #|[set i in A | code i == M]| #|[set i in A | code i == r]|) => [le|/ltnW le]; [exists r | exists M].
  by rewrite mulSn (leq_trans split) // leq_add.
by rewrite mulSn (leq_trans split) // leq_add2l (leq_trans IH) // leq_mul.
Qed.

Lemma card_by_code (I : finType) (A : {set I}) (code : I -> nat) M : (forall i, i \in A -> code i < M) ->
  {in A &, injective code} -> #|A| <= M.
Proof.
move=> below inj; rewrite cardE -(size_map code) -(size_iota 0 M) uniq_leq_size //.
  by rewrite map_inj_in_uniq ?enum_uniq // => i j; rewrite !mem_enum; apply: inj.
by move=> _ /mapP[i + ->]; rewrite mem_enum mem_iota => /below.
Qed.

Lemma card_pairs (I J : finType) (A : {set I}) (B : I -> {set J}) N c : (forall i, i \in A -> N <= c * #|B i|) ->
  #|A| * N <= c * #|[set p | (p.1 \in A) && (p.2 \in B p.1)]|.
Proof.
move=> each; rewrite -sum_nat_const -sum1dep_card -(pair_big_dep (fun i => i \in A) (fun i j => j \in B i) (fun _ _ => 1)) big_distrr.
by apply: leq_sum => i /each; rewrite sum1_card.
Qed.

Section Classes.
Variables (I : finType) (Key : eqType) (key : I -> Key).

Definition class (F : {set I}) (z : Key) : {set I} := [set j in F | key j == z].

Lemma class_by_class (B D : {set I}) c : (forall i, i \in B -> #|class B (key i)| <= c * #|class D (key i)|) -> #|B| <= c * #|D|.
Proof.
elim: {B}_.+1 {-2}B (ltnSn #|B|) D => // k IH B small D each; case: (set_0Vmem B) => [->|[i hi]]; first by rewrite cards0.
pose own j := key j == key i; rewrite (card_split B own) (card_split D own) mulnDr leq_add ?each // IH // => [|j].
  rewrite -ltnS (leq_trans _ small) // ltnS [X in _ < X](card_split B own) -add1n leq_add2r card_gt0.
  by apply/set0Pn; exists i; rewrite inE hi /own /=.
rewrite inE => /andP[/each + other]; congr (_ <= c * _); apply: eq_card => l; rewrite !inE /own.
all: by case: (key l =P key j) => [->|]; rewrite ?other ?andbT ?andbF.
Qed.

(** If there are few classes, then half of the set lies in large ones. *)
Lemma large_classes (F : {set I}) (code : I -> nat) R : (forall i, i \in F -> code i < R) ->
  {in F &, forall i j, code i = code j -> key i = key j} ->
  #|F| <= 2 * #|[set i in F | #|F| <= 2 * R * #|class F (key i)|]|.
Proof.
move=> below same; set large := fun i => #|F| <= 2 * R * #|class F (key i)|.
rewrite {1}(card_split F large); have := card_split F large; set small := [set i in F | ~~ large i].
suff : 2 * #|small| <= #|F| by rewrite /large; lia.
have [i /setIdP[/below //]|r le] := @commonest _ small code R.
case: (set_0Vmem [set i in small | code i == r]) le => [->|[i]]; first by rewrite cards0; lia.
case/setIdP => /setIdP[hi]; rewrite -ltnNge => /ltnW few /eqP E le; apply: leq_trans few.
rewrite -mulnA leq_mul2l (leq_trans le) // leq_mul // card_le // => j /setIdP[/setIdP[hj _] /eqP E'].
by rewrite inE hj (same j i) ?E /=.
Qed.

Variables (X : finType) (copy : I -> nat -> X).

Definition determines (F : {set I}) (e : nat) : Prop := {in F &, forall i j, key i = key j -> copy i e = copy j e}.
Definition is_clear (kept : seq nat) (W : {set X}) (j : I) : bool := all (fun e => copy j e \notin W) kept.

(** Say that the key determines a kept element only in tiny subsets. Then in most classes, half of the
    copies avoid any m given elements. The other classes are covered by few such subsets. *)
Lemma spread (F : {set I}) (kept : seq nat) m :
  (forall e (G : {set I}), e \in kept -> G \subset F -> determines G e -> 4 * (size kept * m) * #|G| <= #|F|) ->
  exists G : {set I}, [/\ G \subset F, #|F| <= 2 * #|G| & forall i (W : {set X}), i \in G -> #|W| <= m ->
    #|class G (key i)| <= 2 * #|[set j in class G (key i) | is_clear kept W j]|].
Proof.
move=> tiny; pose blocks z (W : {set X}) := (#|W| <= m) && (2 * #|[set j in class F z | is_clear kept W j]| < #|class F z|).
pose w z := odflt set0 (pick (blocks z)); pose bad i := [exists W, blocks (key i) W].
have narrow z : #|w z| <= m by rewrite /w; case: pickP => [W /andP[]|] //=; rewrite cards0.
have same (p : pred Key) i : p (key i) -> class [set j in F | p (key j)] (key i) = class F (key i).
  by move=> pi; apply/setP => j; rewrite !inE; case: eqP => [->|]; rewrite ?pi ?andbT ?andbF.
exists [set i in F | ~~ bad i]; split; first by apply/subsetP => i /setIdP[].
  pose D := [set j in F | ~~ is_clear kept (w (key j)) j].
  have : #|[set i in F | bad i]| <= 2 * #|D|.
    apply: class_by_class => i /setIdP[_ hi]; rewrite (same (fun z => [exists W, blocks z W])) //.
    have /andP[_] : blocks (key i) (w (key i)) by case/existsP: hi => W; rewrite /w; case: pickP => // ->.
    have -> : class D (key i) = [set j in class F (key i) | ~~ is_clear kept (w (key i)) j].
      by apply/setP => j; rewrite !inE; case: eqP => [->|]; rewrite ?andbT ?andbF.
    by have := card_split (class F (key i)) (is_clear kept (w (key i))); lia.
  suff : 4 * #|D| <= #|F| by have := card_split F bad; lia.
  pose hit j e := copy j e \in w (key j); have hits j : j \in D -> has (hit j) kept.
    by case/setIdP => _ /allPn[e he /negPn ?]; apply/hasP; exists e.
  have [j /hits|p le] := @commonest _ D (fun j => find (hit j) kept) (size kept); first by rewrite has_find.
  set D1 := [set _ in _ | _] in le; set e := nth 0 kept p.
  have at_e j : j \in D1 -> hit j e by case/setIdP => /hits/(nth_find 0) + /eqP E; rewrite E.
  have [j /at_e hj|r le'] := @commonest _ D1 (fun j => index (copy j e) (enum (w (key j)))) m.
    by apply: leq_trans (narrow (key j)); rewrite cardE index_mem mem_enum.
  set D2 := [set _ in _ | _] in le'; case: (set_0Vmem D1) le => [->|[j /setIdP[/hits + /eqP E]]]; first by rewrite cards0; lia.
  rewrite has_find E => /(mem_nth 0) he le; apply: leq_trans (tiny e D2 he _ _).
  - by rewrite -!mulnA leq_mul2l (leq_trans le) // leq_mul.
  - by apply/subsetP => i /setIdP[/setIdP[/setIdP[]]].
  move=> i i' /setIdP[/at_e + /eqP Ei] /setIdP[/at_e + /eqP Ei'] Ekey; rewrite /hit -mem_enum => hi.
  by rewrite -mem_enum => hi'; rewrite -(nth_index (copy i e) hi) Ei -Ei' Ekey nth_index.
move=> i W /setIdP[_ good] few; rewrite (same (fun z => ~~ [exists W, blocks z W])) //.
by move/existsPn/(_ W): good; rewrite /blocks few -leqNgt.
Qed.

End Classes.

(** Each x objects to at most d others. Some x has at most d objectors: keep it, and drop both kinds. *)
Lemma independent (X : finType) (W : X -> {set X}) d (P : {set X}) : (forall x, #|W x| <= d) ->
  exists Q : {set X}, [/\ Q \subset P, #|P| <= (2 * d).+1 * #|Q| & {in Q &, forall x y, y \in W x -> y = x}].
Proof.
move=> narrow; elim: {P}_.+1 {-2}P (ltnSn #|P|) => // k IH P small.
case: (set_0Vmem P) => [->|[x0 some]]; first by exists set0; rewrite sub0set cards0; split => // x; rewrite inE.
pose objectors x := [set y in P | x \in W y]; case: (arg_minnP (fun x => #|objectors x|) some) => x hx least.
have few : #|objectors x| <= d.
  rewrite -(@leq_pmul2l #|P|); last by apply/card_gt0P; exists x.
  rewrite -!sum_nat_const (leq_trans (leq_sum _ least)) //; under eq_bigr do rewrite -sum1dep_card big_mkcondr.
  rewrite exchange_big leq_sum // => y _; rewrite -big_mkcondr sum1dep_card (leq_trans _ (narrow y)) // card_le //.
  by move=> z /setIdP[].
pose gone := x |: (W x :|: objectors x); have [|Q [/subsetDP[sub /disjointFr apart] many free]] := IH (P :\: gone).
  rewrite -ltnS (leq_trans _ small) // ltnS proper_card //; apply/properP; split; first exact: subsetDl.
  by exists x; rewrite // !inE eqxx.
have new : x \notin Q by apply/negP => /apart; rewrite !inE eqxx.
exists (x |: Q); split; first by rewrite subUset sub1set sub andbT.
  rewrite cardsU1 new mulnS -(cardsID gone P) leq_add // (leq_trans (subset_leq_card (subsetIr _ _))) // cardsU1 cardsU.
  by have := narrow x; lia.
move=> y z /setU1P[->|hy] /setU1P[->|hz] //; last exact: free.
  by move=> objects; move: (apart z hz); rewrite !inE objects orbT.
by move=> objects; move: (apart y hy); rewrite !inE objects (subsetP sub) ?orbT.
Qed.

(** Dropping small classes, for several keys at once, keeps half. R has one element of each class. *)
Lemma only_large_classes (X : finType) (J Key : eqType) (key : J -> X -> Key) (keys : seq J) (P : {set X}) :
  exists Q : {set X}, [/\ Q \subset P, #|P| <= 2 * #|Q| & forall A, A \in keys -> exists R : {set X},
    [/\ R \subset P, {in R &, injective (key A)} & forall x, x \in Q -> #|P| <= 2 * size keys * #|R| * #|class (key A) Q (key A x)|]].
Proof.
pose first A x := odflt x [pick y in P | key A y == key A x].
have firstP A x : x \in P -> [pick y in P | key A y == key A x] = Some (first A x) /\ first A x \in class (key A) P (key A x).
  by move=> hx; rewrite /first inE; case: pickP => [//|/(_ x)]; rewrite hx eqxx.
pose least A := #|P| %/ (2 * size keys * #|first A @: P|); pose toll (B : {set X}) := \sum_(A <- keys) least A * #|first A @: B|.
have [Q [sub many large]] : exists Q : {set X}, [/\ Q \subset P, #|P| <= #|Q| + toll P &
    forall A x, A \in keys -> x \in Q -> least A < #|class (first A) Q (first A x)|].
  move: (P) => B; elim: {B}_.+1 {-2}B (ltnSn #|B|) => // k IH B small.
  have [|/hasPn fine] := boolP (has (fun A => [exists x in B, #|class (first A) B (first A x)| <= least A]) keys); last first.
    by exists B; rewrite leq_addr; split => // A x /fine/exists_inPn each /each; rewrite ltnNge.
  case/hasP => A hA /exists_inP[x hx few]; pose B' := [set y in B | first A y != first A x].
  have less : B' \subset B by apply/subsetP => y /setIdP[].
  have [|Q [sub many large]] := IH B'.
    by rewrite -ltnS (leq_trans _ small) // ltnS proper_card //; apply/properP; split => //; exists x; rewrite // inE eqxx andbF.
  exists Q; split => //; first exact: subset_trans less.
  suff : least A + toll B' <= toll B by move: few many; rewrite (card_split B (fun y => first A y == first A x)) -/B' /class; lia.
  rewrite /toll !(big_rem A hA) /= addnA -mulnS leq_add //; last by apply: leq_sum => A' _; rewrite leq_mul // subset_leq_card ?imsetS.
  rewrite leq_mul // proper_card //; apply/properP; split; first exact: imsetS.
  by exists (first A x); [apply: imset_f | apply/imsetP => -[y /setIdP[_ /eqP + /esym]]].
exists Q; split => // [|A hA].
  suff : 2 * toll P <= #|P| by lia.
  case: (posnP (size keys)) => [/size0nil E|some]; first by rewrite /toll E big_nil.
  rewrite -(leq_pmul2l some) -[in X in _ <= X]sum1_size big_distrl mulnA big_distrr leq_sum //= => A _.
  by rewrite mul1n mulnCA (mulnC (size keys)) leq_trunc_div.
exists (first A @: P); split.
- by apply/subsetP => _ /imsetP[x /(firstP A)[_ /setIdP[hx _]] ->].
- move=> _ _ /imsetP[x /(firstP A)[Ex /setIdP[_ /eqP Kx]] ->] /imsetP[y /(firstP A)[Ey /setIdP[_ /eqP Ky]] ->].
  by rewrite Kx Ky => E; move: Ex; rewrite E Ey => -[].
move=> x hx; have xP := subsetP sub x hx; have pos : 0 < 2 * size keys * #|first A @: P|.
  by rewrite !muln_gt0 /=; apply/andP; split; [case: (keys) hA | apply/card_gt0P; exists (first A x); apply: imset_f].
rewrite (leq_trans (ltnW (ltn_ceil _ pos))) // mulnC leq_mul // (leq_trans (large A x hA hx)) // card_le // => y /setIdP[hy /eqP E].
have [[_ /setIdP[_ /eqP<-]] [_ /setIdP[_ Ky]]] := (firstP A x xP, firstP A y (subsetP sub y hy)).
by rewrite inE hy -E eq_sym.
Qed.

(** Hall's theorem, by Rado's proof: of two choices for one item, one can be dropped. *)
Lemma hall (E V : finType) (f0 : E -> V) (A : {set E}) (N : E -> {set V}) :
  (forall B : {set E}, B \subset A -> #|B| <= #|\bigcup_(e in B) N e|) -> exists2 f : E -> V, {in A, forall e, f e \in N e} & {in A &, injective f}.
Proof.
move En : (\sum_e #|N e|) => k; elim/ltn_ind: k N En => k IH N En enough.
have [/exists_inP[e he /card_gt1P[u [v [hu hv other]]]]|/exists_inPn single] := boolP [exists e in A, 1 < #|N e|]; last first.
  pose f e := odflt (f0 e) [pick v in N e]; have only e : e \in A -> N e = [set f e].
    move=> he; have /cards1P[v E1] : #|N e| == 1.
      by rewrite eqn_leq leqNgt single //; move: (enough [set e]); rewrite sub1set cards1 big_set1; apply.
    by rewrite /f E1; case: pickP => [? /set1P->|/(_ v)]; rewrite ?set11.
  exists f => [e /only->|e e' he he' same]; first exact: set11.
  move: (enough [set e; e']); rewrite subUset !sub1set he he' bigcup_setU !big_set1 !only // same setUid cards1 cards2 => /(_ isT).
  by case: eqP.
pose less w e' := if e' == e then N e :\ w else N e'; have sub w e' : less w e' \subset N e' by rewrite /less; case: eqP => [->|]; rewrite ?subsetDl.
pose fails w (B : {set E}) := (B \subset A) && (#|\bigcup_(e' in B) less w e'| < #|B|).
have works w : w \in N e -> ~~ [exists B, fails w B] -> exists2 f : E -> V, {in A, forall e, f e \in N e} & {in A &, injective f}.
  move=> hw /existsPn fine; have [||f inside inj] := IH _ _ (less w) erefl.
  - by rewrite -En (bigD1 e) // [X in _ < X](bigD1 e) //= -addSn leq_add ?leq_sum // => [|? _]; rewrite ?subset_leq_card // /less eqxx (cardsD1 w (N e)) hw.
  - by move=> B inA; move: (fine B); rewrite /fails inA -leqNgt.
  by exists f => // e' /inside/(subsetP (sub w e')).
have [/existsP[B1 /andP[in1 few1]]|/(works u hu)] // := boolP [exists B, fails u B].
have [/existsP[B2 /andP[in2 few2]]|/(works v hv)] // := boolP [exists B, fails v B].
have has_e w (B : {set E}) : B \subset A -> #|\bigcup_(e' in B) less w e'| < #|B| -> e \in B.
  move=> /enough le; apply: contraLR => new; rewrite -leqNgt (eq_bigr N) // => e' he'; rewrite /less.
  by case: eqP he' new => // -> ->.
have [e1 e2] := (has_e _ _ in1 few1, has_e _ _ in2 few2); move: few1 few2; set X1 := \bigcup_(_ in _) _; set X2 := \bigcup_(_ in _) _.
have : #|B1 :|: B2| <= #|X1 :|: X2|.
  rewrite (leq_trans (enough _ _)) ?subUset ?in1 // card_le // => w /bigcupP[e' + hw]; have [Ee _|ne] := eqVneq e' e.
    by apply/setUP; have [Ew|?] := eqVneq w u; [right | left]; apply/bigcupP; exists e; rewrite // /less eqxx !inE -Ee hw ?Ew andbT.
  by case/setUP => ?; apply/setUP; [left | right]; apply/bigcupP; exists e'; rewrite // /less (negbTE ne).
have : #|(B1 :&: B2) :\ e| <= #|X1 :&: X2|.
  rewrite (leq_trans (enough _ _)) ?(subset_trans (subsetDl _ _)) ?subIset ?in1 // card_le // => w /bigcupP[e' /setD1P[ne /setIP[? ?]] hw].
  by apply/setIP; split; apply/bigcupP; exists e'; rewrite // /less (negbTE ne).
move=> + + + +; move: (cardsUI X1 X2) (cardsUI B1 B2) (cardsD1 e (B1 :&: B2)); rewrite inE e1 e2; clear => *; exfalso; lia.
Qed.
