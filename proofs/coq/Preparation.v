(** Preparing a part: the four steps of docs/trust/exponents.md. Each keeps a constant share. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Growth Pigeonhole Demands Parts.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Fixpoint sublists (l : seq nat) : seq (seq nat) := if l is x :: rest then map (cons x) (sublists rest) ++ sublists rest else [:: [::]].

(** In the order of the old labels, each run of r elements gets cells of its own. *)
Lemma refine (X : finType) (label : nat -> X -> nat) (P : {set X}) s r : 0 < r -> #|P| <= s * r ->
  (forall t x, x \in P -> label t x < s) ->
  exists new rank : nat -> X -> nat, forall t x, x \in P -> [/\ new t x < 2 * s, rank t x < r &
    forall y, y \in P -> new t x = new t y -> label t x = label t y /\ (rank t x = rank t y -> x = y)].
Proof.
move=> r1 few range; pose order t := sort (relpre (label t) leq) (enum P); pose place t x := index x (order t).
have listed t x : x \in P -> x \in order t by rewrite mem_sort mem_enum.
have monotone t x y : x \in P -> y \in P -> place t x <= place t y -> label t x <= label t y.
  move=> /(listed t) hx /(listed t) hy; apply: (@sorted_leq_index _ (relpre (label t) leq)) => //.
  - by move=> ? ? ?; apply: leq_trans.
  - by move=> ? /=.
  - by apply: sort_sorted => ? ?; apply: leq_total.
exists (fun t x => label t x + place t x %/ r), (fun t x => place t x %% r) => t x hx; split; rewrite ?ltn_mod //.
  have : place t x %/ r < s by rewrite ltn_divLR // (leq_trans _ few) // cardE -(size_sort (relpre (label t) leq)) index_mem listed.
  by have := range t x hx; move: (_ %/ _); lia.
move=> y hy E; have [-> run] : label t x = label t y /\ place t x %/ r = place t y %/ r.
  case/orP: (leq_total (place t x) (place t y)) => le; move: E (leq_div2r r le).
    by move: (monotone t x y hx hy le) (_ %/ _) (_ %/ _); lia.
  by move: (monotone t y x hy hx le) (_ %/ _) (_ %/ _); lia.
split => // rest; have same : place t x = place t y by rewrite (divn_eq (place t x) r) run rest -divn_eq.
by rewrite -(nth_index x (listed t x hx)) -/(place t x) same nth_index ?listed.
Qed.

Section Preparation.
Variables (n : nat) (decoder : tree) (T a b : nat) (H : hypotheses) (known : seq hypotheses).
Hypotheses (n1 : 0 < n) (b1 : 0 < b) (ba : b <= a) (tables : below T decoder).
Hypothesis earlier : forall H', H' \in known -> claim n decoder a b H'.

Definition is_own (A : seq nat) : bool := has (all (mem A)) (iota 0 T :: H.1).

Lemma is_ownP (X : finType) reads label (P : {set X}) s g m A :
  part n decoder reads label P s -> meets n reads label g m H P -> is_own A -> own label P A.
Proof.
move=> is_part [owns _] /hasP[B /predU1P[->|/owns inj] /allP sub]; last exact: own_less inj.
by apply: own_decoder is_part _ => // t /(allP tables) low; apply: sub; rewrite mem_iota.
Qed.

(** Each x lacks some demand of H' because of a few elements W, of which no other is in Q. *)
Definition lacks (X : finType) reads (g d : nat) (Q : {set X}) (H' : hypotheses) : Prop := forall x, x \in Q ->
  exists W : {set X}, [/\ #|W| <= d, ~~ all (forces n reads g W (fun=> x)) H'.2 & forall y, y \in Q -> y \in W -> y = x].

Lemma lacks_less (X : finType) reads g g' d d' (Q Q' : {set X}) H' : g' <= g -> d <= d' -> Q' \subset Q ->
  lacks reads g d Q H' -> lacks reads g' d' Q' H'.
Proof.
move=> ? ? /subsetP sub each x /sub/each[W [? blocked alone]]; exists W; split; [lia | | by auto].
by apply: contra blocked; apply: sub_all => ?; apply: can_force_less.
Qed.

Lemma discard g' : exists d K, forall (X : finType) reads label (P : {set X}) t g m, 0 < t ->
  part n decoder reads label P (t ^ b) -> meets n reads label g m H P ->
  exists Q : {set X}, [/\ Q \subset P, #|P| <= K * (#|Q| + t ^ a) &
    forall H', H' \in known -> all is_own H'.1 -> lacks reads g' d Q H'].
Proof.
elim: known earlier => [_|H1 rest IH each]; first by exists 0, 1 => X ? ? P *; exists P; rewrite mul1n leq_addr.
have [|d [K most]] := IH; first by move=> H' hH; apply: each; rewrite inE hH orbT.
have [m1 [K1 bound]] := each H1 (mem_head _ _) g'.
exists (d + m1), (K * ((2 * m1).+1 + K1.+1)) => X reads label P t g m t1 is_part has_all.
have [Q [sub many others]] := most X reads label P t g m t1 is_part has_all.
suff [Q' [sub' many' first]] : exists Q' : {set X},
    [/\ Q' \subset Q, #|Q| <= (2 * m1).+1 * #|Q'| + K1 * t ^ a & all is_own H1.1 -> lacks reads g' m1 Q' H1].
  exists Q'; split; first exact: subset_trans sub.
    by rewrite (leq_trans many) // -mulnA leq_mul //; move: many'; move: (t ^ a); nia.
  by move=> H' /predU1P[-> /first|/others/[apply]]; apply: lacks_less; rewrite ?leq_addl ?leq_addr.
have [/allP owns|_] := boolP (all is_own H1.1); last by exists Q; split => //; lia.
pose blocks x (W : {set X}) := (#|W| <= m1) && ~~ all (forces n reads g' W (fun=> x)) H1.2.
pose w x := odflt set0 (pick (blocks x)); pose blocked x := [exists W, blocks x W].
have [x|Q' [/subsetP sub' many' alone]] := @independent X w m1 [set x in Q | blocked x].
  by rewrite /w; case: pickP => [W /andP[]|] //=; rewrite cards0.
exists Q'; split; first by apply/subsetP => x /sub'/setIdP[].
  have less : [set x in Q | ~~ blocked x] \subset P by apply/subsetP => x /setIdP[/(subsetP sub)].
  rewrite (card_split Q blocked) leq_add // (bound X reads label) //; first exact: part_less is_part.
  split => [A /owns/(is_ownP is_part has_all)|x /setIdP[_ /existsPn none] W few]; first exact: own_less.
  by move: (none W); rewrite /blocks few negbK.
move=> _ x hx; have /andP[? ?] : blocks x (w x) by case/sub'/setIdP: hx => _ /existsP[W]; rewrite /w; case: pickP => // ->.
by exists (w x); split => // y; apply: alone.
Qed.

Definition loss : nat := 2 ^ b * (2 * size (sublists (iota 0 T))).

(** U is C t^a, and s is t^b. The demands of H have the constants g and m. *)
Record prepared (X : finType) reads label (Q : {set X}) (g g' d m C t : nat) : Prop := Prepared {
  is_part : part n decoder reads label Q (t ^ b);
  has_hypotheses : meets n reads label g m H Q;
  at_most_U : #|Q| <= amount C t (a, 1);
  balanced : forall u, exists rank, forall x, x \in Q ->
    rank x < amount C t (a - b, 1) /\ forall y, y \in Q -> label u x = label u y -> rank x = rank y -> x = y;
  popular : forall A, A \in sublists (iota 0 T) -> exists R : {set X},
    [/\ part n decoder reads label R (t ^ b), meets n reads label g m H R, own label R A &
      forall x, x \in Q -> amount C t (a, 1) <= loss * #|R| * #|class (labels label A) Q (labels label A x)|];
  lacking : forall H', H' \in known -> all is_own H'.1 -> lacks reads g' d Q H' }.

Lemma prepared_less (X : finType) reads label (Q : {set X}) g g1 g' g1' d m m1 C t : g <= g1 -> g1' <= g' -> m1 <= m ->
  prepared reads label Q g g' d m C t -> prepared reads label Q g1 g1' d m1 C t.
Proof.
move=> ? ? ? [? has_all ? ? large lack]; split => // [|A /large[R [? has_R ? ?]]|H' /lack/[apply]]; last exact: lacks_less.
  exact: meets_less has_all.
by exists R; split => //; apply: meets_less has_R.
Qed.

Theorem prepare g' : exists d K, forall (X : finType) reads label (P : {set X}) g m C t, 0 < C -> 0 < t ->
  part n decoder reads label P (t ^ b) -> meets n reads label g m H P -> K * C * t ^ a < #|P| ->
  exists new Q, prepared reads new Q g g' d m C (2 * t) /\ amount C (2 * t) (a, 1) <= 2 * 2 ^ b * #|Q|.
Proof.
have [d [K most]] := discard g'; exists d, (K * (2 ^ a).+1) => X reads label P g m C t C1 t1 whole has_all large.
have [P1 [sub1 many lack]] := most X reads label P t g m t1 whole has_all.
pose r := amount C (2 * t) (a - b, 1); have r1 : 0 < r by rewrite amount_gt0 ?muln_gt0.
have total : amount C (2 * t) (a, 1) = 2 ^ b * (t ^ b * r) by rewrite mulnA -expnMn /r /amount /= mulnA -expnD subnKC.
have less : t ^ b * r <= amount C (2 * t) (a, 1) by rewrite total leq_pmull ?expn_gt0.
have [|P2 sub2 size2] := @subset_of_size X P1 (t ^ b * r).
  apply: leq_trans less _; move: (leq_trans large many); rewrite -!mulnA ltn_mul2l /amount /= expnMn expn1 => /andP[_].
  by move: (2 ^ a) (t ^ a) C1; clear; nia.
have sub := subset_trans sub2 sub1; have [right range equal] := part_less sub (leqnn _) whole.
have [new [rank fine]] := refine r1 (eq_leq size2) range.
have finer u x y : x \in P2 -> y \in P2 -> new u x = new u y -> label u x = label u y by case/(fine u) => _ _ /[apply]/[apply] -[].
have part2 : part n decoder reads new P2 ((2 * t) ^ b).
  split => // [u x /(fine u)[low _ _]|u x y S hx hy /finer E]; last by apply: equal; auto.
  by rewrite (leq_trans low) // expnMn leq_mul // (leq_pexp2l _ b1).
have meets2 : meets n reads new g m H P2.
  case: (meets_less (leqnn _) (leqnn _) sub has_all) => owns each; split => // A /owns inj x y hx hy /eq_in_map E.
  by apply: inj => //; apply/eq_in_map => u /E; apply: finer.
have [Q [sub3 half classes]] := only_large_classes (labels new) (sublists (iota 0 T)) P2.
exists new, Q; split; last by rewrite total -size2 (mulnC 2) -mulnA leq_mul.
split; [exact: part_less part2 | exact: meets_less meets2 | by rewrite (leq_trans (subset_leq_card sub3)) ?size2 | | | ].
- move=> u; exists (rank u) => x /(subsetP sub3)/(fine u)[_ low inj]; split => // y /(subsetP sub3)/inj/[apply] -[] //.
- move=> A /classes[R [subR inj each]]; exists R; split; [exact: part_less part2 | exact: meets_less meets2 | by [] | ].
  by move=> x /each le; rewrite total -size2 /loss -!mulnA leq_mul // !mulnA.
- by move=> H' /lack/[apply]; apply: lacks_less => //; apply: subset_trans sub2.
Qed.

End Preparation.
