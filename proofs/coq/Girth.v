(** The girth lemma, and the scheme on a graph (docs/trust/named-schemes.md).
    The girth is the least size of a set of edges, not empty, that meets each vertex an even number of times. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Pigeonhole Tables.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Section Graph.
Variables (E V : finType) (ends : E -> bool -> V).
Hypothesis no_loop : forall e, ends e false != ends e true.
Implicit Types (A B C O : {set E}) (v : V).

Definition meets_at (v : V) (e : E) : bool := (ends e false == v) || (ends e true == v).
Definition degree_in C v : nat := \sum_(e in C) meets_at v e.
Definition is_even C : Prop := forall v, ~~ odd (degree_in C v).
Definition has_girth (g : nat) : Prop := forall C, is_even C -> C != set0 -> g <= #|C|.
Definition has_sides (side : V -> bool) : Prop := forall e b, side (ends e b) = b.

(** The edges can be directed so that no other edge points to the head of an occupied one. *)
Definition is_storable O : Prop := exists head : E -> bool, forall e e', e \in O -> ends e' (head e') = ends e (head e) -> e' = e.

Lemma degrees_within C (p : pred V) : \sum_(v | p v) degree_in C v = \sum_(e in C) (p (ends e false) + p (ends e true)).
Proof.
rewrite exchange_big; apply: eq_bigr => e _; rewrite big_mkcond (bigD1 (ends e false)) // (bigD1 (ends e true)) 1?eq_sym //= big1 ?addn0.
  by rewrite /meets_at !eqxx orbT; do 2 case: (p _).
by move=> v; rewrite /meets_at !(eq_sym v) => /andP[/negbTE-> /negbTE->]; case: (p v).
Qed.

Lemma all_degrees C : \sum_v degree_in C v = #|C|.*2.
Proof. by rewrite degrees_within sum_nat_const muln2. Qed.

Lemma even_length side C : has_sides side -> is_even C -> 2 %| #|C|.
Proof.
move=> sides even; have <- : \sum_(v | side v) degree_in C v = #|C| by rewrite degrees_within -sum1_card; apply: eq_bigr => e _; rewrite !sides.
by apply: dvdn_sum => v _; rewrite dvdn2.
Qed.

(** With more edges than vertices, three sets of edges have the same parities. Any two differ in g edges. *)
Lemma two_cycles g B (W : {set V}) : has_girth g -> (forall e b, e \in B -> ends e b \in W) -> #|W| < #|B| -> 3 * g <= 2 * #|B|.
Proof.
move=> girth inside dense; have /card_gt0P[e0 /(inside _ true)] : 0 < #|B| by apply: leq_trans dense.
move: (ends e0 true) => v0 hv0; pose parities A := [set v in W :\ v0 | odd (degree_in A v)].
have listed A : parities A \in enum (powerset (W :\ v0)) by rewrite mem_enum inE; apply/subsetP => v /setIdP[].
have [A _|r] := @commonest _ (powerset B) (fun A => index (parities A) (enum (powerset (W :\ v0)))) #|powerset (W :\ v0)|.
  by rewrite cardE index_mem.
set same := [set _ in _ | _]; rewrite !card_powerset => le; have : 2 < #|same|.
  move: dense; rewrite (cardsD1 v0 W) hv0 => /(leq_pexp2l (isT : 0 < 2))/leq_trans/(_ le); rewrite add1n !expnSr -mulnA leq_pmul2l ?expn_gt0 //.
  exact: ltnW.
pose apart A A' := [set e in B | (e \in A) (+) (e \in A')].
have far A A' : A \in same -> A' \in same -> A != A' -> g <= #|apart A A'|.
  case/setIdP => /[!inE] /subsetP sub /eqP Er /andP[/subsetP sub' /eqP Er'] ne.
  have /setP equal : parities A = parities A' by rewrite -(nth_index set0 (listed A)) Er -Er' nth_index.
  have apartE e : (e \in apart A A') = (e \in A) (+) (e \in A').
    by rewrite inE; move: (sub e) (sub' e); case: (e \in A) (e \in A') (e \in B) => [] [] []; clear; lia.
  apply: girth; last by apply: contra ne => /eqP/setP none; apply/eqP/setP => e; move: (none e); rewrite apartE inE; case: (e \in A) (e \in A') => [] [].
  have others v : v != v0 -> ~~ odd (degree_in (apart A A') v).
    move=> ne0; have [hv|out] := boolP (v \in W); last first.
      rewrite /degree_in big1 // => e /setIdP[he _]; apply/eqP; rewrite eqb0.
      by apply: contra out => /orP[] /eqP<-; apply: inside.
    suff -> : odd (degree_in (apart A A') v) = odd (degree_in A v) (+) odd (degree_in A' v).
      by move: (equal v); rewrite !inE ne0 hv /= => ->; rewrite addbb.
    rewrite /degree_in !(big_morph odd oddD (erefl : odd 0 = false)) big_mkcond [X in X (+) _]big_mkcond [X in _ (+) X]big_mkcond -big_split.
    by apply: eq_bigr => e _; rewrite apartE; case: (e \in A) (e \in A') (odd _) => [] [] [].
  move=> v; have [->|/others //] := eqVneq v v0; move: (all_degrees (apart A A')); rewrite (bigD1 v0) //= => /(congr1 (dvdn 2)).
  by rewrite dvdn_addl; [rewrite !dvdn2 odd_double | apply: dvdn_sum => z ?; rewrite dvdn2 others].
case/card_gt2P => A1 [A2 [A3 [[h1 h2 h3] [n12 n23 n31]]]].
apply: leq_trans (_ : #|apart A1 A2| + #|apart A2 A3| + #|apart A3 A1| <= _).
  by move: (far _ _ h1 h2 n12) (far _ _ h2 h3 n23) (far _ _ h3 h1 n31); clear; lia.
rewrite -!sum1dep_card !big_mkcondr -!big_split mulnC -sum_nat_const leq_sum // => e _.
by case: (e \in A1) (e \in A2) (e \in A3) => [] [] [].
Qed.

(** If the occupied edges have few ends, then each edge between those can have one of its own. *)
Lemma few_ends g O (W : {set V}) : has_girth g -> (forall e b, e \in O -> ends e b \in W) -> 2 * #|W|.+1 < 3 * g -> is_storable O.
Proof.
move=> girth inW small; pose inner := [set e | (ends e false \in W) && (ends e true \in W)].
have [B /subsetP sub|f own inj] := @hall _ _ (ends^~ true) inner (fun e => [set ends e false; ends e true]).
  set W' := \bigcup_(_ in _) _; rewrite leqNgt; apply/negP => /subset_of_size[B' /subsetP sub' size'].
  have : #|W'| <= #|W| by apply: card_le => v /bigcupP[e /sub]; rewrite inE => /andP[? ?] /set2P[]->.
  suff : 3 * g <= 2 * #|B'| by rewrite size'; move: small; move: #|W'| #|W|; clear; lia.
  apply: (@two_cycles _ _ W' girth); rewrite ?size' // => e b /sub' he; apply/bigcupP; exists e => //.
  by case: b; rewrite !inE eqxx ?orbT.
exists (fun e => if e \in inner then ends e true == f e else ends e false \in W) => e e' he.
have points z : z \in inner -> ends z (ends z true == f z) = f z by case/own/set2P => ->; rewrite ?eqxx // eq_sym (negbTE (no_loop z)).
have is_inner : e \in inner by rewrite inE !inW.
rewrite is_inner; case: ifP => [he'|]; first by rewrite !points //; apply: inj.
by rewrite inE; case E0 : (ends e' false \in W) => /= out same; move: (inW e (ends e true == f e) he); rewrite -same ?E0 ?out.
Qed.

(** Otherwise the ends on one side all differ, and those are the heads. *)
Theorem girth_lemma side g O : has_sides side -> has_girth g -> 4 * #|O| <= 3 * g -> is_storable O.
Proof.
move=> sides girth few; pose heads b := ends^~ b @: O.
have [/existsP[b /imset_injP inj]|/existsPn shared] := boolP [exists b, #|heads b| == #|O|].
  exists (fun e => if e \in O then b else ~~ b) => e e' he; rewrite he; case: ifP => [he'|_ /(congr1 side)]; first exact: inj.
  by rewrite !sides; case: (b).
apply: (@few_ends g O (heads false :|: heads true) girth) => [e b he|]; first by apply/setUP; case: b; [right | left]; apply/imsetP; exists e.
move: (shared false) (shared true) (leq_imset_card (ends^~ false) O) (leq_imset_card (ends^~ true) O) few; rewrite cardsU -!/(heads _).
by move: #|heads false| #|heads true| #|O|; clear; lia.
Qed.

Theorem girth_scheme k (a : bool) U n s q : (forall O, #|O| <= n -> is_storable O) -> U <= #|E| * k -> #|E| + #|V| * k <= s ->
  (if a then 2 else 3) <= q -> solvable a U n s q.
Proof.
move=> storable many room probes; pose B := [finType of E + V * 'I_k].
apply: (@finite_scheme B [finType of E * 'I_k] (fun x u => u (inr (ends x.1 (u (inl x.1)), x.2)))); rewrite ?card_sum ?card_prod ?card_ord //.
  case=> e j /=; have listed (l : seq B) : {subset l <= enum B} by move=> b _; apply: mem_enum.
  case: a probes => probes; last first.
    apply: (reads_only _ (listed [:: inl e; inr (ends e false, j); inr (ends e true, j)]) probes) => u v same.
    by rewrite (same (inl e)) ?mem_head // same //; case: (v (inl e)); rewrite !inE eqxx ?orbT.
  apply: computes_less probes _ (@reads_first _ _ 1 _ (fun values u => u (inr (ends e (head false values), j))) (listed [:: inl e]) _) => // values.
  by apply: (reads_only _ (listed [:: inr (ends e (head false values), j)])) => // u v; apply; apply: mem_head.
move=> S small; have [head alone] := storable (fst @: S) (leq_trans (leq_imset_card _ _) small).
exists (fun b => match b with inl e => head e | inr (v, j) => [exists e, ((e, j) \in S) && (ends e (head e) == v)] end) => -[e j] /=.
apply/existsP/idP => [[e' /andP[member /eqP/esym/alone-> //]]|member]; last by exists e; rewrite member eqxx.
by apply/imsetP; exists (e', j).
Qed.

(** * Measuring the girth

    A [walk] stands for a path that ends with [edge_of] at [end_of], and [next] lists the ways to go on. *)
Variables (walk : eqType) (edge_of : walk -> E) (end_of : walk -> V) (next : walk -> seq walk).

Fixpoint ends_within (r : nat) (w : walk) : seq V := end_of w :: if r is k.+1 then flatten (map (ends_within k) (next w)) else [::].

Lemma second_edge C v e : is_even C -> e \in C -> meets_at v e -> exists e', [/\ e' \in C, e' != e & meets_at v e'].
Proof.
move=> /(_ v) + he at_v; rewrite /degree_in (bigD1 e) //= at_v; case: (pickP (fun z => (z \in C) && (z != e) && meets_at v z)) => [z /andP[/andP[]]|none].
  by exists z.
by rewrite big1 // => z hz; move: (none z); rewrite hz /= => ->.
Qed.

(** A cycle through v has two ways out of v, and r more vertices on each. *)
Lemma even_is_large C v (roots : seq walk) r e : (forall w, meets_at (end_of w) (edge_of w)) ->
  (forall w e', meets_at (end_of w) e' -> e' != edge_of w -> exists2 w', w' \in next w & edge_of w' = e') ->
  (forall e', meets_at v e' -> exists2 w, w \in roots & edge_of w = e') ->
  uniq (v :: flatten (map (ends_within r) roots)) -> is_even C -> e \in C -> meets_at v e -> 2 * r + 3 <= #|C|.
Proof.
move=> arrives goes_on starts distinct even he at_v; pose touched z := [exists e in C, meets_at z e].
have long k w : edge_of w \in C -> k < count touched (ends_within k w).
  elim: k w => [|k IH] w hw /=; have -> : touched (end_of w) by apply/exists_inP; exists (edge_of w).
    by [].
  have [e' [he' ne /goes_on/(_ ne)[w' hw' Ew]]] := second_edge even hw (arrives w).
  by rewrite count_flatten -map_comp sumnE big_map (big_rem w' hw') ltnS ltn_addr // IH ?Ew.
have [e' [he' ne /starts[w' hw' Ew']]] := second_edge even he at_v; have [w hw Ew] := starts e at_v.
have : 2 * r + 3 <= count touched (v :: flatten (map (ends_within r) roots)).
  rewrite /=; have -> : touched v by apply/exists_inP; exists e.
  rewrite count_flatten -map_comp sumnE big_map (big_rem w hw) (big_rem w') /=; last first.
    by move: hw'; rewrite (perm_mem (perm_to_rem hw)) => /predU1P[same|//]; move: ne; rewrite -Ew -Ew' same eqxx.
  by move: (long r w) (long r w'); rewrite Ew Ew' => /(_ he) + /(_ he'); move: (count _ _) (count _ _); clear; lia.
rewrite -size_filter -(card_uniqP (filter_uniq touched distinct)); set l := filter _ _.
have : #|l| * 2 <= #|C|.*2.
  rewrite -all_degrees (bigID (mem l)) -sum_nat_const (leq_trans _ (leq_addr _ _)) // leq_sum // => z; rewrite mem_filter => /andP[/exists_inP[e1 h1 at1] _].
  by have [e2 [h2 ne2 at2]] := second_edge even h1 at1; rewrite /degree_in (bigD1 e1) // (bigD1 e2) ?h2 //= at1 at2.
by move: #|l| #|C|; clear; lia.
Qed.

End Graph.
