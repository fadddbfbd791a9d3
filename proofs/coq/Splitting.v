(** Splitting on a bit: refutations for q - 1 probes give one for q. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Monotonicity DropBit Growth Pigeonhole.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition fixed (v : nat) (bit : bool) : tree -> tree := subst (without v (None, bit)).
Definition saves_a_probe (a : bool) (s q v : nat) (t : tree) : bool := fits a s.-1 q.-1 (fixed v false t) && fits a s.-1 q.-1 (fixed v true t).

(** For so many bits, fixing one saves a probe. *)
Definition helping_bits (a : bool) (s q : nat) : nat := if a then 1 else minn q s.

Lemma enough_help a s q t : 0 < s -> fits a s q t -> helping_bits a s q <= #|[set v : 'I_s | saves_a_probe a s q v t]|.
Proof.
move=> s1 fit; have low v bit : v < s -> all (fun i => i < s.-1) (addresses (fixed v bit t)).
  by move=> hv; apply: fits_below (fits_subst _ fit) => i j; rewrite /without /unbump; case: eqP => // ? ? []; lia.
rewrite /saves_a_probe /helping_bits; case: a fit => /andP[inside few].
  apply/card_gt0P; have first : head 0 (addresses t) < s by case: (addresses t) inside => //= ? ? /andP[].
  exists (Ordinal first); rewrite inE /fits !low //=; case: (t) few => //= v zero one; rewrite /fixed /=; have at_v bit : without v (None, bit) v = (None, bit) by rewrite /without eqxx.
  rewrite !at_v.
  by move: (depth_subst (without v (None, false)) zero) (depth_subst (without v (None, true)) one); clear; lia.
have narrow v bit : width (fixed v bit t) <= width t - (v \in addresses t).
  apply: leq_trans (@width_le _ (map (unbump v) (filter (predC1 v) (undup (addresses t)))) _) _ => [j /addresses_subst|].
    by rewrite mem_pmap /without => /mapP[i hi]; case: eqP => // /eqP other [->]; rewrite map_f // mem_filter mem_undup /= other.
  by rewrite size_map size_filter /width -(count_predC (pred1 v) (undup _)) count_uniq_mem ?undup_uniq // mem_undup addKn.
have saves (v : 'I_s) : (width t < q) || (val v \in addresses t) -> fits false s.-1 q.-1 (fixed v false t) && fits false s.-1 q.-1 (fixed v true t).
  by rewrite /fits !low //=; move: (narrow v false) (narrow v true) few; case: (_ \in _); clear; lia.
case: (ltnP (width t) q) saves => [_|full] saves.
  by rewrite (leq_trans (geq_minr _ _)) // -{1}[s]card_ord -cardsT card_le // => v _; rewrite inE saves.
rewrite (leq_trans (geq_minl _ _)) // (leq_trans full) // /width -(card_listed inside) card_le // => v.
by rewrite !inE => /saves.
Qed.

Section Scheme.
Variables (a : bool) (U n s q : nat) (query : nat -> tree) (mem : {set 'I_U} -> memory).
Hypothesis right : forall S : {set 'I_U}, #|S| <= n -> forall x : 'I_U, answer (query x) (mem S) = (x \in S).
Implicit Types G M R S Y : {set 'I_U}.

Lemma busiest_bit : 0 < s -> (forall x, x < U -> fits a s q (query x)) ->
  exists v : 'I_s, U * helping_bits a s q <= s * #|[set x : 'I_U | saves_a_probe a s q v (query x)]|.
Proof.
move=> s1 fit; pose helped (v : 'I_s) := #|[set x : 'I_U | saves_a_probe a s q v (query x)]|.
have [v _ most] := @arg_maxnP _ (Ordinal s1) predT helped isT; exists v.
rewrite -{1}[U]card_ord -{2}[s]card_ord -!sum_nat_const (leq_trans _ (leq_sum _ most)) //.
under [in X in _ <= X]eq_bigr do rewrite /helped -sum1dep_card big_mkcond.
by rewrite exchange_big leq_sum // => x _; rewrite -big_mkcond sum1dep_card enough_help ?fit.
Qed.

Variable v : nat.

(** No stored set that meets G in M gives the bit this value. *)
Definition fails (bit : bool) G M : bool := [forall S : {set 'I_U}, (#|S| <= n) ==> (S :&: G == M) ==> (mem S v != bit)].

Lemma fails_more bit R G M S : R \subset G -> S :&: R = M -> fails bit R M -> fails bit G S.
Proof.
move=> /setIidPr sub <- /forallP each; apply/forallP => V; apply/implyP => few; apply/implyP => /eqP E.
by move: (each V); rewrite few -E -setIA sub eqxx.
Qed.

Lemma not_both G M : M \subset G -> #|M| <= n -> fails false G M -> fails true G M -> False.
Proof. by move=> /setIidPl E few /forallP/(_ M) + /forallP/(_ M); rewrite few E eqxx; case: (mem M v). Qed.

Lemma some_set_fails bit k R : {in R, forall x : 'I_U, saves_a_probe a s q v (query x)} -> ~ solvable a #|R| k s.-1 q.-1 ->
  exists M, [/\ M \subset R, #|M| <= k & fails bit R M].
Proof.
move=> saves refuted; have [/existsP[M /and3P[]]|/existsPn none] := boolP [exists M : {set 'I_U}, [&& M \subset R, #|M| <= k & fails bit R M]].
  by exists M.
case: refuted; rewrite cardE; apply/(@solvable_any Any)/(@solvable_in_of_family _ _ (fun x : 'I_U => fixed v bit (query x))) => [|P few|x].
- exact: enum_uniq.
- have sub : [set x in R | P x] \subset R by apply/subsetP => x /setIdP[].
  have small : #|[set x in R | P x]| <= k.
    by rewrite (leq_trans _ few) // -size_filter (leq_trans _ (card_size _)) // subset_leq_card //; apply/subsetP => x; rewrite inE mem_filter mem_enum andbC.
  move: (none [set x in R | P x]); rewrite sub small => /forallPn[S]; rewrite 2!negb_imply => /and3P[fits /eqP/setP E /negPn/eqP value].
  exists (fun i => mem S (bump v i)) => x; rewrite mem_enum answer_subst => hx; move: (E x); rewrite !inE hx andbT -right //= => <-.
  by apply: answer_agree => i _; rewrite /without /Trees.value; case: eqP => [->|/eqP other] /=; rewrite ?unbumpK ?addbF.
by rewrite mem_enum andbT => /saves/andP[]; case: bit {none}.
Qed.

Variable G0 : {set 'I_U}.
Hypothesis saves : {in G0, forall x : 'I_U, saves_a_probe a s q v (query x)}.

Lemma group_fails bit r k G : G \subset G0 -> r <= #|G| -> ~ solvable a r k s.-1 q.-1 ->
  exists R M, [/\ R \subset G, #|R| = r, M \subset R, #|M| <= k & fails bit R M].
Proof.
move=> /subsetP inside /subset_of_size[R sub <-] /(some_set_fails bit)[x /(subsetP sub)/inside/saves //|M []].
by exists R, M.
Qed.

Lemma two_groups r0 k0 r1 k1 : ~ solvable a r0 k0 s.-1 q.-1 -> ~ solvable a r1 k1 s.-1 q.-1 -> k0 + k1 <= n -> #|G0| < r0 + r1.
Proof.
move=> none0 none1 few; rewrite ltnNge; apply/negP => many.
have [|R0 [M0 [sub0 size0 in0 few0 fail0]]] := group_fails false (subxx _) _ none0; first lia.
have [|R1 [M1 [/subsetDP[sub1 apart] _ in1 few1 fail1]]] := group_fails true (subsetDl G0 R0) _ none1.
  by rewrite cardsD (setIidPr sub0); lia.
apply: (@not_both G0 (M0 :|: M1)); rewrite ?subUset ?(subset_trans in0) ?(subset_trans in1) //; first by rewrite cardsU; lia.
  by apply: fails_more sub0 _ fail0; rewrite setIUl (setIidPl in0) (disjoint_setI0 (disjointWl in1 apart)) setU0.
by apply: fails_more sub1 _ fail1; rewrite setIUl (setIidPl in1) setIC (disjoint_setI0 (disjointWr in0 apart)) set0U.
Qed.

(** Take one member from each of j disjoint failing sets. Any choice among those extends to a failing set,
    by the other members of the last one that is chosen. *)
Lemma shared_members r k j G : 0 < k -> ~ solvable a r k s.-1 q.-1 -> G \subset G0 -> r + j * k <= #|G| ->
  exists Y, [/\ Y \subset G, #|Y| = j & forall M, M \subset Y ->
    exists S, [/\ S \subset G, S :&: Y = M, #|S| <= #|M|.-1 + k & fails false G S]].
Proof.
move=> k1 refuted; elim: j G => [|j IH] G inside many.
all: have [|R [M0 [subR sizeR inR few fail]]] := group_fails false inside _ refuted; first lia.
all: have [inG whole] := (subset_trans inR subR, fails_more subR (setIidPl inR) fail).
  by exists set0; rewrite sub0set cards0; split => // M; rewrite subset0 => /eqP->; exists M0; rewrite setI0 cards0.
case: (set_0Vmem M0) => [none|[x hx]].
  have [|Y /subsetDP[sub apart] <-] := @subset_of_size _ (G :\: R) j.+1; first by rewrite cardsD (setIidPr subR) sizeR; move: many k1; clear; nia.
  exists Y; split => // M inY; exists M; split; [exact: subset_trans sub | exact/setIidPl | move: k1; clear; lia | ].
  by apply: fails_more subR _ fail; rewrite none (disjoint_setI0 (disjointWl inY apart)).
have [||Y [/subsetDP[sub apart] sizeY each]] := IH (G :\: M0); first exact: subset_trans (subsetDl _ _) inside.
  by rewrite cardsD (setIidPr inG); move: many few; clear; lia.
have [xG new] := (subsetP inG x hx, disjointFl apart hx).
exists (x |: Y); split; rewrite ?cardsU1 ?new ?sizeY ?subUset ?sub1set ?xG // => M inY.
have [->|other] := eqVneq M [set x].
  by exists M0; rewrite cards1 setIUr (setIC M0 Y) (disjoint_setI0 apart) setU0; split => //; apply/setIidPr; rewrite sub1set.
have [|S [/subsetDP[subS outside] E small failS]] := each (M :\ x); first by rewrite subDset.
have xS := disjointFl outside hx; exists (S :|: M :&: [set x]); split.
- by rewrite subUset subS subIset // sub1set xG orbT.
- by apply/setP => y; move/setP/(_ y): E; rewrite !inE; case: eqP => [->|_]; rewrite ?xS ?andbT ?andbF ?orbF.
- rewrite (leq_trans (leq_card_setU _ _)) // -(cardsID [set x] M); case: (posnP #|M :\ x|) small => [/eqP|]; last by clear; lia.
  by rewrite cards_eq0 setD_eq0 subset1 (negbTE other) => /eqP->; rewrite set0I set0D cards0 addn0.
apply: fails_more (subsetDl G M0) _ failS; apply/setP => y; move: (subsetP subS y) (@disjointFr _ _ _ y outside); rewrite !inE.
by case: eqP => [->|_]; rewrite ?hx; clear; lia.
Qed.

Lemma one_group r k : 0 < k -> ~ solvable a r k s.-1 q.-1 -> k.-1 + k <= n -> #|G0| < r + r * k.
Proof.
move=> k1 refuted few; rewrite ltnNge; apply/negP => /(shared_members k1 refuted (subxx _))[Y [sub sizeY each]].
have [x /(subsetP sub)/saves //||M [/each[S [inG E small fail0]] fewM fail1]] := @some_set_fails true k Y; first by rewrite sizeY.
by apply: not_both inG _ fail0 (fails_more sub E fail1); lia.
Qed.

End Scheme.

Theorem splitting a U n s q r0 k0 r1 k1 : 0 < s -> ~ solvable a r0 k0 s.-1 q.-1 -> ~ solvable a r1 k1 s.-1 q.-1 -> k0 + k1 <= n ->
  solvable a U n s q -> U * helping_bits a s q <= s * (r0 + r1).-1.
Proof.
move=> s1 none0 none1 few [query [/(busiest_bit s1)[v /leq_trans many] /memory_function[mem right]]]; apply/many/leq_mul => //.
by rewrite -ltnS (leq_trans (two_groups right (v := v) _ none0 none1 few)) ?leqSpred // => x; rewrite inE.
Qed.

Theorem splitting_exponent a n q u b : 0 < n ->
  grows (fun s U => solvable a U (uphalf n) s q) u b -> grows (fun s U => solvable a U n s q.+1) (u + b) b.
Proof.
move=> n1 [K bound]; exists (K.+1 * (uphalf n).+1) => t s U t1 small sol; case: (posnP U) => [-> //|/no_query/(_ n1 sol) some].
have s1 : 0 < s by lia.
case: sol => query [/(busiest_bit s1)[v many] /memory_function[mem right]].
have refuted : ~ solvable a (K * t ^ u).+1 (uphalf n) s.-1 q.+1.-1 by move/(bound t _ _ t1 (leq_trans (leq_pred s) small)); rewrite ltnn.
have /ltnW few : #|[set x : 'I_U | saves_a_probe a s q.+1 v (query x)]| < (K * t ^ u).+1 * (uphalf n).+1.
  by rewrite mulnS (one_group right (v := v) _ _ refuted) // => [x||]; rewrite ?inE //; clear -n1; lia.
apply: leq_trans (leq_pmulr U _) (leq_trans many (leq_trans (leq_mul small few) _)); first by case: (a) => //=; lia.
by rewrite expnD; move: (expn_gt0 t u); rewrite t1; move: (t ^ u) (t ^ b) (uphalf n).+1; clear; nia.
Qed.
