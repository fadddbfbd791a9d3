(** From schemes to the normal form: each query is one of a few decoders, applied to literals. *)
From Coq Require Import BinPos.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Counting Growth Pigeonhole Demands Parts.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition in_form (s : nat) (d t : tree) : Prop :=
  exists f : nat -> literal, (forall i, oapp (gtn s) true (f i).1) /\ forall m, answer t m = answer d (fun i => value (f i) m).

(** Every part of a scheme with this decoder has O(s^(a/b)) elements. *)
Definition is_bounded (n a b : nat) (d : tree) : Prop :=
  grows (fun s U => exists (X : finType) reads label (P : {set X}), part n d reads label P s /\ U = #|P|) a b.

Lemma claim_bounds n d a b : claim n d a b ([::], [::]) -> is_bounded n a b d.
Proof.
case/(_ 0) => m [K bound]; exists K => t s _ t1 small [X [reads [label [P [whole ->]]]]].
by apply: (bound X reads label) => //; apply: part_less whole.
Qed.

Definition no_tree := Answer false.
Definition in_some_form (s : nat) (decoders : seq tree) (t : tree) : Prop := exists2 k, k < size decoders & in_form s (nth no_tree decoders k) t.

Theorem normal_form n a b decoders : 0 < b -> (forall k, k < size decoders -> is_bounded n a b (nth no_tree decoders k)) ->
  grows (fun s U => exists query, (forall x, x < U -> in_some_form s decoders (query x)) /\ stores n query (iota 0 U)) a b.
Proof.
move=> b1 each; have [K bound] := finite_choice 0 (fun k (hk : k \in iota 0 (size decoders)) => each k (eq_ind _ is_true hk _ (in_universe _ _))).
exists (size decoders * (\max_(k < size decoders) K k) * 4 ^ a) => t s U t1 small [query [forms /memory_function[mem right]]].
have /(finite_choice (0, fun=> (None, false)))[form formP] (x : 'I_U) : x \in enum 'I_U -> exists p : nat * (nat -> literal),
    [/\ p.1 < size decoders, forall i, oapp (gtn s) true (p.2 i).1 &
        forall m, answer (query x) m = answer (nth no_tree decoders p.1) (fun i => value (p.2 i) m)].
  by have [k ? [f []]] := forms x (ltn_ord x); exists (k, f).
have {}formP x := formP x (mem_enum _ x); have [x _|k] := @commonest _ setT (fun x => (form x).1) (size decoders); first by case: (formP x).
rewrite cardsT card_ord; set P := [set _ in _ | _]; case: (set_0Vmem P) => [->|[x0 /setIdP[_ /eqP E]] /leq_trans]; first by rewrite cards0; lia.
have low : k < size decoders by rewrite -E; case: (formP x0).
apply; rewrite -!mulnA leq_mul // -expnMn (leq_trans _ (leq_mul (leq_bigmax (Ordinal low)) (leqnn _))) //=.
apply: (bound k _ (4 * t) (s.+1 * 2)); rewrite ?in_universe ?muln_gt0 //.
  by rewrite expnMn; move: (leq_pexp2l (isT : 0 < 4) b1) (expn_gt0 t b) small; rewrite t1; move: (4 ^ b) (t ^ b); clear; nia.
exists _, (fun S x i => value ((form x).2 i) (mem S)), (fun i x => oapp S 0 ((form x).2 i).1 * 2 + ((form x).2 i).2), P; split => //; split.
- by move=> x V /setIdP[_ /eqP<-] few; case: (formP x) => _ _ <-; apply: right.
- by move=> i x _; case: (formP x) => _ /(_ i) + _; case: ((form x).2 i) => [[j|] []] /=; lia.
- by move=> i x y V _ _; case: ((form x).2 i) ((form y).2 i) => [[j|] []] [[j'|] []] /= same; try lia; have -> : j = j' by lia.
Qed.

(** * Decoders up to renaming *)

Definition truth_table (T : nat) (f : memory -> bool) : seq bool := [seq f (nth false bits) | bits <- strings T].

Definition renamings (T : nat) : seq renaming :=
  if T <= 4 then [seq zip order signs | order <- permutations (iota 0 T), signs <- strings T] else [:: [::]].

(** A set of strings of bits. *)
Inductive trie := Empty | Fork (zero one : trie).

Definition branch (bit : bool) (t : trie) : trie := if t is Fork zero one then (if bit then one else zero) else Empty.
Definition lookup (t : trie) (l : seq bool) : bool := if foldl (fun t bit => branch bit t) t l is Empty then false else true.

Fixpoint insert (l : seq bool) (t : trie) : trie :=
  if l is bit :: rest then
    if bit then Fork (branch false t) (insert rest (branch true t)) else Fork (insert rest (branch false t)) (branch true t)
  else Fork Empty Empty.

Fixpoint is_full (k : nat) (t : trie) : bool :=
  if t is Fork zero one then (if k is j.+1 then is_full j zero && is_full j one else true) else false.

Lemma lookup_insert l l' t : size l = size l' -> lookup (insert l t) l' -> l = l' \/ lookup t l'.
Proof.
elim: l l' t => [|bit l IH] [|bit' l'] //= t; first by left.
by case=> /IH {}IH; case: bit bit' => [] []; rewrite /lookup /=; auto => /IH[->|]; auto.
Qed.

Lemma is_fullP l t : is_full (size l) t -> lookup t l.
Proof. by elim: l t => [|[] l IH] [] //= zero one /andP[/IH ? /IH ?]. Qed.

Definition tables_of (T : nat) (decoders : seq tree) : trie :=
  let all_renamings := renamings T in
  foldr (fun d t => foldr (fun r => insert (truth_table T (answer d \o renamed_bits r))) t all_renamings) Empty decoders.

Lemma listed_form T decoders s w t : below T w -> lookup (tables_of T decoders) (truth_table T (answer w)) ->
  in_form s w t -> in_some_form s decoders t.
Proof.
move=> low + [f [inside same]]; rewrite /tables_of; elim: decoders => [|d rest IH] /=.
  by rewrite /lookup; elim: (truth_table _ _).
move: (foldr _ Empty rest) IH => old IH; elim: (renamings T) => [|r others IH'] /=; first by move=> found; have [k] := IH found; exists k.+1.
case/lookup_insert => [|/eq_in_map E|//]; rewrite ?size_map //; exists 0 => //=.
pose f' i := if i < T then f i else (None, false).
exists (fun i => ((f' (new_table r i).1).1, (f' (new_table r i).1).2 (+) (new_table r i).2)); split => [i|m].
  by rewrite /f' /=; case: ifP.
have := mem_strings (mkseq (fun i => value (f i) m) T); rewrite size_mkseq same => /E /=/esym; congr (_ = _); apply: answer_agree => i.
  by move/(allP low) => ?; rewrite nth_mkseq.
by rewrite /renamed_bits /value /= addbA /f'; case: ltnP => side _; [rewrite nth_mkseq | rewrite nth_default ?size_mkseq].
Qed.

(** * The decoders of the classes *)

Lemma nonadaptive_form s q t : fits false s q t -> exists2 w, below q w & in_form s w t.
Proof.
case/andP => /allP low narrow; set l := undup (addresses t); exists (subst (fun i => (Some (index i l), false)) t).
  apply/allP => j /addresses_subst; rewrite mem_pmap => /mapP[i hi [->]].
  by apply: leq_trans narrow; rewrite index_mem mem_undup.
exists (fun j => (if j < size l then Some (nth 0 l j) else None, false)); split => [j|m].
  by case: ifP => //= /(mem_nth 0); rewrite mem_undup => /low.
by rewrite answer_subst; apply: answer_agree => i; rewrite -mem_undup => hi; rewrite /value /= index_mem hi /= nth_index // !addbF.
Qed.

(** Table i is followed by table 2i + 1 or 2i + 2, and the last bit is the answer. *)
Fixpoint full_tree (more i : nat) : tree :=
  if more is k.+1 then Probe i (full_tree k i.*2.+1) (full_tree k i.*2.+2) else Probe i (Answer false) (Answer true).

Lemma adaptive_form s more t : fits true s more.+1 t -> in_form s (full_tree more 0) t.
Proof.
pose child (bit : bool) u := if u is Probe _ zero one then (if bit then one else zero) else u.
pose fix node p := match p with xH => (t, more) | xO up => (child false (node up).1, (node up).2.-1) | xI up => (child true (node up).1, (node up).2.-1) end.
pose read (v : tree * nat) : literal := match v.1 with
  | Answer yes => (None, yes)
  | Probe i zero one => if v.2 is 0 then (if answer zero xpred0 == answer one xpred0 then None else Some i, answer zero xpred0) else (Some i, false) end.
case/andP => low deep; exists (fun i => read (node (Pos.of_succ_nat i))); split => [i|m].
  have : below s (node (Pos.of_succ_nat i)).1.
    by elim: (Pos.of_succ_nat i) => //= p; case: (node p).1 => // j zero one; rewrite /below /= all_cat => /and3P[].
  by rewrite /read; case: (node _) => [[|j zero one] [|k]] //= /andP[? _] //; case: ifP.
have : node (Pos.of_succ_nat 0) = (t, more) by [].
move: {1 2 3}t {1 2 3}more 0 deep => u k; elim: k u => [|k IH] u i deep at_i /=; rewrite at_i.
  by case: u deep {at_i} => [[]|j [[]|???] [[]|???]] //=; rewrite /value /=; try lia; case: (m j).
have [E0 E1] : Pos.of_succ_nat i.*2.+1 = xO (Pos.of_succ_nat i) /\ Pos.of_succ_nat i.*2.+2 = xI (Pos.of_succ_nat i) by clear; lia.
rewrite -(IH (child false u) i.*2.+1) -1?(IH (child true u) i.*2.+2) ?E0 ?E1 /= ?at_i //; try by case: (u) deep => //=; lia.
by case: (u) => [[]|j zero one] //; rewrite /value /= addbF.
Qed.

Fixpoint negation (d : tree) : tree :=
  match d with Answer yes => Answer (~~ yes) | Probe i zero one => Probe i (negation zero) (negation one) end.

Lemma applied_form d s t : applies d s t -> in_form s d t \/ in_form s (negation d) t.
Proof.
have opposite m : answer (negation d) m = ~~ answer d m by elim: d => //= i zero -> one ->; case: (m i).
by case=> address [negated [[] [low same]]]; [right | left]; exists (fun i => (Some (address i), negated i)); split => // m; rewrite same ?opposite.
Qed.
