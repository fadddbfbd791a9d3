(** The named schemes that follow pointers: the sorted table, superblocks and the block tree. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Storing Monotonicity Tables.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Definition field (c cell : nat) : seq (nat * nat) := mkseq (pair cell) c.
Definition fields (c cells : nat) : seq (nat * nat) := [seq (cell, i) | cell <- iota 0 cells, i <- iota 0 c].

Lemma in_fields c cells cell : cell < cells -> {subset field c cell <= fields c cells}.
Proof. by move=> low _ /mapP[i hi ->]; apply: allpairs_f; rewrite // in_universe. Qed.

Lemma read_field c (value : nat -> nat) cell : value cell < 2 ^ c -> number (map (fun b => digit (value b.1) b.2) (field c cell)) = value cell.
Proof. by rewrite -map_comp; apply: number_digits. Qed.

(** A binary search of depth k in n cells of c bits, from some cell on. *)
Fixpoint binary_search (n c x k from : nat) (u : pred (nat * nat)) : bool :=
  if k is j.+1 then
    let middle := from + (2 ^ j).-1 in
    let v := number (map u (field c middle)) in
    if middle < n then (v == x) || binary_search n c x j (if x < v then from else middle.+1) u else binary_search n c x j from u
  else false.

(** Spare cells hold U. *)
Theorem sorted_table (a : bool) U n c d : U < 2 ^ c -> n < 2 ^ d -> solvable a U n (n * c) ((if a then d else n) * c).
Proof.
move=> wide deep.
apply: (@named_scheme _ (fields c n) _ (iota 0 U) (fun x => binary_search n c x d 0)); rewrite ?iota_uniq ?size_allpairs ?size_iota //.
  move=> x _; case: a; last first.
    apply: (@reads_only _ _ _ _ (fields c n)); rewrite ?size_allpairs ?size_iota // => u v same.
    elim: (d) (0) => //= j IH from; case: ifP => // /(@in_fields c) sub.
    by rewrite IH (_ : map u _ = map v (field c (from + (2 ^ j).-1))) //; apply/eq_in_map => b /sub/same.
  have constant q b : computes (fields c n) true q (fun=> b) by apply: (@reads_only _ _ _ _ [::]).
  elim: (d) (0) => [|j IH] from /=; first exact: constant.
  case: (ltnP (from + (2 ^ j).-1) n) => [/(@in_fields c) sub|_]; last exact: computes_less (leq_addl _ _) _ (IH from).
  rewrite mulSn -{2}(size_mkseq (pair (from + (2 ^ j).-1)) c).
  apply: (reads_first (g := fun bits u => (number bits == x) || binary_search n c x j (if x < number bits then from else (from + (2 ^ j).-1).+1) u) sub).
  by move=> bits; case: (number bits == x); [apply: constant | apply: IH].
move=> S; rewrite -size_filter; set l := filter _ _ => few; pose value := nth U l.
have low i : i < size l -> value i < U by move/(mem_nth U); rewrite mem_filter in_universe => /andP[].
have most i : value i <= U by case: (ltnP i (size l)) => [/low/ltnW|/(nth_default U)] //; rewrite /value => ->.
have order i j : i <= j -> value i <= value j.
  case: (ltnP j (size l)) => [hj le|/(nth_default U) E _]; last by rewrite {2}/value E.
  by apply: (sorted_leq_nth leq_trans leqnn); rewrite ?inE ?(leq_ltn_trans le) //; apply/(sorted_filter leq_trans)/iota_sorted.
exists (fun b => digit (value b.1) b.2) => x hx.
have found k from : binary_search n c x k from (fun b => digit (value b.1) b.2) = (x \in l) && (from <= index x l < from + (2 ^ k).-1).
  elim: k from => [|j IH] from /=; first by case: (x \in l) => //=; clear; lia.
  rewrite read_field ?(leq_ltn_trans (most _)) // !IH; set middle := from + _.
  have -> : from + (2 ^ j.+1).-1 = middle.+1 + (2 ^ j).-1 by rewrite /middle expnS; move: (2 ^ j) (expn_gt0 2 j); clear; lia.
  have at_middle : value middle == x -> (x \in l) && (index x l == middle).
    move/eqP => E; have inside : middle < size l by rewrite ltnNge; apply/negP => /(nth_default U); move: hx; rewrite in_universe -E /value; clear; lia.
    by rewrite -E mem_nth // index_uniq ?eqxx // filter_uniq ?iota_uniq.
  move: at_middle; have [member|_] := boolP (x \in l); last by case: (_ == x); rewrite ?if_same // => /(_ isT).
  move: (order middle (index x l)) (order (index x l) middle) (member); rewrite [value (index _ _)]nth_index // -index_mem.
  by move: few; rewrite /middle; move: (index x l) (size l) (2 ^ j).-1 (value _); clear => i m e v; case: (ltnP x v); case: ifP; lia.
rewrite found /= -ltnS prednK ?expn_gt0 // andb_idr ?mem_filter ?hx ?andbT // => member.
by rewrite (leq_ltn_trans _ deep) // (leq_trans _ few) // index_mem mem_filter member.
Qed.

(** Each block has a code of c bits. A code that is listed names a vector, in which each element has a cell. *)
Lemma pointer_scheme (Cell : eqType) (cells : seq Cell) (codes : seq nat) (cell : nat -> nat -> Cell) (a : bool) U n b blocks c :
  U <= blocks * b -> (forall v x, v \in codes -> x < U -> cell v x \in cells) ->
  (forall S : pred nat, count S (iota 0 U) <= n -> exists code : nat -> nat, (forall i, code i < 2 ^ c) /\
     forall x, x < U -> S x -> code (x %/ b) \in codes /\
       forall y, y < U -> code (y %/ b) \in codes -> cell (code (y %/ b)) y = cell (code (x %/ b)) x -> y = x) ->
  solvable a U n (blocks * c + size cells) (c + if a then 1 else size codes).
Proof.
move=> enough inside stored; pose own x : seq (nat * nat + Cell) := map inl (field c (x %/ b)).
pose follow x values (u : pred (nat * nat + Cell)) := (number values \in codes) && u (inr (cell (number values) x)).
pose bits : seq (nat * nat + Cell) := map inl (fields c blocks) ++ map inr cells.
apply: (@named_scheme _ bits _ (iota 0 U) (fun x u => follow x (map u (own x)) u)); rewrite ?iota_uniq ?size_cat ?size_map ?size_allpairs ?size_iota //.
  move=> x; rewrite in_universe => hx; have sub : {subset own x <= bits}.
    move=> _ /mapP[i /(@in_fields c blocks) hi ->]; rewrite mem_cat map_f // hi // ltn_divLR ?(leq_trans hx) //.
    by move: (leq_trans hx enough); clear; nia.
  have listed v : v \in codes -> inr (cell v x) \in bits by move=> hv; rewrite mem_cat (map_f inr) ?inside ?orbT.
  have -> : c = size (own x) by rewrite size_map size_mkseq.
  case: a.
    apply: reads_first sub _ => values; rewrite /follow; have [/listed ok|_] := boolP (number values \in codes); last exact: (@reads_only _ _ _ _ [::]).
    by apply: (@reads_only _ _ _ _ [:: inr (cell (number values) x)]) => // [_ /[!inE] /eqP->|u v ->] //; rewrite mem_head.
  apply: (@reads_only _ _ _ _ (own x ++ [seq inr (cell v x) | v <- codes])) => [i||u v same]; first by rewrite [i \in _ ++ _]mem_cat => /orP[/sub|/mapP[v /listed + ->]].
    by rewrite size_cat (size_map _ codes).
  rewrite (_ : map u _ = map v (own x)) /follow; last by apply/eq_in_map => i hi; apply: same; rewrite mem_cat hi.
  by apply: andb_id2l => hv; apply: same; rewrite mem_cat (map_f (fun v => inr (cell v x))) ?orbT.
move=> S /stored[code [low alone]].
exists (fun i => match i with inl j => digit (code j.1) j.2 | inr z => has (fun y => S y && (cell (code (y %/ b)) y == z)) (iota 0 U) end).
move=> x; rewrite in_universe /follow -map_comp (read_field (low (x %/ b))) => hx; apply/andP/idP => [[named /hasP[y]]|member].
  by rewrite in_universe => hy /andP[member /eqP/esym/((alone y hy member).2 x hx named)->].
by split; [case: (alone x hx member) | apply/hasP; exists x; rewrite ?in_universe ?member /=].
Qed.

Section Nodes.
Variables (U : nat) (S : pred nat).

(** A node of size z is the elements with one value of x / z. *)
Definition members_in (z node : nat) : nat := count (fun x => S x && (x %/ z == node)) (iota 0 U).
Definition large_nodes (z least : nat) (within : pred nat) : seq nat :=
  [seq node <- undup [seq x %/ z | x <- iota 0 U & within x] | least <= members_in z node].

Lemma is_large z least (within : pred nat) x : x < U -> within x -> least <= members_in z (x %/ z) -> x %/ z \in large_nodes z least within.
Proof. by move=> hx inside many; rewrite mem_filter many mem_undup (map_f (divn^~ z)) // mem_filter inside in_universe. Qed.

Lemma few_large z least (within : pred nat) : (forall x y, x < U -> y < U -> x %/ z = y %/ z -> within y -> within x) ->
  size (large_nodes z least within) * least <= count (predI S within) (iota 0 U).
Proof.
move=> closed; set l := large_nodes _ _ _; apply: (@leq_trans (\sum_(node <- l) members_in z node)).
  by rewrite -sum1_size big_distrl !big_seq leq_sum //= => node; rewrite mem_filter mul1n => /andP[].
under eq_bigr do rewrite /members_in -sum1_count big_mkcond.
rewrite exchange_big -sum1_count [X in _ <= X]big_mkcond !big_seq leq_sum //= => x; rewrite in_universe -big_mkcond sum1_count => hx.
case: (S x); last by rewrite count_pred0.
rewrite (@eq_count _ _ (pred1 (x %/ z))) => [|node]; last exact: eq_sym.
rewrite count_uniq_mem ?filter_uniq ?undup_uniq // mem_filter mem_undup andbC; case: mapP => // -[y].
by rewrite mem_filter in_universe => /andP[inside hy] /closed-> //; apply: leq_b1.
Qed.

Lemma own_member z x : x < U -> S x -> 0 < members_in z (x %/ z).
Proof. by move=> hx member; rewrite -has_count; apply/hasP; exists x; rewrite ?in_universe ?member /=. Qed.

End Nodes.

Lemma same_element z x y : x %/ z = y %/ z -> x %% z = y %% z -> x = y.
Proof. by move=> E E'; rewrite (divn_eq x z) E E' -divn_eq. Qed.

Lemma index_same (l : seq nat) x y : x \in l -> index x l = index y l -> x = y.
Proof. by move=> hx E; rewrite -(nth_index 0 hx) E nth_index // -index_mem -E index_mem. Qed.

(** A superblock has m blocks of b elements. It is heavy with h + 1 members, and H are. *)
Theorem superblocks (a : bool) U n b m h H blocks supers c : U <= blocks * b -> U <= supers * (b * m) -> n < H.+1 * h.+1 -> H + h < 2 ^ c ->
  solvable a U n (blocks * c + (H * (b * m) + h * (supers * b))) (c + if a then 1 else H + h).
Proof.
move=> enough enough' few wide; pose z := b * m; pose cell v x := if v < H then (v, 0, x %% z) else (v, x %/ z, x %% b).
pose cells := [seq (v, 0, i) | v <- iota 0 H, i <- iota 0 z] ++ [seq (v, p.1, p.2) | v <- iota H h, p <- fields b supers].
have := @pointer_scheme _ cells (iota 0 (H + h)) cell a U n b blocks c enough; rewrite size_cat !size_allpairs !size_iota; apply.
  move=> v x; rewrite in_universe mem_cat /cell => hv hx; have /andP[b1 z1] : (0 < b) && (0 < z) by move: (leq_trans hx enough'); rewrite /z; clear; nia.
  case: ltnP => side; apply/orP; [left | right]; apply/allpairsP; first by exists (v, x %% z); rewrite !in_universe ltn_mod.
  exists (v, (x %/ z, x %% b)); rewrite mem_iota side; split => //; apply: allpairs_f; rewrite in_universe ?ltn_mod // ltn_divLR //.
  exact: leq_trans enough'.
move=> S small; pose heavy := large_nodes U S z h.+1 predT; pose used p := large_nodes U S b 1 (fun x => x %/ z == p).
have few_heavy : size heavy <= H.
  rewrite -ltnS -(@ltn_pmul2r h.+1) // (leq_ltn_trans _ few) // (leq_trans (few_large _ _ _)) // (leq_trans _ small) //.
  by apply: sub_count => x /andP[].
have few_used x : x < U -> x %/ z \notin heavy -> size (used (x %/ z)) <= h.
  move=> hx light; rewrite -[size _]muln1 (leq_trans (few_large _ _ _)) // => [y y' _ _|]; first by rewrite /z !divnMA => ->.
  by rewrite leqNgt; apply: contra light; apply: is_large.
pose code i := minn (H + h) (if i %/ m \in heavy then index (i %/ m) heavy else if i \in used (i %/ m) then H + index i (used (i %/ m)) else H + h).
have codeP x : x < U -> [\/ [/\ x %/ z \in heavy, code (x %/ b) = index (x %/ z) heavy & code (x %/ b) < H],
    [/\ x %/ b \in used (x %/ z), code (x %/ b) = H + index (x %/ b) (used (x %/ z)) & code (x %/ b) < H + h] |
    x %/ b \notin used (x %/ z) /\ code (x %/ b) = H + h].
  move=> /few_used; rewrite /code -divnMA -/z; case: ifP => [+ _|_ /(_ isT)].
    by move=> is_heavy; constructor 1; move: is_heavy few_heavy; rewrite -index_mem; move: (index _ _) (size _); clear; split; lia.
  case: ifP => [|_ _]; last by constructor 3; rewrite minnn.
  by move=> is_used le; constructor 2; move: is_used le; rewrite -index_mem; move: (index _ _) (size _); clear; split; lia.
exists code; split => [i|x hx member]; first exact: leq_ltn_trans (geq_minl _ _) wide.
have is_used : x %/ b \in used (x %/ z) by apply: is_large; rewrite ?own_member.
split => [|y hy]; rewrite in_universe; first by case: (codeP x hx) => [[_ _ /ltn_addr->]|[]|[/negP]].
move=> named E; have Ecode : code (y %/ b) = code (x %/ b) by move/(congr1 (fst \o fst)): E; rewrite /cell /=; do 2 case: ifP.
move: E named (codeP y hy); rewrite /cell Ecode; case: (codeP x hx) => [[hx' Ex low]|[_ Ex _]|[/negP //]].
  rewrite low => -[E] _ [[_ Ey _]|[_ Ey _]|[_ Ey]]; try by move: low; rewrite Ey ltnNge leq_addr.
  by apply: same_element E; apply/esym/(index_same hx'); rewrite -Ex.
rewrite Ex ltnNge leq_addr => -[Ez E] named [[_ _ //]|[_ /addnI + _]|[_ Ey]]; last by rewrite Ey ltnn in named.
by rewrite Ez => /(index_same is_used)/esym/same_element; apply.
Qed.

(** The nodes of level i have z i elements, and [nodes i] of them cover all. *)
Theorem block_tree (a : bool) U n k r c (z nodes : nat -> nat) : 2 <= k -> 0 < r -> n <= r ^ k -> k * r <= 2 ^ c ->
  (forall i, i <= k -> U <= nodes i * z i) -> (forall i, i < k -> (z i %| z i.+1) || (U <= z i.+1)) ->
  solvable a U n (nodes 0 * c + sumn [seq r * (nodes i.+1 * z i) | i <- iota 0 k]) (c + if a then 1 else k * r).
Proof.
move=> k2 r1 few wide enough nested; pose cell v x := (v %/ r, v %% r, (x %/ z (v %/ r).+1, x %% z (v %/ r))).
pose cells := flatten [seq [seq (i, rank, p) | rank <- iota 0 r, p <- fields (z i) (nodes i.+1)] | i <- iota 0 k].
pose codes := filter (predC1 r.-1) (iota 0 (k * r)).
have space : size cells = sumn [seq r * (nodes i.+1 * z i) | i <- iota 0 k].
  by rewrite size_flatten /shape -map_comp; congr sumn; apply: eq_map => i; rewrite /= !size_allpairs !size_iota.
have positive i x : i <= k -> x < U -> 0 < z i by move=> /enough le /leq_trans/(_ le); clear; nia.
have parent i x y : i < k -> x < U -> y < U -> x %/ z i = y %/ z i -> x %/ z i.+1 = y %/ z i.+1.
  move=> /nested/orP[/dvdnP[m ->]|large] hx hy; first by rewrite mulnC !divnMA => ->.
  by rewrite !(@divn_small _ (z i.+1)) // (leq_trans _ large).
have above i x y : i <= k -> x < U -> y < U -> x %/ z 0 = y %/ z 0 -> x %/ z i = y %/ z i.
  by move=> + hx hy E; elim: i => // i IH hi; apply/parent/IH/ltnW.
rewrite -space; apply: monotonicity (@pointer_scheme _ cells codes cell a U n (z 0) (nodes 0) c (enough 0 isT) _ _); rewrite ?implybb ?geq_minl //.
- by rewrite (leq_trans (geq_minl _ _)) // leq_add2l; case: (a); rewrite // size_filter (leq_trans (count_size _ _)) ?size_iota.
- move=> v x; rewrite mem_filter in_universe -ltn_divLR // => /andP[_ hv] hx; apply/flatten_mapP; exists (v %/ r); rewrite ?in_universe //.
  apply: (allpairs_f (fun rank p => (v %/ r, rank, p))); first by rewrite in_universe ltn_mod.
  by apply: allpairs_f; rewrite in_universe ?ltn_mod ?ltn_divLR ?(positive _ x) ?(leq_trans hx) ?enough // ltnW.
move=> S small; pose siblings i x := large_nodes U S (z i) (r ^ i) (fun y => y %/ z i.+1 == x %/ z i.+1).
pose is_top x i := (r ^ i <= members_in U S (z i) (x %/ z i)) && ((i.+1 == k) || (members_in U S (z i.+1) (x %/ z i.+1) < r ^ i.+1)).
pose level x := find (is_top x) (iota 0 k); pose rank x := index (x %/ z (level x)) (siblings (level x) x).
pose code_of x := if level x < k then level x * r + rank x else r.-1.
have topP x : x < U -> level x < k -> [/\ x %/ z (level x) \in siblings (level x) x, rank x < r & code_of x != r.-1].
  move=> hx hi; have := @nth_find _ 0 (is_top x) (iota 0 k); rewrite has_find size_iota -/(level x) nth_iota // add0n => /(_ hi)/andP[large top].
  have listed : x %/ z (level x) \in siblings (level x) x by apply: is_large.
  have : (rank x).+1 * r ^ level x <= members_in U S (z (level x).+1) (x %/ z (level x).+1).
    rewrite (leq_trans _ (few_large S (r ^ level x) (z := z (level x)) _)) ?leq_mul ?index_mem // => y y' hy hy' /parent-> //.
  have pos : 0 < r ^ level x by rewrite expn_gt0 r1.
  rewrite /code_of hi; case/orP: top => [/eqP E|lt] le.
    have : rank x < r by rewrite -(leq_pmul2r pos) -expnS (leq_trans le) // [in r ^ _]E (leq_trans _ few) // (leq_trans _ small) // sub_count // => ? /andP[].
    by split => //; move: k2 r1; rewrite -E; move: (level x) (rank x); clear; nia.
  have : (rank x).+1 < r by rewrite -(ltn_pmul2r pos) -expnS (leq_ltn_trans le).
  by move=> less; split => //; move: less; move: (level x) (rank x); clear; [lia | case=> [|?]; lia].
have same_block x y : x < U -> y < U -> x %/ z 0 = y %/ z 0 -> code_of x = code_of y.
  move=> hx hy E; have El : level x = level y.
    by apply: eq_in_find => i; rewrite in_universe => hi; rewrite /is_top (above i x y (ltnW hi) hx hy E) (above i.+1 x y hi hx hy E).
  by rewrite /code_of /rank /siblings El; case: ifP => // hi; rewrite (above _ x y (ltnW hi) hx hy E) (above _ x y hi hx hy E).
have in_range x : x < U -> code_of x < k * r.
  by move=> /topP; rewrite /code_of; case: ifP => [hi /(_ isT)[_ + _]|_ _]; [move: hi | move: k2 r1]; move: (level x) (rank x); clear; nia.
pose code i := if i * z 0 < U then code_of (i * z 0) else 0; have codeE x : x < U -> code (x %/ z 0) = code_of x.
  by move=> hx; have low := leq_ltn_trans (leq_trunc_div x (z 0)) hx; rewrite /code low; apply: same_block; rewrite // mulnK // (positive _ x).
exists code; split => [i|x hx member].
  by rewrite /code; case: ifP => [/in_range/leq_trans->|]; rewrite ?expn_gt0.
have hi : level x < k.
  rewrite -[X in _ < X](size_iota 0) -has_find; apply: contraT => /hasPn none.
  have large i : i < k -> r ^ i <= members_in U S (z i) (x %/ z i).
    elim: i => [_|i IH hi]; first exact: own_member.
    by move: (none i); rewrite in_universe /is_top IH (ltnW hi) // => /(_ isT)/norP[_]; rewrite -leqNgt.
  by move: (none k.-1); rewrite in_universe /is_top large prednK ?eqxx ?leqnn //; try exact: ltnW; apply.
have [listed low named] := topP x hx hi; rewrite codeE //; split => [|y hy]; first by rewrite mem_filter in_universe in_range // andbT.
rewrite codeE // mem_filter /code_of hi; case: ifP => [hj _|_]; last by rewrite /= eqxx.
have [_ low' _] := topP y hy hj; rewrite /cell !divnMDl // !modnMDl !(@divn_small _ r) // !addn0 !(@modn_small _ r) //.
case=> El + + ; rewrite /rank /siblings El => + Ep; rewrite Ep => /esym/(index_same listed)/esym; apply: same_element.
Qed.
