(** Projected room (docs/trust/peeling.md). [f k] is the memories that a set needs if it can take
    fewer than k more elements. In a whole scheme that is 1. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Counting.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** The same with so many queries missing. *)
Fixpoint room_for (f : nat -> nat) (missing k : nat) : nat :=
  if k is j.+1 then if missing is r.+1 then room_for f r j + room_for f r k else f k else 0.

Lemma uniq_strings s : uniq (strings s).
Proof.
elim: s => //= s IH; rewrite cat_uniq !map_inj_uniq ?IH ?andbT; try by move=> ? ? [].
by apply/hasPn => _ /mapP[? _ ->]; apply/mapP => -[].
Qed.

Lemma size_string s l : l \in strings s -> size l = s.
Proof. by elim: s l => [l /[!inE] /eqP->|s IH l] //=; rewrite mem_cat => /orP[] /mapP[? /IH<- ->]. Qed.

Lemma count_by_last_bit s (p : pred (seq bool)) :
  count p (strings s.+1) = count (fun l => p (rcons l false)) (strings s) + count (fun l => p (rcons l true)) (strings s).
Proof.
elim: s p => [p|s IH p]; first by rewrite /= !addn0.
have by_first k q : count q (strings k.+1) = count (q \o cons false) (strings k) + count (q \o cons true) (strings k).
  by rewrite /= count_cat !count_map.
by rewrite by_first (IH (p \o _)) (IH (p \o _)) !by_first addnACA.
Qed.

Section Family.
Variables (X : eqType) (query : X -> tree).

Definition shows (S : pred X) (A : seq X) (l : seq bool) : bool := all (fun x => on (query x) l == S x) A.

Definition holds (f : nat -> nat) (L : seq (seq bool)) (k : nat) (A : seq X) : Prop :=
  forall S : pred X, count S A < k -> f (k - count S A) <= count (shows S A) L.

Lemma serves_holds L k A : serves query L k A -> holds (fun=> 1) L k A.
Proof. by move=> each S /each[l hl right]; rewrite -has_count; apply/hasP; exists l => //; apply/allP => x /right->. Qed.

Lemma holds_less f g L k A : (forall j, 0 < j <= k -> g j <= f j) -> holds f L k A -> holds g L k A.
Proof. by move=> le each S few; rewrite (leq_trans _ (each S few)) // le // subn_gt0 few leq_subr. Qed.

Lemma holds_perm f L k A B : perm_eq A B -> holds f L k A -> holds f L k B.
Proof. by move=> same each S; rewrite -(permP same) -(eq_count (fun l => perm_all _ same)); apply: each. Qed.

Lemma holds_split (b : bool) f L k x A : x \notin A -> holds f L k (x :: A) -> holds f [seq l <- L | on (query x) l == b] (k - b) A.
Proof.
move=> new each S few; pose S' y := if y == x then b else S y; have same : {in A, S' =1 S} by move=> y; rewrite /S'; case: eqP new => // -> /negbTE->.
have := each S'; rewrite /= (eq_in_count same) {1 2}/S' eqxx -ltn_subRL subnDA count_filter => /(_ few)/leq_trans; apply.
by apply: sub_count => l /andP[]; rewrite /= {1}/S' eqxx => ->; rewrite andbT => /allP right; apply/allP => y hy; rewrite -same ?right.
Qed.

(** Leaving out a query joins the fibre of a set with that of the set and its element. *)
Theorem holds_without f L k D A : uniq (D ++ A) -> holds f L k (D ++ A) -> holds (room_for f (size D)) L k A.
Proof.
elim/last_ind: D A => [|D x IH] A; first by move=> _; apply: holds_less; case.
rewrite cat_rcons size_rcons => distinct /(IH _ distinct) each S few; move: distinct; rewrite cat_uniq => /and3P[_ _ /andP[new _]].
have half (b : bool) : room_for f (size D) (k - count S A - b) <= count (fun l => shows S A l && (on (query x) l == b)) L.
  case: (ltnP (count S A) (k - b)) => [/(holds_split new each)|full]; first by rewrite count_filter subnAC.
  by rewrite subnAC (eqnP full); case: (size D).
have := leq_add (half true) (half false); rewrite subn0 subn1 -subn_gt0 in few *; case: (k - _) few => // j _ /leq_trans; apply.
by elim: (L) => //= l rest; case: (shows S A l) (on (query x) l) => [] [] /=; lia.
Qed.

Lemma holds_size f L k A : uniq A -> holds f L k A -> room_for f (size A) k <= size L.
Proof.
case: k => [|k]; first by case: (size A).
by rewrite -{1 2}[A]cats0 => /holds_without/[apply]/(_ xpred0 isT)/leq_trans; apply; apply: count_size.
Qed.

(** Leaving out a bit that nobody reads halves every fibre. *)
Theorem holds_halved f s k A : {in A, forall x, below s (query x)} -> holds f (strings s.+1) k A -> holds (uphalf \o f) (strings s) k A.
Proof.
move=> low each S few; move: (each S few); rewrite count_by_last_bit.
have same b : count (fun l => shows S A (rcons l b)) (strings s) = count (shows S A) (strings s).
  apply: eq_in_count => l /size_string E; apply: eq_in_all => x /low/allP inside; congr (_ == _).
  by apply: answer_agree => i /inside; rewrite nth_rcons E => ->.
by rewrite !same /=; move: (f _) => x; move: (count _ _); clear; lia.
Qed.

End Family.
