(** The lemma [theta] of docs/trust/lemmas.md. A kernel K is positive if the sum of c(x) c(y) K(x, y) is never
    negative. Sums keep that, and so does a factor g(x) g(y), which is all that the squares of a step use.
    Their kernel depends only on how many bits are of each type, so each kind of pair is tested once. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Monotonicity Subcubes.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Local Open Scope Z_scope.

Definition zsum (T : Type) (l : seq T) (f : T -> Z) : Z := foldr (fun x sum => f x + sum) 0 l.

Lemma zsum_eq (T : eqType) (l : seq T) f g : {in l, f =1 g} -> zsum l f = zsum l g.
Proof. by elim: l => //= x l IH same; rewrite same ?mem_head // IH // => y hy; rewrite same // inE hy orbT. Qed.

Lemma zsum_add T (l : seq T) f g : zsum l (fun x => f x + g x) = zsum l f + zsum l g.
Proof. by elim: l => //= x l; lia. Qed.

Lemma zsum_mul T (l : seq T) c f : zsum l (fun x => c * f x) = c * zsum l f.
Proof. by elim: l => /= [|x l]; lia. Qed.

Lemma zsum_le (T : eqType) (l : seq T) f b : {in l, forall x, f x <= b} -> zsum l f <= Z.of_nat (size l) * b.
Proof.
elim: l => // x l IH low; rewrite [zsum _ _]/= [size _]/=; have := low x (mem_head _ _).
suff : zsum l f <= Z.of_nat (size l) * b by lia.
by apply: IH => y hy; apply: low; rewrite inE hy orbT.
Qed.

Lemma zsum_rem (T : eqType) (l : seq T) f x : x \in l -> zsum l f = f x + zsum (rem x l) f.
Proof. by elim: l => //= y l IH; rewrite inE eq_sym; case: eqP => [->//|_ /IH] /=; lia. Qed.

(** Some bits, by whether they are on both paths of a pair, on only one, or on neither. *)
Record tally := Tally { both : nat; first : nat; second : nat; neither : nat }.

Definition change (f : nat -> nat) (on : bool * bool) (c : tally) : tally :=
  let: Tally b x y n := c in
  match on with
  | (true, true) => Tally (f b) x y n | (true, false) => Tally b (f x) y n
  | (false, true) => Tally b x (f y) n | (false, false) => Tally b x y (f n)
  end.

Definition no_bits := Tally 0 0 0 0.
Definition tally_of (on : nat -> bool * bool) (l : seq nat) : tally := foldr (change succn \o on) no_bits l.

Lemma add_commutes t u c : change succn t (change succn u c) = change succn u (change succn t c).
Proof. by case: c t u => ? ? ? ? [[] []] [[] []]. Qed.

Lemma tally_rem on l i : i \in l -> tally_of on (rem i l) = change predn (on i) (tally_of on l).
Proof.
move=> hi; suff -> : tally_of on l = change succn (on i) (tally_of on (rem i l)) by case: tally_of (on i) => ? ? ? ? [[] []].
by elim: l hi => //= j l IH; rewrite inE eq_sym; case: eqP => [->//|_ /IH->]; apply: add_commutes.
Qed.

Definition by_types (c : tally) (f : bool * bool -> Z) : Z :=
  Z.of_nat (both c) * f (true, true) + Z.of_nat (first c) * f (true, false)
  + Z.of_nat (second c) * f (false, true) + Z.of_nat (neither c) * f (false, false).

Lemma zsum_tally on l f : zsum l (fun i => f (on i)) = by_types (tally_of on l) f.
Proof. by elim: l => //= i l ->; rewrite /by_types; case: tally_of (on i) => ? ? ? ? [[] []]; cbn [change both first second neither]; lia. Qed.

(** The product of the signs of two elements, added over all lists of j disjoint pairs of these bits. *)
Fixpoint signs (j : nat) (c : tally) : Z :=
  if j is k.+1 then
    let: Tally b x y n := c in
    let times ways (rest : unit -> Z) := if ways is O then 0 else Z.of_nat ways * rest tt in
    times (b * n)%nat (fun=> signs k (Tally b.-1 x y n.-1)) - times (x * y)%nat (fun=> signs k (Tally b x.-1 y.-1 n))
  else 1.

Definition sign (a b : bool) : Z := Z.b2z a - Z.b2z b.

Lemma signs_step on l j : 2 * signs j.+1 (tally_of on l) =
  zsum l (fun a => zsum (rem a l) (fun b => sign (on a).1 (on b).1 * sign (on a).2 (on b).2 * signs j (tally_of on (rem b (rem a l))))).
Proof.
pose term t u := sign t.1 u.1 * sign t.2 u.2 * signs j (change predn u (change predn t (tally_of on l))).
rewrite (@zsum_eq _ _ _ (fun a => by_types (change predn (on a) (tally_of on l)) (term (on a)))) => [|a ha].
  rewrite (zsum_tally on l (fun t => by_types (change predn t (tally_of on l)) (term t))) /term /by_types /sign.
  case: tally_of {term} => b x y n; cbn [signs change both first second neither fst snd Z.b2z].
  have times ways v : (if ways is O then 0 else Z.of_nat ways * v) = Z.of_nat ways * v by case: ways.
  by rewrite !times; lia.
by rewrite -tally_rem // -zsum_tally; apply: zsum_eq => b hb; rewrite /term -!tally_rem.
Qed.

Record square := Square { set_size : nat; pairs_inside : nat; pairs_outside : nat; coefficients : seq Z }.

Definition square_value (inside outside : tally) (e : square) : Z :=
  let: Tally b x y n := inside in
  if set_size e == (b + x + y + n)%nat then
    nth 0 (coefficients e) (b + x) * nth 0 (coefficients e) (b + y) * (signs (pairs_inside e) inside * signs (pairs_outside e) outside)
  else 0.

(** Whether a bit is on each of the two paths, and whether the two memories differ there. *)
Definition bit_type := (bool * bool * bool)%type.

(** V(x, y): each of the bits l goes inside T, or stays outside. *)
Fixpoint pair_value (squares : seq square) (l : seq bit_type) (inside outside : tally) : Z :=
  if l is (on, differ) :: rest then
    (if differ then -1 else 1) * pair_value squares rest (change succn on inside) outside
    + pair_value squares rest inside (change succn on outside)
  else zsum squares (square_value inside outside).

Lemma pair_value_perm squares l l' inside outside : perm_eq l l' ->
  pair_value squares l inside outside = pair_value squares l' inside outside.
Proof.
elim: l l' inside outside => [|t l IH] l' inside outside; first by rewrite perm_sym => /perm_nilP->.
move=> same; have ht : t \in l' by rewrite -(perm_mem same) mem_head.
case/splitPr: ht same => front back; rewrite perm_sym -cat1s perm_catCA perm_cons perm_sym => /IH same.
transitivity (pair_value squares (t :: front ++ back) inside outside); first by case: t => ? ?; cbn [pair_value]; rewrite !same.
case: t {same IH} => on differ; elim: front inside outside => // -[on' differ'] front IH inside outside.
by rewrite !cat_cons; cbn [pair_value]; rewrite -!IH; cbn [pair_value]; rewrite !(add_commutes on on'); lia.
Qed.

Section Kernels.
Variables (X : eqType) (A : seq X) (path centre : X -> nat -> bool).

Definition is_positive (K : X -> X -> Z) : Prop := forall c, 0 <= zsum A (fun x => zsum A (fun y => c x * c y * K x y)).

Lemma positive_same k K K' : 0 < k -> is_positive K -> (forall x y, K x y = k * K' x y) -> is_positive K'.
Proof.
move=> k1 pos same c; have := pos c; rewrite (@zsum_eq _ _ _ (fun x => k * zsum A (fun y => c x * c y * K' x y))) ?zsum_mul; first nia.
by move=> x _; rewrite -zsum_mul; apply: zsum_eq => y _; rewrite same; lia.
Qed.

Lemma positive_constant k : 0 <= k -> is_positive (fun _ _ => k).
Proof.
move=> k0 c; rewrite (@zsum_eq _ _ _ (fun x => k * zsum A c * c x)) ?zsum_mul; first nia.
by move=> x _; rewrite (@zsum_eq _ A _ (fun y => k * c x * c y)) => [|y _]; [rewrite zsum_mul -!Z.mul_assoc (Z.mul_comm (c x)) | lia].
Qed.

Lemma positive_scale K : is_positive K -> forall g, is_positive (fun x y => g x * g y * K x y).
Proof.
move=> pos g c; have := pos (fun x => c x * g x); congr (_ <= _).
by apply: zsum_eq => x _; apply: zsum_eq => y _; lia.
Qed.

Arguments positive_scale [K] _ g _.

Lemma positive_add K K' : is_positive K -> is_positive K' -> is_positive (fun x y => K x y + K' x y).
Proof.
move=> pos pos' c; have := Z.add_nonneg_nonneg _ _ (pos c) (pos' c); rewrite -zsum_add; congr (_ <= _).
by apply: zsum_eq => x _; rewrite -zsum_add; apply: zsum_eq => y _; lia.
Qed.

Lemma positive_sum T (l : seq T) (K : T -> X -> X -> Z) : (forall t, is_positive (K t)) -> is_positive (fun x y => zsum l (fun t => K t x y)).
Proof. by move=> pos; elim: l => [|t l]; [apply: positive_constant | apply: positive_add]. Qed.

Let on x y i := (path x i, path y i).

Lemma positive_signs j l K : is_positive K -> is_positive (fun x y => signs j (tally_of (on x y) l) * K x y).
Proof.
move=> pos; elim: j l => [|j IH] l; first by apply: (@positive_same 1 _ _ _ pos) => // x y; cbn [signs]; lia.
have pair a b := positive_scale (IH (rem b (rem a l))) (fun x => sign (path x a) (path x b)).
apply: (@positive_same 2 _ _ _ (@positive_sum _ l _ (fun a => @positive_sum _ (rem a l) _ (pair a)))) => // x y.
rewrite Z.mul_assoc signs_step Z.mul_comm -zsum_mul; apply: zsum_eq => a _.
by rewrite -zsum_mul; apply: zsum_eq => b _; cbn [on fst snd]; lia.
Qed.

Lemma tally_counts x y l : let: Tally b u v n := tally_of (on x y) l in
  [/\ b + u + v + n = size l, b + u = count (path x) l & b + v = count (path y) l]%nat.
Proof.
elim: l => //= i l; case: tally_of => b u v n [<- <- <-]; rewrite /on.
by case: (path x i); case: (path y i) => /=; split; lia.
Qed.

Definition types_of (x y : X) (l : seq nat) : seq bit_type := [seq (on x y i, centre x i (+) centre y i) | i <- l].

Lemma positive_pairs squares l inside outside :
  is_positive (fun x y => pair_value squares (types_of x y l) (tally_of (on x y) inside) (tally_of (on x y) outside)).
Proof.
elim: l inside outside => [|i l IH] inside outside.
  apply: (@positive_sum _ squares (fun e x y => square_value (tally_of (on x y) inside) (tally_of (on x y) outside) e)) => e.
  have base : is_positive (fun _ _ => Z.b2z (set_size e == size inside)) by apply: positive_constant; case: (_ == _).
  have := @positive_signs (pairs_inside e) inside _ (@positive_signs (pairs_outside e) outside _ base).
  move/positive_scale/(_ (fun x => nth 0 (coefficients e) (count (path x) inside)))/(@positive_same 1); apply => // x y.
  have := tally_counts x y inside; rewrite /square_value; case: (tally_of _ inside) => b u v n [-> -> ->].
  by case: (_ == _); cbn [Z.b2z]; move: (signs _ _) (signs _ _) (nth _ _ _) (nth _ _ _); clear; lia.
have := positive_add (positive_scale (IH (i :: inside) outside) (fun x => if centre x i then -1 else 1)) (IH inside (i :: outside)).
move/(@positive_same 1); apply => // x y; rewrite Z.mul_1_l /types_of; cbn [map pair_value].
by congr (_ * _ + _); case: (centre x i) (centre y i) => [] [].
Qed.

End Kernels.

Close Scope Z_scope.

(** Tests one list for each way to pick k of the types, with repeats. *)
Fixpoint all_multisets (types : seq bit_type) (k : nat) (test : seq bit_type -> bool) : bool :=
  if types is t :: others then all (fun j => all_multisets others (k - j) (fun l => test (nseq j t ++ l))) (iota 0 k.+1)
  else (0 < k) || test [::].

Lemma all_multisetsP types test (l : seq bit_type) : {subset l <= types} -> all_multisets types (size l) test -> exists2 l', perm_eq l l' & test l'.
Proof.
elim: types l test => [|t types IH] l test sub; first by case: l sub => [_ ok|t l /(_ t (mem_head _ _))] //; exists [::].
move/allP/(_ (count_mem t l)); rewrite in_universe ltnS count_size -{1}(count_predC (pred1 t) l) addKn -size_filter => /(_ isT).
case/IH => [u|l' same ok]; first by rewrite mem_filter => /andP[/negbTE + /sub]; rewrite inE /= => ->.
eexists; last exact: ok.
rewrite -(perm_filterC (pred1 t) l) perm_cat // -size_filter.
by have /all_pred1P<- := filter_all (pred1 t) l.
Qed.

Definition theta_refutes (U s q : nat) (squares : seq square) : bool :=
  let value l := pair_value squares l no_bits no_bits in
  let own := value (nseq q (true, true, false) ++ nseq (s - q) (false, false, false)) in
  let bools := [:: false; true] in
  (1 < U) && all_multisets [seq (on, differ) | on <- [seq (x, y) | x <- bools, y <- bools], differ <- bools] s (fun l =>
    ~~ ((count (fun t => t.1.1) l == q) && (count (fun t => t.1.2) l == q)) ||
    (~~ all (fun t => (t.1.1 == t.1.2) && ~~ t.2) l || Z.leb (value l) own) &&
    (~~ (has (fun t => t.1.1 && t.2) l && has (fun t => t.1.2 && t.2) l) || Z.ltb (own + Z.of_nat U.-1 * value l) 0)).

Theorem theta a U n s q squares : 0 < n -> q <= s -> theta_refutes U s q squares -> ~ solvable a U n s q.
Proof.
move=> n1 qs /andP[U2]; move: (pair_value _ (_ ++ _) _ _) => own kinds /as_adaptive[query [fit st]].
have [cube spec] := singleton_subcubes n1 qs fit st; pose path x i := i \in (cube x).1; pose centre x := (cube x).2.
pose V x y := pair_value squares (types_of path centre x y (iota 0 s)) no_bits no_bits.
have on_path x : x \in iota 0 U -> count (path x) (iota 0 s) = q.
  by case/spec => /and3P[distinct /eqP<- low] _ _; apply: count_addresses.
have apart x y : x \in iota 0 U -> y \in iota 0 U -> x != y -> has (fun i => path x i && (centre x i (+) centre y i)) (iota 0 s).
  move=> hx /spec[_ /(_ x hx) <- _]; have [/and3P[_ _ /allP low] _ inside] := spec x hx.
  move/(contra (inside _)); rewrite answer_subcube => /allPn[i hi differ]; apply/hasP; exists i; rewrite ?in_universe ?low //.
  by rewrite /path hi addbC -negb_eqb.
have values x y : x \in iota 0 U -> y \in iota 0 U -> if x == y then (V x y <= own)%Z else (own + Z.of_nat U.-1 * V x y < 0)%Z.
  move=> hx hy; move: kinds; rewrite -{1}(size_iota 0 s) -(size_map (fun i => (path x i, path y i, centre x i (+) centre y i))).
  case/all_multisetsP => [[[[] []] []] //|l same]; rewrite -!(permP same) -(perm_all _ same) -!(perm_has _ same).
  rewrite -(pair_value_perm _ _ _ same) -/(V x y) !count_map !has_map all_map (on_path x) // (on_path y) // eqxx.
  case/andP; case: (eqVneq x y) => [<- /orP[/allPn[i _]|/Z.leb_le //]|differ _ /orP[/negP[]|/Z.ltb_lt //]].
    by rewrite /= eqxx addbb.
  apply/andP; split; first exact: apart.
  by apply: sub_has (apart y x hy hx _) => [i|]; rewrite /= 1?addbC // eq_sym.
have := @positive_pairs _ (iota 0 U) path centre squares (iota 0 s) [::] [::] (fun=> 1%Z); apply/Z.nle_gt.
apply: Z.le_lt_trans (@zsum_le _ _ _ (-1)%Z _) _ => [x hx|]; last by rewrite size_iota; clear -U2; lia.
rewrite (@zsum_eq _ _ _ (V x)) => [|y _]; last exact: Z.mul_1_l.
have : (zsum (rem x (iota 0 U)) (fun y => Z.of_nat U.-1 * V x y) <= Z.of_nat (size (rem x (iota 0 U))) * (- own - 1))%Z.
  apply: zsum_le => y; rewrite (mem_rem_uniq _ (iota_uniq _ _)) => /andP[/= differ /(values x y hx)].
  by rewrite eq_sym (negbTE differ); move: (V x y); clear; lia.
have := values x x hx hx; rewrite eqxx (zsum_rem _ hx) zsum_mul size_rem // size_iota.
by move: (V x x) (zsum _ _); clear -U2; nia.
Qed.
