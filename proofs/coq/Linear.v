(** Linear schemes, as in docs/guide/linear.md, and the theorem that a memory for each pattern gives a scheme
    for all sizes. A cell's address determines the forms that its table knows. So a bit that depends only
    on how those agree with the members is the same for all readers of the cell. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Lattice.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Record part := Part { dimension : nat; coprime_to : Z; forms : seq row }.

(** A form is named by its part, and by its place among the forms of that part. *)
Record table := Table { address : seq (nat * nat); implied : seq (nat * nat) }.
Record linear := Linear { parts : seq part; tables : seq table; decoder : tree }.

Definition product (l : seq nat) : nat := foldr muln 1 l.

Section Claim.
Variables (L : linear) (size_of : nat -> nat).

Definition part_of (p : nat) : part := nth (Part 0 1 [::]) (parts L) p.
Definition admissible : Prop := forall p, 0 < size_of p /\ Z.gcd (Z.of_nat (size_of p)) (coprime_to (part_of p)) = 1%Z.
Definition universe_at : nat := product (mkseq (fun p => size_of p ^ dimension (part_of p)) (size (parts L))).
Definition space_at : nat := sumn [seq product [seq size_of f.1 | f <- address t] | t <- tables L].

End Claim.

(** All ways to pick one item from each list. *)
Fixpoint choices (T : Type) (lists : seq (seq T)) : seq (seq T) :=
  if lists is l :: others then let tails := choices others in [seq x :: tail | x <- l, tail <- tails] else [:: [::]].

Lemma size_choices T (lists : seq (seq T)) : size (choices lists) = product (map size lists).
Proof. by elim: lists => //= l lists <-; rewrite size_allpairs. Qed.

Lemma uniq_choices (T : eqType) (lists : seq (seq T)) : all uniq lists -> uniq (choices lists).
Proof. by elim: lists => //= l lists IH /andP[ul /IH ut]; apply: allpairs_uniq => // -[? ?] [? ?] _ _ [-> ->]. Qed.

Lemma map_choices (I T : eqType) (l : seq I) (g : I -> T) f : {in l, forall i, g i \in f i} -> map g l \in choices (map f l).
Proof.
elim: l => //= i l IH each; apply: allpairs_f; first exact/each/mem_head.
by apply: IH => j hj; apply: each; rewrite inE hj orbT.
Qed.

Lemma nth_choices (T : eqType) (x0 : T) f k l : l \in choices (mkseq f k) -> size l = k /\ forall i, i < k -> nth x0 l i \in f i.
Proof.
suff gen from : l \in choices (map f (iota from k)) -> size l = k /\ forall i, i < k -> nth x0 l i \in f (from + i) by apply: gen.
elim: k from l => [|k IH] from l /=; first by rewrite inE => /eqP->.
case/allpairsP => -[x tail] /= [hx /IH[<- each] ->]; split => // -[|i]; first by rewrite addn0.
by rewrite addnS => /each.
Qed.

(** A point has a number for each form, part by part. *)
Definition point := seq (seq nat).
Definition label (x : point) (p i : nat) : nat := nth 0 (nth [::] x p) i.
Definition form_of (P : part) (i : nat) : row := take (dimension P) (nth [::] (forms P) i).

Section Patterns.
Variable L : linear.
Notation count_forms p := (size (forms (part_of L p))).

(** For each form, the first member that agrees with x, or the number of members if none does. *)
Definition locate (T : Type) (value : T -> nat -> nat -> nat) (members : seq T) (x : T) : point :=
  mkseq (fun p => mkseq (fun i => index (value x p i) [seq value m p i | m <- members]) (count_forms p)) (size (parts L)).

Definition pattern (T : Type) (value : T -> nat -> nat -> nat) (members : seq T) : seq point := map (locate value members) members.

Lemma label_locate T value (members : seq T) x p i :
  label (locate value members x) p i = if i < count_forms p then index (value x p i) [seq value m p i | m <- members] else 0.
Proof.
rewrite /label; case: (ltnP p (size (parts L))) => hp; last by rewrite /part_of !(nth_default _ (n := p)) ?size_mkseq ?nth_nil.
by rewrite nth_mkseq //; case: ltnP => hi; [rewrite nth_mkseq | rewrite nth_default ?size_mkseq].
Qed.

Lemma same_label (T : eqType) value (members : seq T) x y p i : i < count_forms p -> (x \in members) || (y \in members) ->
  (label (locate value members x) p i == label (locate value members y) p i) = (value x p i == value y p i).
Proof.
move=> hi; wlog hx : x y / x \in members => [gen /orP[] h|_]; [|rewrite eq_sym [RHS]eq_sym|]; try by rewrite gen ?h.
rewrite !label_locate hi; apply/eqP/eqP => [same|-> //]; have known := map_f (fun m => value m p i) hx.
by rewrite -(nth_index 0 known) same nth_index // -index_mem -same index_mem.
Qed.

(** A memory for a pattern gives each table a bit for the labels of the forms that it knows. *)
Definition cell_bits := nat -> seq nat -> bool.
Definition table_of (t : nat) : table := nth (Table [::] [::]) (tables L) t.
Definition known (t : table) := address t ++ implied t.
Definition decode (bits : cell_bits) (x : point) : bool :=
  answer (decoder L) (fun t => bits t [seq label x f.1 f.2 | f <- known (table_of t)]).

Definition determines (P : part) (given : seq nat) (r : row) : bool := follows (coprime_to P) 0 (echelon (map (form_of P) given)) r.

Definition is_well_formed : bool :=
  all (fun P => all (fun axis => determines P (iota 0 (size (forms P))) (ncons axis 0%Z [:: 1%Z])) (iota 0 (dimension P))) (parts L)
  && all (fun t => all (fun g => let P := part_of L g.1 in determines P [seq f.2 | f <- address t & f.1 == g.1] (form_of P g.2)) (implied t)) (tables L).

Variable size_of : nat -> nat.
Hypothesis sizes : admissible L size_of.

Definition elements : seq point :=
  choices (mkseq (fun p => choices (mkseq (fun=> iota 0 (size_of p)) (dimension (part_of L p)))) (size (parts L))).

Definition coordinate (x : point) (p axis : nat) : Z := Z.of_nat (label x p axis).
Definition form_value (x : point) (p i : nat) : nat := Z.to_nat (dot (form_of (part_of L p) i) (coordinate x p) mod Z.of_nat (size_of p)).

Lemma same_value x y p i : form_value x p i = form_value y p i <->
  (Z.of_nat (size_of p) | dot (form_of (part_of L p) i) (coordinate x p) - dot (form_of (part_of L p) i) (coordinate y p))%Z.
Proof.
have [pos _] := sizes p; rewrite /form_value; move: (dot _ (coordinate x p)) (dot _ (coordinate y p)) => u v; have : (0 < Z.of_nat (size_of p))%Z by lia.
move: (Z.of_nat _) => m {}pos; split => [/Z2Nat.inj same|[k E]].
  by apply/Z.mod_divide; [lia | rewrite Zminus_mod same ?Z.sub_diag //; apply Z.mod_pos_bound].
have -> : u = (v + k * m)%Z by lia.
by rewrite Z_mod_plus_full.
Qed.

Lemma determinesP x y p given r : determines (part_of L p) given r -> {in given, forall i, form_value x p i = form_value y p i} ->
  (Z.of_nat (size_of p) | dot r (coordinate x p) - dot r (coordinate y p))%Z.
Proof.
move=> ok same; rewrite -dot_sub; apply: (follows_sound (sizes p).2 _ ok) => i /same/same_value.
by rewrite /vanishes dot_sub.
Qed.

Hypothesis well_formed : is_well_formed.

Lemma same_element x y : x \in elements -> y \in elements ->
  (forall p i, i < count_forms p -> form_value x p i = form_value y p i) -> x = y.
Proof.
move=> /(nth_choices [::])[sx hx] /(nth_choices [::])[sy hy] same; apply: (@eq_from_nth _ [::]); rewrite sx // => p hp.
have /(nth_choices 0)[{}sx {}hx] := hx p hp; have /(nth_choices 0)[{}sy {}hy] := hy p hp.
apply: (@eq_from_nth _ 0); rewrite sx // => axis low; move: (hx _ low) (hy _ low); rewrite !in_universe => ux uy.
have /andP[/(all_nthP (Part 0 1 [::]))/(_ p hp)/allP/(_ axis) + _] := well_formed; rewrite in_universe => /(_ low)/(@determinesP x y).
case=> [i|k]; first by rewrite in_universe; apply: same.
rewrite !dot_shift; cbn [dot]; rewrite addn0 /coordinate /label; move: (nth 0 _ _) (nth 0 _ _) (size_of p) ux uy; clear => u v m ux uy E.
by have : k = 0%Z; [nia | lia].
Qed.

Lemma is_member members x : {subset members <= elements} -> x \in elements ->
  (locate form_value members x \in pattern form_value members) = (x \in members).
Proof.
move=> sub hx; apply/mapP/idP => [[y hy same]|]; last by exists x.
rewrite (same_element hx (sub y hy)) // => p i hi; apply/eqP.
by rewrite -(@same_label _ _ members) ?hy ?orbT // same.
Qed.

Definition has_memory (members : seq point) : Prop := exists bits,
  {in elements, forall x, decode bits (locate form_value members x) = (locate form_value members x \in pattern form_value members)}.

Let cell (t : nat) (x : point) := (t, [seq form_value x f.1 f.2 | f <- address (table_of t)]).
Let cells := [seq (t, values) | t <- iota 0 (size (tables L)), values <- choices [seq iota 0 (size_of f.1) | f <- address (table_of t)]].

Lemma cell_listed t x : t < size (tables L) -> cell t x \in cells.
Proof.
move=> ht; apply/allpairsPdep; exists t, (cell t x).2; split; rewrite ?in_universe //; apply: map_choices => f _.
have [pos _] := sizes f.1; rewrite in_universe /form_value.
by move: (dot _ _) (size_of _) pos; clear => u m pos; have := Z.mod_pos_bound u (Z.of_nat m); move: (_ mod _)%Z; lia.
Qed.

Lemma cell_known t x y : t < size (tables L) -> cell t x = cell t y ->
  {in known (table_of t), forall f, form_value x f.1 f.2 = form_value y f.1 f.2}.
Proof.
move=> ht [/eq_in_map same] g; rewrite mem_cat => /orP[/same //|hg].
have /andP[_ /(all_nthP (Table [::] [::]))/(_ t ht)/allP/(_ g hg) ok] := well_formed.
by apply/same_value/(determinesP ok) => _ /mapP[f + ->]; rewrite mem_filter => /andP[/eqP<- /same].
Qed.

Theorem patterns_suffice a n q : fits a (size (tables L)) q (decoder L) ->
  (forall members, uniq members -> {subset members <= elements} -> size members <= n ->
     exists2 renamed, perm_eq members renamed & has_memory renamed) ->
  solvable a (universe_at L size_of) n (space_at L size_of) q.
Proof.
move=> fit memories; have distinct : uniq elements.
  by apply/uniq_choices/allP => _ /mapP[p _ ->]; apply/uniq_choices/allP => _ /mapP[_ _ ->]; apply: iota_uniq.
have -> : universe_at L size_of = size elements.
  rewrite size_choices -map_comp; congr product; apply: eq_map => p /=; rewrite size_choices /mkseq -map_comp.
  by elim: (dimension _) {2}0 => //= k IH from; rewrite -IH size_iota expnS.
have -> : space_at L size_of = size cells.
  rewrite size_allpairs_dep /space_at -{1}(mkseq_nth (Table [::] [::]) (tables L)) -map_comp; congr sumn; apply: eq_map => t /=.
  by rewrite size_choices -map_comp; congr product; apply: eq_map => f /=; rewrite size_iota.
pose query x := subst (fun t => (Some (index (cell t x) cells), false)) (decoder L).
apply/(@solvable_any Any)/(@solvable_in_of_family _ _ query _ distinct) => [S few|x _]; last first.
  by rewrite andbT; apply: fits_subst fit => t j ht [<-]; rewrite index_mem cell_listed.
have [|||members same [bits right]] := memories (filter S elements); rewrite ?filter_uniq ?size_filter //.
  by move=> x; rewrite mem_filter => /andP[].
pose bit t x := bits t [seq label (locate form_value members x) f.1 f.2 | f <- known (table_of t)].
exists (fun i => let c := nth (0, [::]) cells i in has (fun y => (cell c.1 y == c) && bit c.1 y) elements) => x hx.
have -> : S x = (x \in members) by rewrite -(perm_mem same) mem_filter hx andbT.
rewrite -is_member -?right // => [|y]; last by rewrite -(perm_mem same) mem_filter => /andP[].
rewrite answer_subst; apply: answer_agree => t /(allP (fits_below fit)) ht; rewrite /value addbF [LHS]/= nth_index ?cell_listed //.
apply/hasP/idP => [[y _ /andP[/eqP/(cell_known ht) agree]]|]; last by exists x; rewrite ?eqxx.
by congr (bits _ _); apply/eq_in_map => f /agree E; rewrite !label_locate E.
Qed.

End Patterns.
