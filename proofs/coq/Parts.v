(** Parts of a scheme in normal form, and what a claim says of them (docs/trust/exponents.md).
    A part has its own [label] for the cell of each element in each table, so refining it changes only that. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Growth Pigeonhole Demands.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** Own sets of tables, and demands on the cells of each element. *)
Definition hypotheses := (seq (seq nat) * seq demand)%type.

Section Part.
Variables (n : nat) (decoder : tree) (X : finType) (reads : {set X} -> X -> memory) (label : nat -> X -> nat).
Implicit Types (P Q S : {set X}).

Record part P (s : nat) : Prop := Part {
  decodes : forall x S, x \in P -> #|S| <= n -> answer decoder (reads S x) = (x \in S);
  in_range : forall t x, x \in P -> label t x < s;
  coherent : forall t x y S, x \in P -> y \in P -> label t x = label t y -> reads S x t = reads S y t }.

Definition labels (A : seq nat) (x : X) : seq nat := [seq label t x | t <- A].
Definition own P (A : seq nat) : Prop := {in P &, injective (labels A)}.

Definition meets (g m : nat) (H : hypotheses) P : Prop :=
  (forall A, A \in H.1 -> own P A) /\ forall x, x \in P -> has_demands n reads g m (fun=> x) H.2.

Lemma part_less P Q s s' : Q \subset P -> s <= s' -> part P s -> part Q s'.
Proof. by move/subsetP => sub le [? range ?]; split; eauto => t x /sub/(range t)/leq_trans; apply. Qed.

Lemma own_less P Q A B : Q \subset P -> {subset A <= B} -> own P A -> own Q B.
Proof. by move/subsetP => sub more inj x y /sub hx /sub hy /eq_in_map E; apply: inj => //; apply/eq_in_map => t /more/E. Qed.

Lemma meets_less g g' m m' H P Q : g <= g' -> m' <= m -> Q \subset P -> meets g m H P -> meets g' m' H Q.
Proof. by move=> ? ? sub [owns each]; split => [A /owns|x /(subsetP sub)/each]; [apply: own_less | apply: has_demands_less]. Qed.

Lemma own_decoder P s A : 0 < n -> part P s -> {subset addresses decoder <= A} -> own P A.
Proof.
move=> n1 [right _ same] sub x y hx hy /eq_in_map E; apply/set1P; rewrite -right ?cards1 //.
by rewrite (@answer_agree _ _ (reads [set y] y)) ?right ?cards1 ?inE // => t /sub/E; apply: same.
Qed.

Lemma labels_code P s A : part P s ->
  exists code, (forall x, x \in P -> code x < s ^ size A) /\ {in P &, forall x y, code x = code y <-> labels A x = labels A y}.
Proof.
case=> _ range _; elim: A => [|t A [code [low same]]]; first by exists (fun=> 0).
exists (fun x => code x * s + label t x); split => [x hx|x y hx hy] /=.
  by rewrite expnSr digits_lt ?low ?range.
by split => [/digits_inj[||/same-> // ->]|[-> /same->]]; rewrite ?range.
Qed.

Lemma own_bound P s A : part P s -> own P A -> #|P| <= s ^ size A.
Proof. by case/(labels_code A) => code [low same] inj; apply: card_by_code low _ => x y hx hy /same/inj; apply. Qed.

End Part.

(** Every part that meets the hypotheses has O(s^(a/b)) elements. *)
Definition claim (n : nat) (decoder : tree) (a b : nat) (H : hypotheses) : Prop :=
  forall g, exists m K, forall (X : finType) reads label (P : {set X}) t, 0 < t ->
    part n decoder reads label P (t ^ b) -> meets n reads label g m H P -> #|P| <= K * t ^ a.

(** Entry t says which table takes the place of table t, and whether it is negated. *)
Definition renaming := seq (nat * bool).
Definition new_table (r : renaming) (t : nat) : nat * bool := nth (t, false) r t.
Definition renamed_bits (r : renaming) (m : memory) : memory := fun t => m (new_table r t).1 (+) (new_table r t).2.

Definition renamed (r : renaming) (H : hypotheses) : hypotheses :=
  (map (map (fun t => (new_table r t).1)) H.1,
   map (relabelled (fun l => (l.1.1, (new_table r l.1.2).1, l.2 (+) (new_table r l.1.2).2))) H.2).

Theorem renamed_claim n decoder decoder' a b H r : (forall m, answer decoder' m = answer decoder (renamed_bits r m)) ->
  claim n decoder a b H -> claim n decoder' a b (renamed r H).
Proof.
move=> same holds g; have [m [K bound]] := holds g; exists m, K => X reads label P t t1 [right range equal] [owns each].
apply: (bound X (fun S x => renamed_bits r (reads S x)) (fun t => label (new_table r t).1)) => //; split.
- by move=> x S hx few; rewrite -same right.
- by move=> ? x; apply: range.
- by move=> u x y S hx hy E; rewrite /renamed_bits (equal _ x y).
- by move=> A hA x y hx hy E; apply: (owns _ (map_f _ hA)); rewrite // /labels -!map_comp.
move=> x /each all_forced W /all_forced; rewrite all_map; apply: sub_all => d; apply: can_force_less => // S.
rewrite (@avoids_relabelled _ (bits_of (fun S x => renamed_bits r (reads S x)) (fun=> x) S)) // => l.
by rewrite /bits_of /renamed_bits /=; case: (reads _ _ _) l.2 (new_table _ _).2 => [] [] [].
Qed.
