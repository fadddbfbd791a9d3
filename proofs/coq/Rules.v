(** The six rules of the calculus are sound, and so a claim whose proof passes the check is true.
    Each rule shows that a state is [refuted]: with the constants chosen in this order, no family has it. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Growth Pigeonhole Demands Parts Preparation Claims Copies.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Section Rules.
Variables (n : nat) (decoder : tree) (T a b : nat) (H : hypotheses) (known : seq hypotheses).
Hypotheses (n1 : 0 < n) (b1 : 0 < b) (ba : b <= a) (tables : below T decoder).
Hypothesis earlier : forall H', H' \in known -> claim n decoder a b H'.

Definition occurs (S : state) (g g' d m K K' C t : nat) : Prop :=
  exists (X : finType) reads label (Q : {set X}) (I : finType) copy (F : {set I}),
    prepared n decoder T a b H known reads label Q g g' d m C t /\ family n reads label Q g m C t copy K K' S F.

Definition refuted (S : state) : Prop :=
  forall g, exists g', forall d, exists m, forall K, exists K', eventually (fun C t => ~ occurs S g g' d m K K' C t).

Lemma occurs_less S g g' g1' d m m1 K K' K1' C t : g1' <= g' -> m1 <= m -> K1' <= K' ->
  occurs S g g' d m K K' C t -> occurs S g g1' d m1 K K1' C t.
Proof.
move=> ? ? le [X [reads [label [Q [I [copy [F [ready fam]]]]]]]]; exists X, reads, label, Q, I, copy, F.
split; first exact: prepared_less ready.
by case: (family_less (subxx _) (many fam) le fam) => ? ? ? ? ? each; split => // i /each; apply: has_demands_less.
Qed.

Lemma suppose_rule S p : refuted (State (base_of S) (count_of S) (p :: determined S) (free S) (twins S)) ->
  refuted (State (base_of S) (count_of S) (determined S) (p :: free S) (twins S)) -> refuted S.
Proof.
move=> + + g => /(_ g)[g1 +] /(_ g)[g2 +]; move=> inner next; exists (g1 + g2) => d.
have [[m1 {}inner] [m2 {}next]] := (inner d, next d); exists (m1 + m2) => K.
have [K2 {}next] := next K; have [K1 {}inner] := inner K2; exists (K1 + K2).
apply: (eventually2 inner next) => C t _ _ {}inner {}next [X [reads [label [Q [I [copy [F [ready fam]]]]]]]].
apply/next/(@occurs_less _ _ (g1 + g2) _ _ (m1 + m2) _ _ K2); rewrite ?leq_addl //; exists X, reads, label, Q, I, copy, F; split => //.
case: (family_less (subxx _) (many fam) (leq_addl _ _) fam) => ? ? ? ? few ?; split => //= p' G /predU1P[-> sub det|]; last exact: few.
rewrite ltnNge; apply/negP => large; apply/inner/(@occurs_less _ _ (g1 + g2) _ _ (m1 + m2) _ _ K1); rewrite ?leq_addr //.
exists X, reads, label, Q, I, copy, G; split => //.
by case: (family_less sub large (leq_addr _ _) fam) => ? ? ? ? ? ?; split => //= ? /predU1P[->|]; auto.
Qed.

Lemma too_few_rule S description x : cost T a b H S description [::] (all_cells T (base_of S) (elements_of (base_of S))) = Some x ->
  is_less x (count_of S) -> refuted S.
Proof.
move=> costs less g; exists 0 => d; exists 0 => K; exists 0.
apply: (eventually1 (far_less K less)) => C t _ _ + [X [reads [label [Q [I [copy [F [ready fam]]]]]]]].
have [code [low tells]] := costP n1 tables ready fam costs; rewrite ltnNge (leq_trans (many fam)) // leq_mul //.
apply: card_by_code low _ => i j hi hj /(tells i j hi hj erefl) E; apply: (distinct fam) => // e he.
by apply: (all_cells_own n1 tables ready) he E; apply: (copies fam).
Qed.

(** A contradiction that any one copy gives. *)
Lemma by_one_copy S : (forall g, exists g', forall d, exists m, forall (X : finType) reads label (Q : {set X}) C t c,
  prepared n decoder T a b H known reads label Q g g' d m C t -> is_copy label Q (base_of S) c -> ~ has_demands n reads g m c (twins S)) ->
  refuted S.
Proof.
move=> + g => /(_ g)[g' none]; exists g' => d; have [m {}none] := none d; exists m => K; exists 0, 0 => C C1; exists 0 => t t1.
case=> X [reads [label [Q [I [copy [F [ready fam]]]]]]]; have := leq_trans (amount_gt0 _ C1 t1) (many fam).
by rewrite muln_gt0 => /andP[_ /card_gt0P[i hi]]; apply: none ready (copies fam hi) (forced fam hi).
Qed.

Lemma obstruction_rule S G k : in_base S (involved G) -> (demand_of decoder H S G).1 <= n ->
  excludes_all k (demand_of decoder H S G).2 -> refuted S.
Proof.
move=> inside few none; apply: by_one_copy => g; exists 0 => d; exists (weight g G) => X reads label Q C t c ready hc has_twins.
have /(_ set0)/(_ _)/(_ _)/can_forceP[||A [M [_ _ /setIidPl sub small each]]] := gadget_forces n1 tables ready hc has_twins inside.
- by apply/allP => e; rewrite inE.
- by rewrite cards0.
by move: (each M (leq_trans small few) sub); apply/negP/excludes_allP/none.
Qed.

Lemma assumed_forces S dm (X : finType) reads label (Q : {set X}) g g' m x (W : {set X}) : meets n reads label g m H Q ->
  is_assumed T H S dm -> x \in Q -> #|W| <= m -> g <= g' -> forces n reads g' W (fun=> x) dm.
Proof. by case=> _ each /hasP[h hh imp] /each/[apply]/allP/(_ h hh) ok le; apply: forces_implied imp ok. Qed.

Lemma conclude_rule S G e H' : in_base S (e :: involved G) -> e \notin involved G -> H' \in known -> all (is_own T H) H'.1 ->
  all (fun d => is_assumed T H S d || implies (fuel T S) (demand_of decoder H S G) (placed S e d)) H'.2 -> refuted S.
Proof.
move=> /andP[he inside] apart cited owns each; apply: by_one_copy => g; exists (g + weight g G) => d; exists (d + weight g G).
move=> X reads label Q C t c ready hc has_twins; have [W [few /negP blocked alone]] := lacking ready cited owns (in_part hc e).
apply: blocked; apply: sub_all each => dm /orP[assumed|imp].
  by apply: assumed_forces (has_hypotheses ready) assumed (in_part hc e) _ _; lia.
rewrite -(placed_forces ready _ _ _ _ hc); apply: forces_implied (leq_addl _ _) imp _.
apply: (gadget_forces n1 tables ready hc has_twins inside); last lia.
by apply/allP => e' he'; apply: contra apart => /(alone _ (in_part hc e'))/(different hc)<- //; apply: (allP inside).
Qed.

Lemma free_in_base S Z l : all (is_free T H S Z) l -> in_base S l.
Proof. by apply: sub_all => e /andP[]. Qed.

Lemma twin_rule S Z G dm k : all (is_free T H S Z) (involved G) -> all (all (fun l => l.1 \in Z)) dm.2 ->
  implies k (demand_of decoder H S G) dm -> refuted (State (base_of S) (count_of S) (determined S) (free S) (rcons (twins S) dm)) -> refuted S.
Proof.
move=> frees /allP within imp + g => /(_ (g + weight g G))[g' next]; exists g' => d; have [m {}next] := next d.
exists (m + weight g G) => K; have [K' {}next] := next (K * 2); exists (K' + K * (4 * (size (involved G) * m))).
apply: (eventually1 next) => C t _ _ {}next [X [reads [label [Q [I [copy [F [ready fam]]]]]]]]; apply: next.
have [F' [sub half wide]] := spread_family n1 tables ready fam frees (leq_addl _ _).
exists X, reads, label, Q, I, copy, F'; split; first by apply: prepared_less ready; rewrite ?leq_addr.
have enough : amount C t (count_of S) <= K * 2 * #|F'| by rewrite (leq_trans (many fam)) // -mulnA leq_mul.
case: (family_less sub enough (leq_addr _ _) fam) => are_copies ? ? ? ? old; split => //= i hi W few.
rewrite all_rcons (has_demands_less (leq_addr _ _) (leq_addr _ _) (old i hi)) // andbT.
have := wide i W hi few; rewrite (cardD1 i) [i \in _]inE hi eqxx => /(leq_trans (ltn0Sn _)); rewrite muln_gt0 /=.
case/card_gt0P => j /setIdP[/setIdP[hj /eqP/keyP same] clear].
have := gadget_forces n1 tables ready (are_copies j hj) (old j hj) (free_in_base frees) clear; rewrite leq_add2r => /(_ few).
move/(forces_implied (leq_addl g _) imp); apply: can_force_less => // V; congr (~~ _); apply: eq_in_has => v /within/allP inZ.
by apply: eq_in_all => l /inZ/same E; rewrite /bits_of (coherent (is_part ready) V _ _ E) //; apply/in_part/are_copies.
Qed.

(** Step 4 of the preparation gives each element many others with its cells in A. *)
Lemma gainP S A cited more g : gain T a b H known S A cited = Some more -> A \in sublists (iota 0 T) ->
  is_less (0, 0) more /\ exists m K, forall (X : finType) reads label (Q : {set X}) g' d m' C t x, m <= m' -> 0 < t ->
    prepared n decoder T a b H known reads label Q g g' d m' C t -> x \in Q ->
    amount C t more <= K * #|class (labels label A) Q (labels label A x)|.
Proof.
rewrite /gain => + listed; case: cited => [i|]; case: ifP => // + [<-]; last first.
  move=> few; split; first by rewrite /is_less /=; lia.
  exists 0, (loss T b) => X reads label Q g' d m C t x _ t1 ready hx; have [R [partR _ /(own_bound partR) small /(_ x hx) large]] := popular ready listed.
  rewrite -(@leq_pmul2l (t ^ (b * size A))) ?expn_gt0 ?t1 // {1}/amount mulnA -expnD subnKC // (leq_trans large) //.
  by rewrite mulnCA -mulnA expnM !leq_mul.
case/and3P => /(mem_nth H)/earlier/(_ g)[m [K bound]] /allP owns /allP assumed; split => //.
exists m, (loss T b * K) => X reads label Q g' d m' C t x le t1 ready hx; have [R [partR hasR inj /(_ x hx) large]] := popular ready listed.
have small : #|R| <= K * t ^ a.
  apply: (bound X reads label) => //; split => [O /owns/orP[/(is_ownP n1 tables partR hasR) //|/allP sub]|y hy W few].
    exact: own_less inj.
  by apply/allP => dm /assumed ok; apply: assumed_forces hasR ok hy _ _; lia.
rewrite -(@leq_pmul2l (t ^ a)) ?expn_gt0 ?t1 // {1}/amount mul1n (leq_trans large) // mulnA leq_mul //.
by rewrite mulnCA (mulnC _ K) leq_mul.
Qed.

Lemma extend_rule S e A cited more : gain T a b H known S A cited = Some more -> e < size (base_of S) -> A \in sublists (iota 0 T) ->
  refuted (fresh (doubled T (base_of S) (map (cell_of (base_of S) e) A) [:: e]) (times (count_of S) more)) -> refuted S.
Proof.
set B := base_of S => gains he listed + g => /(_ g)[g' next]; have [large [m1 [K1 choices]]] := gainP g gains listed.
exists g' => d; have [m {}next] := next d; exists (m + m1) => K; have [K' {}next] := next (K * (2 * K1)); exists 0.
apply: (eventually2 next (far_less (2 * K1 * size B) large)) => C t _ t1 {}next plenty [X [reads [label [Q [I [copy [F [ready fam]]]]]]]].
pose others i := class (labels label A) Q (labels label A (copy i e)) :\: [set x in mkseq (copy i) (size B)].
apply: next; exists X, reads, label, Q, [finType of I * X], (fun p => joined (size B) [:: e] (copy p.1) (fun=> p.2)).
exists [set p | (p.1 \in F) && (p.2 \in others p.1)]; split; first by apply: prepared_less ready; rewrite ?leq_addr.
split => //= [[i y]|[i y] [j z]|].
- rewrite inE => /andP[/(copies fam) hc /setDP[/setIdP[hy /eqP/eq_in_map same] new]]; apply: doubled_copy; rewrite //= ?he //.
  + by move=> ? ? /[!inE] /eqP-> /eqP->.
  + by move=> e1 _ low _; apply: contraNneq new => ->; rewrite inE; apply: map_f; rewrite mem_iota.
  + by move=> _ u /[!inE] /eqP-> /mapP[u' /same + [_ ->]].
- rewrite !inE size_doubled /joined /= => /andP[hi _] /andP[hj _] E; congr pair; last by move: (E (size B)); rewrite ltnn addn1; apply.
  by apply: (distinct fam) => // e' low; move: (E e' (ltn_addr _ low)); rewrite low.
rewrite amount_times (leq_trans (leq_mul (many fam) (leqnn _))) // -!(mulnA K) leq_mul //; apply: card_pairs => i hi.
have := choices _ _ _ _ _ _ _ _ _ _ (leq_addl _ _) t1 ready (in_part (copies fam hi) e).
rewrite -(cardsID [set x in mkseq (copy i) (size B)]) -/(others i); set old := #|_ :&: _|.
have : old <= size B by rewrite (leq_trans (subset_leq_card (subsetIr _ _))) // cardsE (leq_trans (card_size _)) ?size_mkseq.
by move: plenty; rewrite [amount C t (0, 0)]/amount /= !expn0; move: (amount _ _ _) #|others i| old; clear; nia.
Qed.

Lemma double_rule S Z kept range completions x y stated : cost T a b H S range [::] Z = Some x ->
  cost T a b H S completions (Z ++ all_cells T (base_of S) kept) (all_cells T (base_of S) (elements_of (base_of S))) = Some y ->
  uniq kept -> all (is_free T H S Z) kept -> ~~ is_less (times (count_of S) (count_of S)) (times stated (times x y)) ->
  refuted (fresh (doubled T (base_of S) Z kept) stated) -> refuted S.
Proof.
set B := base_of S => cost1 cost2 once frees order + g => /(_ g)[g' next]; exists g' => d; have [m {}next] := next d.
exists m => K; have [K' {}next] := next (K * 2 * (K * 2) * 8); exists (K * (4 * (size kept * size B))).
apply: (eventually2 next (not_less order)) => C t C1 t1 {}next le [X [reads [label [Q [I [copy [F [ready fam]]]]]]]]; apply: next.
have [G [/subsetP sub half wide]] := spread_family n1 tables ready fam frees (leqnn _).
have [[code1 [low1 tells1]] [code2 [low2 tells2]]] := (costP n1 tables ready fam cost1, costP n1 tables ready fam cost2).
pose class_of i := class (fun i => key label Z (copy i)) G (key label Z (copy i)).
pose partners i := [set j in class_of i | is_clear copy kept [set z in mkseq (copy i) (size B)] j].
pose G' := [set i in G | #|G| <= 2 * amount C t x * #|class_of i|]; pose pairs := [set p | (p.1 \in G') && (p.2 \in partners p.1)].
have pairsP i j : (i, j) \in pairs -> [/\ i \in F, j \in F, key label Z (copy j) = key label Z (copy i) &
    is_clear copy kept [set z in mkseq (copy i) (size B)] j].
  by rewrite inE => /andP[/setIdP[/sub ? _] /setIdP[/setIdP[/sub ? /eqP ?] ?]].
have [[i j] /pairsP[_ /low2 //]|r common] := @commonest _ pairs (fun p => code2 p.2) (amount C t y).
exists X, reads, label, Q, [finType of I * I], (fun p => joined (size B) kept (copy p.1) (copy p.2)), [set p in pairs | code2 p.2 == r].
have inside := free_in_base frees; split => //; split => //= [[i j]|[i j] [i' j']|].
- case/setIdP => /pairsP[/(copies fam) hi /(copies fam) hj /keyP same /allP clear] _; apply: doubled_copy => //=; first exact: in_part hj.
  + by move=> e e' /(allP inside) he /(allP inside); apply: (different hj).
  + by move=> e e' low /clear; apply: contraNneq => ->; rewrite inE map_f // mem_iota.
  + by move=> e u _ /same; rewrite /= (shares hi) (shares hj).
  + by move=> e e' u E; rewrite -(shares hj) E (shares hj).
- case/setIdP => /pairsP[hi hj same _] /eqP/= Er /setIdP[/pairsP[hi' hj' same' _] /eqP/= Er']; rewrite size_doubled /joined /= => E.
  have Ei : i = i' by apply: (distinct fam) => // e he; move: (E e (ltn_addr _ he)); rewrite he.
  congr pair => //; apply: (distinct fam) => // e he; apply: (all_cells_own n1 tables ready (copies fam hj) (copies fam hj') he).
  apply: tells2; rewrite ?Er //; apply: key_cat; first by rewrite same same' Ei.
  apply: key_elements (copies fam hj) (copies fam hj') _ => e' he'; move: (E (size B + index e' kept)).
  by rewrite ltn_add2l index_mem he' ltnNge leq_addr addKn nth_index //; apply.
have most : #|G| <= 2 * #|G'|.
  by apply: (large_classes (code := code1)) => [i /sub/low1 //|i j /sub hi /sub hj]; apply: tells1.
have : #|G'| * #|G| <= 4 * amount C t x * #|pairs|.
  apply: card_pairs => i /setIdP[hi /leq_trans]; apply; rewrite -[4]/(2 * 2) (mulnAC 2 2) -(mulnA _ 2) leq_mul // wide //.
  by rewrite cardsE (leq_trans (card_size _)) ?size_mkseq.
move/leq_trans/(_ (leq_mul (leqnn _) common)); move: #|[set p in pairs | _]| => new enough.
have large : amount C t (count_of S) <= K * 2 * #|G| by rewrite (leq_trans (many fam)) // -mulnA leq_mul.
rewrite -(leq_pmul2r (amount_gt0 (times x y) C1 t1)) -amount_times (leq_trans le) // !amount_times (leq_trans (leq_mul large large)) //.
rewrite mulnACA -!(mulnA (K * 2 * (K * 2))) leq_mul // (leq_trans (leq_mul most (leqnn _))) //.
by move: enough; move: (amount _ _ x) (amount _ _ y) #|G'| #|G|; clear; lia.
Qed.

Lemma check_steps_sound proof S : check_steps n decoder T a b H known S proof -> refuted S.
Proof.
elim: proof S => [e A cited next IH|Z kept range completions stated next IH|Z e inner IH0 next IH|Z G d next IH|l|G|G e i] S; cbn [check_steps].
- by case E : (gain _ _ _ _ _ _ _ _) => // /and3P[he listed /IH]; apply: extend_rule E he listed.
- case E : (cost _ _ _ _ _ range _ _) => //; case E' : (cost _ _ _ _ _ completions _ _) => // /and4P[once frees order /IH].
  exact: double_rule E E' once frees order.
- by case/andP => /IH0 + /IH; apply: suppose_rule.
- by case/and4P => frees within imp /IH; apply: twin_rule frees within imp.
- by case E : (cost _ _ _ _ _ _ _ _) => //; apply: too_few_rule E.
- by case/and3P; apply: obstruction_rule.
- by case/and5P => inside apart /(mem_nth H); apply: conclude_rule.
Qed.

Theorem check_claim_sound proof : check_claim n decoder T a b H known proof -> claim n decoder a b H.
Proof.
move=> /check_steps_sound + g => /(_ g)[g' none]; have [d [K ready]] := prepare H n1 b1 ba tables earlier g'.
have [m /(_ (2 * 2 ^ b))[K' [C /(_ C.+1 (ltnSn _))[t0 {}none]]]] := none d.
exists m, (K * C.+1 * t0.+1 ^ a) => X reads label P t t1 whole has_all; rewrite leqNgt -mulnA -expnMn; apply/negP => large.
have [||new [Q [is_ready many]]] := ready X reads label P g m C.+1 (t0.+1 * t) isT _ _ has_all large; first by rewrite muln_gt0.
  by apply: part_less whole => //; rewrite leq_base // leq_pmull.
apply: (none (2 * (t0.+1 * t))); first nia.
exists X, reads, new, Q, X, (fun x _ => x), Q; split => //; split => //= [x hx|x y _ _ /(_ 0 isT) //].
by split => //= [[|//] [|//]|[|//] u]; rewrite // /leader /= nth_nil.
Qed.

End Rules.
