(** Building a scheme whose bits have names, out of queries that are functions of those bits. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Monotonicity.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Fixpoint read_bits (l : seq nat) (next : seq bool -> tree) : tree :=
  if l is i :: rest then Probe i (read_bits rest (next \o cons false)) (read_bits rest (next \o cons true)) else next [::].

Lemma answer_read l next m : answer (read_bits l next) m = answer (next (map m l)) m.
Proof. by elim: l next => //= i l IH next; rewrite !IH; case: (m i). Qed.

Lemma depth_read l next q : (forall bits, depth (next bits) <= q) -> depth (read_bits l next) <= size l + q.
Proof. by elim: l next => [|i l IH] next few //=; rewrite ?few // addSn ltnS geq_max !IH // => ?; apply: few. Qed.

Lemma addresses_read (p : pred nat) l next : all p l -> (forall bits, all p (addresses (next bits))) -> all p (addresses (read_bits l next)).
Proof. by elim: l next => //= i l IH next /andP[-> ?] ok; rewrite all_cat !IH // => ?; apply: ok. Qed.

(** Numbers in c binary digits. *)
Definition number (digits : seq bool) : nat := foldr (fun (b : bool) rest => b + rest.*2) 0 digits.
Definition digit (v i : nat) : bool := odd (iter i half v).

Lemma number_digits c v : v < 2 ^ c -> number (mkseq (digit v) c) = v.
Proof.
elim: c v => [[]|c IH v] //; rewrite expnS /mkseq /= (iotaDl 1 0) -map_comp => low.
rewrite (@eq_map _ _ _ (digit v./2)) => [|i]; last by rewrite /digit /= -iterSr.
by rewrite IH ?odd_double_half //; move: (2 ^ c) low; lia.
Qed.

Section Named.
Variables (B : eqType) (bits : seq B).

Definition memory_of (u : pred B) : memory := nth false (map u bits).
Definition computes (a : bool) (q : nat) (f : pred B -> bool) : Prop :=
  exists2 t, fits a (size bits) q t & forall u, answer t (memory_of u) = f u.

Lemma read_named u l : {subset l <= bits} -> map (memory_of u) (map (index^~ bits) l) = map u l.
Proof. by move=> sub; rewrite -map_comp; apply/eq_in_map => b /sub hb; rewrite /= /memory_of (nth_map b) ?index_mem ?nth_index. Qed.

Lemma named_below l : {subset l <= bits} -> all (fun i => i < size bits) (map (index^~ bits) l).
Proof. by move=> sub; apply/allP => _ /mapP[b /sub + ->]; rewrite index_mem. Qed.

Lemma reads_only a q (l : seq B) f : {subset l <= bits} -> size l <= q -> (forall u v : pred B, {in l, u =1 v} -> f u = f v) -> computes a q f.
Proof.
move=> sub few local; set places := map (index^~ bits) l.
have [||t fit same] := @fits_width a (size bits) q (read_bits places (fun values => Answer (f (fun b => nth false values (index b l))))).
- exact: addresses_read (named_below sub) _.
- by rewrite (leq_trans _ few) // -(size_map (index^~ bits)) width_le //; apply/allP/addresses_read => //; apply/allP.
exists t => // u; rewrite same answer_read read_named //=; apply: local => b hb.
by rewrite (nth_map b) ?index_mem ?nth_index.
Qed.

Lemma reads_first q (l : seq B) (g : seq bool -> pred B -> bool) : {subset l <= bits} -> (forall values, computes true q (g values)) ->
  computes true (size l + q) (fun u => g (map u l) u).
Proof.
elim: l g => [|b l IH] g sub each /=; first exact: each.
have {}IH v := IH (g \o cons v) (fun x hx => sub x (@mem_behead _ (b :: l) x hx)) (fun values => each (v :: values)).
have [[t0 /andP[low0 few0] if0] [t1 /andP[low1 few1] if1]] := (IH false, IH true); have hb := sub b (mem_head _ _).
exists (Probe (index b bits) t0 t1) => [|u] /=; first by rewrite /fits /= all_cat index_mem hb low0 low1 addSn ltnS geq_max few0.
by rewrite if0 if1 /memory_of (nth_map b) ?index_mem ?nth_index //; case: (u b).
Qed.

Lemma computes_less a q q' f g : q <= q' -> f =1 g -> computes a q f -> computes a q' g.
Proof. by move=> le E [t /andP[low few] same]; exists t => [|u]; rewrite ?same // /fits low (leq_trans few). Qed.

Lemma named_scheme (X : eqType) (elements : seq X) (f : X -> pred B -> bool) a U n s q : uniq elements -> U <= size elements -> size bits <= s ->
  (forall x, x \in elements -> computes a q (f x)) ->
  (forall S : pred X, count S elements <= n -> exists u, forall x, x \in elements -> f x u = S x) -> solvable a U n s q.
Proof.
move=> distinct many room each stored.
have /(finite_choice (Answer false))[query ok] x : x \in elements -> exists t, fits a (size bits) q t /\ forall u, answer t (memory_of u) = f x u.
  by case/each => t; exists t.
apply: (@monotonicity a a (size elements) _ n _ (size bits) _ q); rewrite ?implybb ?geq_minl //.
apply/(@solvable_any Any)/(@solvable_in_of_family _ _ query) => // [S /stored[u right]|x /ok[-> //]].
by exists (memory_of u) => x hx; rewrite (ok x hx).2 right.
Qed.

End Named.

Lemma finite_scheme (B X : finType) (f : X -> pred B -> bool) a U n s q : U <= #|X| -> #|B| <= s ->
  (forall x, computes (enum B) a q (f x)) -> (forall S : {set X}, #|S| <= n -> exists u, forall x, f x u = (x \in S)) -> solvable a U n s q.
Proof.
rewrite !cardE => many room each stored; apply: (named_scheme (enum_uniq _) many room (fun x _ => each x)) => S few.
have [|u right] := stored [set x | S x]; first by rewrite cardsE cardE /enum_mem size_filter -enumT.
by exists u => x _; rewrite right inE.
Qed.

Lemma reads_set (B : finType) a q (A : {set B}) f : #|A| <= q -> (forall u v : pred B, {in A, u =1 v} -> f u = f v) -> computes (enum B) a q f.
Proof.
rewrite cardE => few local; apply: reads_only few _ => [b _|u v E]; first exact: mem_enum.
by apply: local => b; rewrite -mem_enum => /E.
Qed.
