(** In any graph, girth 5 stores four edges, and girth 7 stores five. Only the ends of the occupied edges
    matter, and they get numbers. A search picks heads that suit the edges that it knows. Either no other edge
    joins two of them, or it learns one more, until those hold a short cycle. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Counting Room Girth.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition link := (nat * nat)%type.
Definition ordered (l : link) : link := (minn l.1 l.2, maxn l.1 l.2).
Definition touches (i : nat) (l : link) : bool := (l.1 == i) || (l.2 == i).

(** The paths of fewer than k more links from i to the goal. This only proposes. *)
Fixpoint paths (k : nat) (known : seq link) (i goal : nat) : seq (seq link) :=
  if k is j.+1 then
    if i == goal then [:: [::]]
    else flatten [seq map (cons l) (paths j (rem l known) (if l.1 == i then l.2 else l.1) goal) | l <- known & touches i l]
  else [::].

Definition is_short_cycle (g size_of_graph : nat) (c : seq link) : bool :=
  [&& 0 < size c < g, uniq (map ordered c) & all (fun i => ~~ odd (count (touches i) c)) (iota 0 size_of_graph)].

Definition heads_of (occupied : seq link) (choice : seq bool) : seq nat := [seq if p.2 : bool then p.1.2 else p.1.1 | p <- zip occupied choice].
Definition links_among (occupied : seq link) (heads : seq nat) : seq link :=
  [seq l <- allpairs pair heads heads | (l.1 < l.2) && (l \notin map ordered occupied)].

Fixpoint search (fuel g k : nat) (occupied known : seq link) (choices : seq (seq bool)) : bool :=
  match fuel, choices with
  | j.+1, choice :: _ =>
    all (fun l => if has (fun c => is_short_cycle g k (l :: c)) (paths g.-1 known l.1 l.2) then true
                  else search j g k occupied (l :: known) [seq c <- choices | ~~ all (mem (heads_of occupied c)) [:: l.1; l.2]])
      (links_among occupied (heads_of occupied choice))
  | _, _ => false
  end.

(** Tests each way to number the ends of so many more edges, where k numbers are in use. *)
Fixpoint all_numberings (more k : nat) (occupied : seq link) (test : nat -> seq link -> bool) : bool :=
  if more is j.+1 then
    all (fun x => all (fun y => all_numberings j (maxn (maxn k x.+1) y.+1) ((x, y) :: occupied) test) (iota 0 (maxn k x.+1).+1)) (iota 0 k.+1)
  else test k occupied.

Definition passes (g k : nat) (occupied : seq link) : bool :=
  if 2 * k.+1 < 3 * g then true else has (fun l => l.1 == l.2) occupied ||
  search 12 g k occupied occupied [seq c <- strings (size occupied) | uniq (heads_of occupied c)].

Lemma four_pass : all_numberings 4 0 [::] (passes 5).
Proof. vm_cast_no_check (erefl true). Qed.

Lemma five_pass : all_numberings 5 0 [::] (passes 7).
Proof. vm_cast_no_check (erefl true). Qed.

Section Graph.
Variables (E V : finType) (ends : E -> bool -> V) (g : nat).
Hypotheses (no_loop : forall e, ends e false != ends e true) (girth : has_girth ends g) (g3 : 2 < g).

Definition numbers (vs : seq V) (e : E) : link := (index (ends e false) vs, index (ends e true) vs).
Definition lies_in (vs : seq V) (e : E) : bool := (ends e false \in vs) && (ends e true \in vs).

Lemma some_numbering (es : seq E) test : all_numberings (size es) 0 [::] test ->
  exists vs : seq V, [/\ uniq vs, all (lies_in vs) es & test (size vs) (map (numbers vs) (rev es))].
Proof.
pose add (vs : seq V) v := if v \in vs then vs else rcons vs v.
have addP vs v : uniq vs -> [/\ uniq (add vs v), v \in add vs v, size (add vs v) = maxn (size vs) (index v vs).+1, index v (add vs v) = index v vs &
    forall u, u \in vs -> u \in add vs v /\ index u (add vs v) = index u vs].
  rewrite /add; case: ifPn => [old|new] distinct; first by rewrite (maxn_idPl _) ?index_mem.
  rewrite rcons_uniq new mem_rcons mem_head size_rcons -cats1 index_cat (negbTE new) memNindex //= eqxx addn0 (maxn_idPr _) //.
  by split => // u old; rewrite mem_cat index_cat old.
suff general (vs : seq V) done : uniq vs -> all (lies_in vs) done -> all_numberings (size es) (size vs) (map (numbers vs) done) test ->
    exists vs : seq V, [/\ uniq vs, all (lies_in vs) (catrev es done) & test (size vs) (map (numbers vs) (catrev es done))].
  by case/(general [::] [::] isT isT) => vs; rewrite -/(rev es) all_rev; exists vs.
elim: es vs done => [|e es IH] vs done distinct /allP inside; first by exists vs; split => //; apply/allP.
have [d1 in1 size1 at1 old1] := addP vs (ends e false) distinct; have [d2 in2 size2 at2 old2] := addP _ (ends e true) d1.
move=> /allP/(_ (index (ends e false) vs)); rewrite mem_iota ltnS index_size -size1 => /(_ isT)/allP/(_ (index (ends e true) (add vs (ends e false)))).
rewrite mem_iota ltnS index_size -size2 => /(_ isT) later; apply: (IH _ (e :: done) d2).
  by rewrite /= {1}/lies_in in2 (old2 _ in1).1; apply/allP => z /inside/andP[/old1[/old2[? _] _] /old1[/old2[? _] _]]; apply/andP.
move: later; congr all_numberings; congr cons; first by rewrite /numbers at2 (old2 _ in1).2 at1.
by apply/eq_in_map => z /inside/andP[/old1[/old2[_ E1] E2] /old1[/old2[_ E3] E4]]; rewrite /numbers E1 E2 E3 E4.
Qed.

Section Numbered.
Variables (vs : seq V) (es : seq E).
Hypotheses (distinct : uniq vs) (inside : all (lies_in vs) es).
Notation occupied := (map (numbers vs) es).

Definition joins (l : link) (e : E) : bool := lies_in vs e && (ordered (numbers vs e) == ordered l).
Definition is_real (l : link) : bool := [exists e, joins l e].

Lemma index_eq u v : u \in vs -> (index u vs == index v vs) = (u == v).
Proof. by move=> hu; apply/eqP/eqP => [same|-> //]; rewrite -(nth_index u hu) same nth_index // -index_mem -same index_mem. Qed.

Lemma joins_meets l e v : joins l e -> meets_at ends v e = touches (index v vs) l.
Proof.
case/andP => /andP[/index_eq E0 /index_eq E1]; rewrite /meets_at -E0 -E1 /touches xpair_eqE /=.
by move: (index _ _) (index _ _) (index _ _) l.1 l.2; clear; lia.
Qed.

Lemma no_short_cycle c : all is_real c -> ~~ is_short_cycle g (size vs) c.
Proof.
move=> real; apply/negP => /and3P[/andP[some short] once /allP even].
have [C [sizeC degrees own]] : exists C : {set E},
    [/\ #|C| = size c, forall v, degree_in ends C v = count (touches (index v vs)) c & forall e, e \in C -> has (joins^~ e) c].
  elim: (c) real once => [_ _|l c' IH /= /andP[/existsP[e he] /IH {}IH] /andP[new /IH[C [<- degrees own]]]].
    by exists set0; split => [|v|e]; rewrite ?cards0 ?inE // /degree_in big_set0.
  have fresh : e \notin C.
    by apply: contra new => /own/hasP[l' hl /andP[_ /eqP El]]; case/andP: he => _ /eqP<-; rewrite El map_f.
  exists (e |: C); split => [|v|z /setU1P[->|/own->]]; rewrite ?cardsU1 ?fresh ?he ?orbT //.
  by rewrite -degrees /degree_in big_setU1 // (joins_meets v he).
move: short; rewrite -sizeC ltnNge girth -?card_gt0 ?sizeC // => v; have [hv|out] := boolP (v \in vs).
  by rewrite degrees even // mem_iota index_mem.
by rewrite /degree_in big1 // => e /own/hasP[l _ /andP[/andP[? ?] _]]; apply/eqP; rewrite eqb0; apply: contra out => /orP[] /eqP<-.
Qed.

Lemma no_parallel l e e' : joins l e -> joins l e' -> e = e'.
Proof.
move=> he he'; apply/eqP; apply: contraLR g3 => other; rewrite -leqNgt (leq_trans (@girth [set e; e'] _ _)) ?cards2 ?other // => [v|].
  by rewrite /degree_in big_setU1 ?inE // big_set1 (joins_meets v he) (joins_meets v he') /= addnn odd_double.
by apply/set0Pn; exists e; rewrite set21.
Qed.

Lemma good_heads choice : uniq es -> size choice = size es -> uniq (heads_of occupied choice) ->
  ~~ has is_real (links_among occupied (heads_of occupied choice)) -> is_storable ends [set e in es].
Proof.
move=> once sizes; pose chosen e := nth false choice (index e es); pose head_of e := index (ends e (chosen e)) vs.
have -> : heads_of occupied choice = map head_of es.
  rewrite /head_of /chosen; elim: (es) (choice) once sizes => [|e l IH] [|b c] //= /andP[new once] [sizes]; rewrite eqxx /heads_of /=.
  congr cons; first by case: b.
  by rewrite [LHS]IH //; apply/eq_in_map => z hz; case: eqP new => // -> /negP.
move=> different /hasPn none; pose is_head v := has (fun e => ends e (chosen e) == v) es.
exists (fun e => if e \in es then chosen e else is_head (ends e false)) => e e' /[!inE] he; rewrite he; case: ifPn => [he' same|outside same].
  have : head_of e' = head_of e by rewrite /head_of same.
  move: (nth_uniq 0 (i := index e' es) (j := index e es) (s := map head_of es)); rewrite size_map !(nth_map e) ?nth_index ?index_mem //.
  by move=> /(_ he' he different) + /eqP => -> /eqP Ei; rewrite -(nth_index e he') Ei nth_index.
have heads b : is_head (ends e' b).
  have : is_head (ends e' (is_head (ends e' false))) by apply/hasP; exists e; rewrite // same.
  by case: b; case E0 : (is_head (ends e' false)) => //; rewrite E0.
have listed b : ends e' b \in vs /\ index (ends e' b) vs \in map head_of es.
  by case/hasP: (heads b) => z hz /eqP<-; split; [case/andP: (allP inside z hz); case: (chosen z) | apply: (map_f head_of)].
have [[in0 at0] [in1 at1]] := (listed false, listed true); have ne := no_loop e'; rewrite -index_eq // in ne.
have own : joins (ordered (numbers vs e')) e'.
  by rewrite /joins /lies_in in0 in1 xpair_eqE /=; move: (index _ _) (index _ _); clear; lia.
suff /none/existsPn/(_ e')/negP[] : ordered (numbers vs e') \in links_among occupied (map head_of es) by [].
rewrite mem_filter -andbA; apply/and3P; split; first by move: ne => /=; move: (index _ _) (index _ _); clear; lia.
  apply: contra outside; rewrite -map_comp => /mapP[z hz /= Ez]; rewrite (@no_parallel _ e' z own) //.
  by rewrite /joins (allP inside) // -Ez; case/andP: own.
by rewrite /ordered /=; case: leqP => _; apply: allpairs_f.
Qed.

Lemma search_sound fuel known choices : uniq es -> all is_real known ->
  all (fun c => (size c == size es) && uniq (heads_of occupied c)) choices -> search fuel g (size vs) occupied known choices -> is_storable ends [set e in es].
Proof.
move=> once; elim: fuel known choices => // j IH known [//|choice others] real fine; cbn [search] => /allP each.
have /andP[/andP[/eqP sizes different] _] := fine.
have [/hasP[l /each + is_edge]|] := boolP (has is_real (links_among occupied (heads_of occupied choice))); last exact: good_heads.
case: hasP => [[c path + _]|_]; last by apply: IH; [apply/andP | rewrite all_filter; apply: sub_all fine => ? /= ->; rewrite implybT].
suff /no_short_cycle/negbTE-> : all is_real (l :: c) by [].
rewrite /= is_edge; elim: g.-1 known l.1 c real path {IH each} => // k IH known i c /allP real /=; case: eqP => _; first by rewrite inE => /eqP->.
by case/flatten_mapP => l' /[!mem_filter] /andP[_ /real ok] /mapP[c' /IH + ->]; rewrite /= ok; apply; apply/allP => ? /mem_rem/real.
Qed.

End Numbered.

Lemma by_search (O : {set E}) : all_numberings #|O| 0 [::] (passes g) -> is_storable ends O.
Proof.
rewrite cardE => /some_numbering[vs [distinct]]; rewrite -all_rev /passes => inside.
have -> : is_storable ends O = is_storable ends [set e in rev (enum O)] by congr is_storable; apply/setP => e; rewrite inE mem_rev mem_enum.
case: ifP => [few _|_ /orP[]].
- apply: (few_ends no_loop (W := [set v in vs]) girth) => [e b|]; last by rewrite cardsE (card_uniqP distinct).
  by rewrite !inE => he; case/andP: (allP inside e he); case: b.
- by rewrite has_map => /hasP[e /(allP inside)/andP[/(index_eq (ends e true)) /= -> _]]; rewrite (negbTE (no_loop e)).
apply: search_sound; rewrite ?rev_uniq ?enum_uniq //.
  by rewrite all_map; apply: sub_all inside => e he; apply/existsP; exists e; rewrite /joins he /=.
by apply/allP => c; rewrite mem_filter size_map => /andP[-> /size_string->]; rewrite eqxx.
Qed.

End Graph.

Theorem odd_girth (E V : finType) (ends : E -> bool -> V) g (O : {set E}) : (forall e, ends e false != ends e true) -> has_girth ends g ->
  (5 <= g) && (#|O| <= 4) || (7 <= g) && (#|O| <= 5) -> is_storable ends O.
Proof.
move=> no_loop girth sizes; have less h : h <= g -> has_girth ends h by move=> le C even /(girth C even); apply: leq_trans.
have [few|[[g5 four]|[g7 five]]] : 2 * (2 * #|O|).+1 < 3 * g \/ 5 <= g /\ #|O| = 4 \/ 7 <= g /\ #|O| = 5 by move: #|O| sizes; clear; lia.
- apply: (few_ends no_loop (W := ends^~ false @: O :|: ends^~ true @: O) girth) => [e b he|].
    by apply/setUP; case: b; [right | left]; apply/imsetP; exists e.
  by rewrite (leq_ltn_trans _ few) // leq_mul // ltnS mul2n -addnn (leq_trans (leq_card_setU _ _)) // leq_add ?leq_imset_card.
- by apply: (by_search no_loop (less 5 g5)); rewrite // four; apply: four_pass.
by apply: (by_search no_loop (less 7 g7)); rewrite // five; apply: five_pass.
Qed.
