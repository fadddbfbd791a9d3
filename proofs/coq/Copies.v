(** Families of copies of a base in one prepared part: what descriptions, gadgets and doubling say of them. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Growth Pigeonhole Demands Parts Preparation Claims.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma wrong_valuesP bit at_ yes d : answer d (bit \o at_) = yes -> avoids bit (wrong_values at_ yes d).
Proof.
rewrite /avoids; elim: d => [given /= ->|t zero IH0 one IH1] /=; first by rewrite eqxx.
rewrite has_cat !has_map negb_or; case E : (bit (at_ t)); [move/IH1/hasPn | move/IH0/hasPn] => ok.
all: by apply/andP; split; apply/hasPn => v hv; rewrite /= E //= ok.
Qed.

Section Copies.
Variables (n : nat) (decoder : tree) (T a b : nat) (H : hypotheses) (known : seq hypotheses).
Hypotheses (n1 : 0 < n) (tables : below T decoder).
Variables (X : finType) (reads : {set X} -> X -> memory) (label : nat -> X -> nat) (Q : {set X}) (g g' d m C t : nat).
Hypothesis ready : prepared n decoder T a b H known reads label Q g g' d m C t.
Notation amount := (amount C t).

Record is_copy (B : base) (c : nat -> X) : Prop := IsCopy {
  in_part : forall e, c e \in Q;
  different : forall e e', e < size B -> e' < size B -> c e = c e' -> e = e';
  led : forall e u, e < size B -> leader B e u < size B;
  shares : forall e u, label u (c (leader B e u)) = label u (c e) }.

Definition key (Z : seq cell) (c : nat -> X) : seq nat := [seq label z.2 (c z.1) | z <- Z].

Lemma keyP Z c c' : key Z c = key Z c' <-> {in Z, forall z, label z.2 (c z.1) = label z.2 (c' z.1)}.
Proof. by split => /eq_in_map. Qed.

Lemma key_less Z Z' c c' : all (mem Z) Z' -> key Z c = key Z c' -> key Z' c = key Z' c'.
Proof. by move/allP => sub /keyP E; apply/keyP => z /sub/E. Qed.

Lemma key_cat Z Z' c c' : key Z c = key Z c' -> key Z' c = key Z' c' -> key (Z ++ Z') c = key (Z ++ Z') c'.
Proof. by rewrite /key !map_cat => -> ->. Qed.

Lemma key_elements B l c c' : is_copy B c -> is_copy B c' -> {in l, c =1 c'} -> key (all_cells T B l) c = key (all_cells T B l) c'.
Proof. by move=> hc hc' E; apply/keyP => _ /flatten_mapP[e /E same /mapP[u _ ->]]; rewrite /= (shares hc) (shares hc') same. Qed.

Lemma own_cells B Z e c c' : is_copy B c -> is_copy B c' -> is_own T H [seq u <- iota 0 T | cell_of B e u \in Z] ->
  key Z c = key Z c' -> c e = c' e.
Proof.
move=> hc hc' /(is_ownP n1 tables (is_part ready) (has_hypotheses ready)) inj /keyP E.
apply: inj; rewrite ?(in_part hc) ?(in_part hc') //; apply/eq_in_map => u; rewrite mem_filter => /andP[/E + _].
by rewrite /= (shares hc) (shares hc').
Qed.

Lemma all_cells_own B e c c' : is_copy B c -> is_copy B c' -> e < size B ->
  key (all_cells T B (elements_of B)) c = key (all_cells T B (elements_of B)) c' -> c e = c' e.
Proof.
move=> hc hc' he; apply: (own_cells hc hc'); apply/orP; left; apply/allP => u hu; rewrite /= mem_filter hu andbT.
by apply/flatten_mapP; exists e; rewrite ?mem_iota //; apply: map_f.
Qed.

Lemma placed_forces S c e W h dm : is_copy (base_of S) c -> forces n reads h W c (placed S e dm) = forces n reads h W (fun=> c e) dm.
Proof.
move=> hc; have same V : avoids (bits_of reads c V) (placed S e dm).2 = avoids (bits_of reads (fun=> c e) V) dm.2.
  by apply: avoids_relabelled => l; rewrite /bits_of /= (coherent (is_part ready) V _ _ (shares hc e l.1.2)) ?(in_part hc).
by apply/idP/idP; apply: can_force_less => // V; rewrite same.
Qed.

Definition weight (G : gadget) : nat := size (uses G) * g + size (involved G).

Lemma gadget_forces S G c (W : {set X}) : is_copy (base_of S) c -> has_demands n reads g m c (twins S) ->
  in_base S (involved G) -> all (fun e => c e \notin W) (involved G) -> #|W| + weight G <= m ->
  forces n reads (weight G) W c (demand_of decoder H S G).
Proof.
move=> hc forced /allP inside /allP clear; rewrite /weight /demand_of; elim: (uses G) => [_|u l IH room] /=; last first.
  rewrite mulSn -addnA; have /can_force_both both := IH (leq_trans (leq_add (leqnn _) (leq_add (leq_mul (leqnSn _) (leqnn _)) (leqnn _))) room).
  apply: can_force_less (both g (used H S u).1 (fun V => avoids (bits_of reads c V) (used H S u).2) _) => // [V|W' few].
    by rewrite /avoids has_cat negb_or.
  have {}few : #|W'| <= m by move: room => /=; lia.
  rewrite -/(forces _ _ _ _ _ _) /used; case: u.2 => [e|]; last exact: has_demands_nth forced few.
  by rewrite placed_forces //; apply: has_demands_nth few; apply: (has_hypotheses ready).2; apply: in_part hc _.
have small l : #|[set x in map c l]| <= size l by rewrite cardsE -(size_map c) card_size.
apply/can_forceP; exists [set x in map c (involved G)], [set x in map c (stored G)]; split; rewrite ?small //.
- by move=> x; rewrite inE => /mapP[e /clear + ->].
- by apply/subsetP => x; rewrite !inE map_cat mem_cat => ->.
move=> V fits /setP E; apply/hasPn => v /flatten_mapP[e he]; move: v; apply/hasPn/wrong_valuesP.
rewrite (@answer_agree _ _ (reads V (c e))) => [|u _]; last by apply: (coherent (is_part ready)); rewrite ?(in_part hc) ?(shares hc).
rewrite (decodes (is_part ready)) ?(in_part hc) //; move: (E (c e)); rewrite !inE map_f // andbT => ->.
apply/mapP/idP => [[e' he' /(different hc)->] //|]; [exact: inside | by apply: inside; rewrite mem_cat he' | by exists e].
Qed.

Definition joined (k : nat) (kept : seq nat) (c c' : nat -> X) (e : nat) : X := if e < k then c e else c' (nth 0 kept (e - k)).

Lemma size_doubled B Z kept : size (doubled T B Z kept) = size B + size kept.
Proof. by rewrite size_cat size_map. Qed.

Lemma doubled_copy B Z kept c c' : is_copy B c -> uniq kept -> all (fun e => e < size B) kept ->
  (forall e, c' e \in Q) -> {in kept &, injective c'} -> (forall e e', e < size B -> e' \in kept -> c' e' != c e) ->
  (forall e u, e \in kept -> cell_of B e u \in Z -> label u (c' e) = label u (c e)) ->
  (forall e e' u, leader B e u = leader B e' u -> label u (c' e) = label u (c' e')) ->
  is_copy (doubled T B Z kept) (joined (size B) kept c c').
Proof.
move=> hc distinct /allP inside inQ inj apart shared inner; set B' := doubled _ _ _ _; set j := joined _ _ _ _.
have both e u : e < size B + size kept -> leader B' e u < size B + size kept /\ label u (j (leader B' e u)) = label u (j e).
  rewrite /leader nth_cat {2}/j /joined => he; case: (ltnP e (size B)) => side.
    by have low := led hc u side; rewrite -/(leader B e u) /j /joined low ltn_addr // (shares hc).
  have pos : e - size B < size kept by rewrite ltn_subLR.
  rewrite (nth_map 0) //; have := mem_nth 0 pos; case: (ltnP u T) => hu; last first.
    by rewrite (@nth_default _ e) ?size_mkseq // /j /joined [e < size B]ltnNge side.
  rewrite nth_mkseq //; move: (nth 0 kept _) => o ho; case: ifP => [/(shared _ _ ho)->|_].
    by have low := led hc u (inside o ho); rewrite /j /joined low ltn_addr // (shares hc).
  have some : has (fun e' => leader B e' u == leader B o u) kept by apply/hasP; exists o.
  by rewrite ltn_add2l -has_find /j /joined ltnNge leq_addr addKn; split => //; apply/inner/eqP/(nth_find 0 some).
split; rewrite ?size_doubled.
- by move=> e; rewrite /j /joined; case: ifP; rewrite ?(in_part hc).
- move=> e e' he he'; rewrite /j /joined; case: ltnP => side; case: ltnP => side'; first exact: (different hc).
  + by move/esym/eqP; rewrite (negbTE (apart _ _ side _)) // mem_nth // ltn_subLR.
  + by move/eqP; rewrite (negbTE (apart _ _ side' _)) // mem_nth // ltn_subLR.
  have [pos pos'] : e - size B < size kept /\ e' - size B < size kept by rewrite !ltn_subLR.
  by move/(inj _ _ (mem_nth 0 pos) (mem_nth 0 pos'))/eqP; rewrite nth_uniq // -(eqn_add2r (size B)) !subnK // => /eqP.
- by move=> e u /(both e u)[].
move=> e u; case: (ltnP e (size B + size kept)) => [/(both e u)[] //|large].
by rewrite /leader (@nth_default _ [::]) ?size_doubled // nth_nil.
Qed.

Section Family.
Variables (I : finType) (copy : I -> nat -> X).
Notation key_of Z := (fun i => key Z (copy i)).

(** The family has a share 1/K of the count. An element is free given some cells if they determine it
    only in subfamilies of less than a share 1/K'. That stays true in every subfamily. *)
Record family (K K' : nat) (S : state) (F : {set I}) : Prop := Family {
  copies : forall i, i \in F -> is_copy (base_of S) (copy i);
  distinct : {in F &, forall i j, (forall e, e < size (base_of S) -> copy i e = copy j e) -> i = j};
  many : amount (count_of S) <= K * #|F|;
  fixed : forall p, p \in determined S -> determines (key_of p.1) copy F p.2;
  rare : forall p (G : {set I}), p \in free S -> G \subset F -> determines (key_of p.1) copy G p.2 -> K' * #|G| < amount (count_of S);
  forced : forall i, i \in F -> has_demands n reads g m (copy i) (twins S) }.

Lemma family_less K K1 K' K1' S (F G : {set I}) : G \subset F -> amount (count_of S) <= K1 * #|G| -> K1' <= K' ->
  family K K' S F -> family K1 K1' S G.
Proof.
move=> sub enough le [? dist _ fix_ few ?]; have inF := subsetP sub; split; auto.
- by move=> i j /inF hi /inF; apply: dist.
- by move=> p /fix_ det i j /inF hi /inF; apply: det.
- by move=> p G' hp /subset_trans/(_ sub) sub' /(few p _ hp sub'); apply: leq_ltn_trans; rewrite leq_mul.
Qed.

Variables (K K' : nat) (S : state) (F : {set I}).
Hypothesis fam : family K K' S F.

Lemma closureP Z i j : i \in F -> j \in F -> key Z (copy i) = key Z (copy j) ->
  key (closure T H S Z) (copy i) = key (closure T H S Z) (copy j).
Proof.
move=> hi hj E; rewrite /closure; elim: (size _) => //= k; move: (iter _ _ _) => Z' {}E.
apply: key_less (key_cat E (key_elements (l := filter (is_determined T H S Z') (elements_of (base_of S))) (copies fam hi) (copies fam hj) _)).
  by apply/allP => z; rewrite mem_undup.
move=> e; rewrite mem_filter => /andP[/orP[is_own|/hasP[p hp /andP[/eqP<- sub]]] _].
  exact: own_cells (copies fam hi) (copies fam hj) is_own E.
by apply: (fixed fam hp hi hj); apply: key_less E.
Qed.

(** Some number below N tells the cells [wanted] to one who knows the cells [given]. *)
Definition describes (given wanted : seq cell) (N : nat) : Prop := exists code, (forall i, i \in F -> code i < N) /\
  {in F &, forall i j, key given (copy i) = key given (copy j) -> code i = code j -> key wanted (copy i) = key wanted (copy j)}.

Lemma priceP Z x : describes Z (named T S x) (amount (price T a b S Z x)).
Proof.
rewrite /price; case: ifP => [sub|_]; first by exists (fun=> 0); split => // i j _ _ /(key_less sub).
have inQ i e : i \in F -> copy i e \in Q by move/(copies fam)/in_part.
case: x => [z|e] /=.
  exists (fun i => label z.2 (copy i z.1)); split => [i hi|i j _ _ _ /= -> //].
  by rewrite /Growth.amount muln1 (in_range (is_part ready)) ?inQ.
have cells i j : i \in F -> j \in F -> copy i e = copy j e -> key (cells_of T (base_of S) e) (copy i) = key (cells_of T (base_of S) e) (copy j).
  by move=> /(copies fam) hi /(copies fam) hj E; apply/keyP => _ /mapP[u _ ->]; rewrite /= (shares hi) (shares hj) E.
case: hasP => [[_ /mapP[u _ ->] known_cell]|_].
  have [rank ranks] := balanced ready u; exists (fun i => rank (copy i e)); split => [i /(inQ i e)/ranks[] //|i j hi hj].
  move/keyP/(_ _ known_cell); rewrite /= (shares (copies fam hi)) (shares (copies fam hj)) => E E'.
  by apply: cells => //; apply: (ranks _ (inQ i e hi)).2; rewrite ?inQ.
exists (fun i => index (copy i e) (enum Q)); split => [i hi|i j hi hj _ E].
  by rewrite (leq_trans _ (at_most_U ready)) // cardE index_mem mem_enum inQ.
by apply: cells => //; rewrite -(@nth_index _ (copy i e) (copy i e) (enum Q)) ?E ?nth_index // mem_enum inQ.
Qed.

Lemma costP description given wanted x : cost T a b H S description given wanted = Some x -> describes given wanted (amount x).
Proof.
elim: description given x => [|y rest IH] given x /=.
  by case: ifP => // sub [<-]; exists (fun=> 0); split => // i j hi hj /(closureP hi hj)/(key_less sub).
case E : (cost _ _ _ _ _ _ _ _) => [z|] // [<-]; have [later [low tells]] := IH _ _ E.
have [first [low1 tells1]] := priceP (closure T H S given) y; exists (fun i => first i * amount z + later i).
split => [i hi|i j hi hj /(closureP hi hj) same /digits_inj[]]; rewrite ?low // ?amount_times.
  by rewrite digits_lt ?low ?low1.
by move/(tells1 i j hi hj same)/key_cat/(_ same); apply: tells.
Qed.

Lemma spread_family Z kept k : all (is_free T H S Z) kept -> K * (4 * (size kept * k)) <= K' ->
  exists G : {set I}, [/\ G \subset F, #|F| <= 2 * #|G| & forall i (W : {set X}), i \in G -> #|W| <= k ->
    #|class (key_of Z) G (key Z (copy i))| <= 2 * #|[set j in class (key_of Z) G (key Z (copy i)) | is_clear copy kept W j]|].
Proof.
move=> /allP each le; apply: spread => e G /each/andP[_ /hasP[p hp]]; case: eqP => // <- sub inF det.
suff /(rare fam hp inF)/leq_trans/(_ (many fam)) : determines (key_of p.1) copy G p.2.
  by move/(leq_ltn_trans (leq_mul le (leqnn _))); rewrite -mulnA ltn_mul2l => /andP[_ /ltnW].
by move=> i j hi hj /closureP E; apply: det => //; apply: key_less sub (E _ _); apply: (subsetP inF).
Qed.

End Family.
End Copies.
