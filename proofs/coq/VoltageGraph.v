(** A graph that is given by its quotient under a cyclic symmetry: the entry (u, v, t) joins (u, i) to
    (v, i + t) for every i modulo the order. One search from each (u, 0) measures the girth for every i. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Girth OddGirth.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma to_nat_mod x y : N.to_nat (x mod y) = N.to_nat x %% N.to_nat y.
Proof.
case: (N.eq_dec y 0) => [->|some]; first by rewrite modn0; case: x.
by rewrite {2}(N.div_mod' x y) N2Nat.inj_add N2Nat.inj_mul plusE multE mulnC modnMDl modn_small //; have := N.mod_lt x y some; lia.
Qed.

Section Graph.
Variables (vertices order : N) (entries : seq (N * N * N)).

(** The last entry of a walk, whether it was followed forward, and the place of its first end. *)
Definition step := (N * N * N * bool * N)%type.

Definition leaving (v : N * N) : seq step :=
  [seq (e, true, v.2) | e <- entries & e.1.1 == v.1] ++ [seq (e, false, v.2 + (order - e.2))%num | e <- entries & e.1.2 == v.1].

Definition reached (w : step) : N * N := let: (e, forward, place) := w in if forward then (e.1.2, place + e.2)%num else (e.1.1, place).
Definition next_steps (w : step) : seq step := [seq w' <- leaving (reached w) | w'.1 != (w.1.1, ~~ w.1.2)].
Definition vertex_number (v : N * N) : N := (v.1 * order + v.2 mod order)%num.

Fixpoint steps_within (r : nat) (w : step) : seq step := w :: if r is k.+1 then flatten (map (steps_within k) (next_steps w)) else [::].

Definition are_different (l : seq N) : bool := sorted N.ltb (sort N.leb l).

Definition is_voltage_graph : bool :=
  [&& N.ltb 0 order, uniq entries &
      all (fun e => [&& N.ltb e.1.1 vertices, N.ltb e.1.2 vertices, N.ltb e.2 order & (e.1.1 != e.1.2) || (e.2 != 0%num)]) entries].

Definition has_two_sides : bool := all (fun e => all (fun e' => e'.1.1 != e.1.2) entries) entries.

(** That the girth is at least 2r + 3. Every edge has a first end, so those are enough as roots. *)
Definition has_no_short_cycle (r : nat) : bool :=
  all (fun u => are_different (map vertex_number ((u, 0%num) :: map reached (flatten (map (steps_within r) (leaving (u, 0%num)))))))
    (undup [seq e.1.1 | e <- entries]).

(** Whether that girth is enough for n members. *)
Definition holds_members (r : nat) (n : N) : bool :=
  if has_two_sides then N.leb (2 * n) (3 * N.of_nat r + 6) else (0 < r) && N.leb n (if r is 1 then 4%num else 5%num).

Lemma are_differentP l : are_different l -> uniq l.
Proof. by rewrite -(sort_uniq N.leb); apply: sorted_uniq => [? ? ?|?]; lia. Qed.

Theorem voltage_scheme r k (a : bool) U n s q : is_voltage_graph -> has_no_short_cycle r -> holds_members r (N.of_nat n) ->
  U <= size entries * N.to_nat order * k -> size entries * N.to_nat order + N.to_nat vertices * N.to_nat order * k <= s ->
  (if a then 2 else 3) <= q -> solvable a U n s q.
Proof.
case/and3P => pos distinct /allP valid /allP girth few many room probes.
pose Entry := adhoc_seq_sub_finType entries; have card_entries : #|Entry| = size entries.
  by rewrite cardE enumT unlock -(size_map val) val_seq_sub_enum.
case: (set_0Vmem [set: Entry]) => [none|[e0 _]].
  have /eqP-> : U == 0 by move: many; rewrite -card_entries -cardsT none cards0 leqn0.
  by exists (fun=> Answer false); split => // S _; exists xpred0.
have [o Eo] : exists o, N.to_nat order = o.+1 by exists (N.to_nat order).-1; move: pos; clear; lia.
have [m Em] : exists m, N.to_nat vertices = m.+1.
  by exists (N.to_nat vertices).-1; case/andP: (valid _ (ssvalP e0)) => + _; clear; lia.
pose wrap (z : nat) : 'I_o.+1 := inord (z %% o.+1); have wrapE z : wrap z = z %% o.+1 :> nat by rewrite inordK ?ltn_mod.
have wrapP y z : wrap y = wrap z <-> y = z %[mod o.+1] by split => [/(congr1 val)|E]; [rewrite /= !wrapE | rewrite /wrap E].
have wrapK (i : 'I_o.+1) : wrap i = i by apply: val_inj; rewrite /= wrapE modn_small.
have wrapD y z : wrap (wrap y + z) = wrap (y + z) by apply/wrapP; rewrite wrapE modnDml.
pose vertex u z : 'I_m.+1 * 'I_o.+1 := (inord (N.to_nat u), wrap z).
pose ends (e : Entry * 'I_o.+1) (b : bool) := let x := val e.1 in if b then vertex x.1.2 (e.2 + N.to_nat x.2) else vertex x.1.1 e.2.
have low x : x \in entries -> N.to_nat x.1.1 < m.+1 /\ N.to_nat x.1.2 < m.+1 by move/valid; rewrite -Em; move: x.1.1 x.1.2 => ? ? /and4P[+ + _ _]; clear; lia.
have same_vertex u u' y z : N.to_nat u < m.+1 -> N.to_nat u' < m.+1 -> vertex u y = vertex u' z -> u = u' /\ wrap y = wrap z.
  by move=> hu hu' [/(congr1 val)]; rewrite /= !inordK // => /N2Nat.inj.
have no_loop e : ends e false != ends e true.
  have [low1 low2] := low _ (valP e.1); apply/eqP => /(same_vertex _ _ _ _ low1 low2)[same /wrapP/eqP].
  have /and4P[_ _ +] := valid _ (valP e.1); rewrite same eqxx -{1}[nat_of_ord e.2]addn0 eqn_modDl mod0n /=.
  by move: (ssval e.1).2 => t small; rewrite -Eo modn_small; move: small; clear; lia.
suff large : has_girth ends (2 * r + 3).
  apply: (@girth_scheme _ _ ends k) => [O small|||//]; rewrite ?card_prod ?card_ord ?card_entries -?Eo -?Em //.
  move: few; rewrite /holds_members; case: ifP => [/allP sides|_] few; last first.
    apply: (odd_girth no_loop large); move: #|O| small few; case: (r) => [|[|?]] /=; clear; lia.
  have bipartite : has_sides ends (fun v => ~~ has (fun e : N * N * N => N.to_nat e.1.1 == v.1) entries).
    move=> [[x hx] i] []; last by apply/negbF/hasP; exists x; rewrite //= inordK //; case: (low x hx).
    apply/hasPn => y /(allP (sides x hx)); rewrite /= inordK; last by case: (low x hx).
    by apply: contra => /eqP/N2Nat.inj->.
  apply: (girth_lemma no_loop bipartite (g := 2 * r + 4)); last by move: #|O| small few; clear; lia.
  by move=> C even /(large C even); move: (even_length no_loop bipartite even); move: #|C|; clear; lia.
move=> C even /set0Pn[[x i] hx]; pose edge_of (w : step) : Entry * 'I_o.+1 := (insubd e0 w.1.1, wrap (i + N.to_nat w.2)).
pose tidy (w : step) : step := (val (edge_of w).1, w.1.2, w.2); pose lifted (v : N * N) := vertex v.1 (i + N.to_nat v.2).
have tidyK w : w.1.1 \in entries -> tidy w = w by case: w => [[y b] z] hy; rewrite /tidy /= insubdK.
have from_entries v w : w \in leaving v -> w.1.1 \in entries by rewrite mem_cat => /orP[] /mapP[y /[!mem_filter] /andP[_ ?] ->].
have reaches w : w.1.1 \in entries -> N.to_nat (reached w).1 < m.+1 by case: w => [[y []] z] /low[].
have round y z : y \in entries -> wrap (i + N.to_nat (z + (order - y.2)) + N.to_nat y.2) = wrap (i + N.to_nat z).
  move=> /valid/and4P[_ _ small _]; apply/wrapP; rewrite -[RHS]modnDr; congr (_ %% _).
  by move: (nat_of_ord i) small => j; rewrite -Eo; move: y.2; clear; lia.
have leaves v e : N.to_nat v.1 < m.+1 -> meets_at ends (lifted v) e -> exists2 w, w \in leaving v & edge_of w = e.
  case: e => y j hv; have [low1 low2] := low _ (valP y); case/orP => /eqP/same_vertex[] //= E.
    rewrite wrapK => ->; exists (val y, true, v.2); last by rewrite /edge_of valKd.
    by rewrite mem_cat; apply/orP; left; apply/mapP; exists (val y); rewrite // mem_filter E eqxx; apply: valP.
  rewrite -(round (val y)) ?(valP y) // => /wrapP/eqP; rewrite eqn_modDr => /eqP/wrapP; rewrite wrapK => ->.
  exists (val y, false, v.2 + (order - (val y).2))%num; last by rewrite /edge_of valKd.
  by rewrite mem_cat; apply/orP; right; apply/mapP; exists (val y); rewrite // mem_filter E eqxx; apply: valP.
apply: (@even_is_large _ _ ends no_loop _ edge_of (lifted \o reached \o tidy) (next_steps \o tidy) C
  (lifted ((val x).1.1, 0%num)) (leaving ((val x).1.1, 0%num)) r (x, i)) => //.
- by case=> [[y []] z]; rewrite /meets_at /ends /lifted /vertex /= ?wrapK ?eqxx // wrapD N2Nat.inj_add plusE addnA eqxx orbT.
- move=> w e' /(leaves _ _ (reaches (tidy w) (valP _)))[w' hw' <-] other; exists w' => //; rewrite mem_filter hw' andbT.
  apply: contra other; move: hw'; rewrite mem_cat => /orP[] /mapP[y _ ->] /eqP[->]; case: w => [[y' []] z] //= _; rewrite /edge_of /= valKd //.
  rewrite xpair_eqE eqxx; apply/eqP; rewrite -[RHS](round (val (insubd e0 y'))) ?(valP (insubd e0 y')) //; congr wrap.
  by rewrite /=; move: (ssval _).2 (nat_of_ord i); clear; lia.
- by move=> e'; apply: leaves; case: (low _ (valP x)).
- have /girth/are_differentP : (val x).1.1 \in undup [seq e.1.1 | e <- entries] by rewrite mem_undup; apply/mapP; exists (val x); rewrite ?(valP x).
  have listed j w : w.1.1 \in entries ->
      ends_within (lifted \o reached \o tidy) (next_steps \o tidy) j w = map (lifted \o reached) (steps_within j w).
    elim: j w => [|j IH] w hw; cbn [ends_within steps_within map comp]; rewrite tidyK // map_flatten -map_comp; congr (_ :: flatten _).
    by apply/eq_in_map => w' /[!mem_filter] /andP[_ /from_entries/IH].
  set l := _ :: map reached _; have inside v : v \in l -> N.to_nat v.1 < m.+1.
    case/predU1P => [->|/mapP[w /flatten_mapP[w0 /from_entries + +] ->]]; first exact: (low _ (valP x)).1.
    elim: (r) w0 => [|j IH] w0 /reaches ? /predU1P[->|] //.
    by case/flatten_mapP => w' /[!mem_filter] /andP[_ /from_entries/IH].
  rewrite [in X in _ -> X](_ : _ :: _ = map lifted l); last first.
    by rewrite [RHS]/= -map_comp map_flatten -map_comp; congr (_ :: flatten _); apply/eq_in_map => w /from_entries/(listed r).
  elim: l inside => //= v l IH inside /andP[new /IH->]; last by move=> v' hv; apply: inside; rewrite inE hv orbT.
  rewrite andbT; apply: contra new => /mapP[v' hv /same_vertex[||E /wrapP/eqP]]; rewrite ?inside ?inE ?eqxx ?hv ?orbT // eqn_modDl -Eo => /eqP places.
  by apply/mapP; exists v'; rewrite // /vertex_number E; congr N.add; apply: N2Nat.inj; rewrite !to_nat_mod.
by rewrite /meets_at /lifted /ends /= addn0 eqxx.
Qed.

End Graph.
