(** The levels of peeling (docs/trust/peeling.md). A level is named by the degrees that lead to it, the
    latest first. All levels take their queries from the one list of the whole problem. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing DropBit Counting Room SearchRules Names QueryList.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** The answer depends on each address of the tree. *)
Definition is_tight (t : tree) : bool :=
  let l := undup (addresses t) in
  all (fun i => has (fun bits => let m j := nth false bits (index j l) in answer t (update m i false) != answer t (update m i true))
    (strings (size l))) l.

Lemma tight_reads t t' i (change : memory -> memory) j : is_tight t -> reads i t ->
  (forall m, answer t' (change m) = answer t m) -> (forall m k, k != j -> change (update m i false) k = change (update m i true) k) -> reads j t'.
Proof.
move=> /allP each; rewrite /reads -mem_undup => /each/hasP[bits _ /=] + same only; apply: contraR => unread.
by rewrite -!same; apply/eqP/answer_agree => k hk; apply: only; apply: contraNneq unread => <-.
Qed.

Section Levels.
Variables (query : name -> tree) (listed : pred name) (U n s : nat).
(** Which relabellings keep the list, and so may be used below the first level. *)
Variable keeps_list : relabelling -> bool.
Hypotheses (n1 : 0 < n) (low : {in listed, forall g, below s (query g)}) (tight : {in listed, forall g, is_tight (query g)}).
Hypothesis renamed : forall j r g, j <= s -> is_relabelling j r -> keeps_list r -> listed g -> has_name listed query (relabel r (query g)).
Hypothesis keeps_longer : forall r j, keeps_list r -> keeps_list (rcons r (j, false)).

Definition size_at (level : seq nat) : nat := foldr (fun d k => k - d.-1) U level.
Definition bits_at (level : seq nat) : nat := s - size level.
Definition needs_at (level : seq nat) : seq nat :=
  foldr (fun d above => mkseq (fun k => uphalf (room_for (nth 0 above) d.-1 k)) n.+2) (nseq n.+2 1) level.

(** The memories of j bits that are rejected by all the queries that do not read bit i. *)
Definition rejected_without (j : nat) (F : seq name) (i : nat) : nat :=
  let others := [seq t <- map query F | ~~ reads i t] in count (fun l => ~~ has (on^~ l) others) (strings j).

Definition comes_before (j : nat) (F : seq name) (i k : nat) : bool :=
  (readers query i F < readers query k F) || (readers query i F == readers query k F) && (rejected_without j F i < rejected_without j F k).
Definition is_least (j : nat) (F : seq name) (k : nat) : bool := ~~ has (fun i => comes_before j F i k) (iota 0 j).

Fixpoint belongs (level : seq nat) (F : seq name) : Prop :=
  [/\ uniq F, size F = size_at level, all (fun g => listed g && below (bits_at level) (query g)) F &
      if level is d :: above then
        [/\ 0 < bits_at above, d.-1 <= size_at above & exists F', [/\ belongs above F', is_least (bits_at above) F' (bits_at above).-1 & {subset F <= F'}]]
      else stores n query F].

Lemma belongsE level F : belongs level F -> [/\ uniq F, size F = size_at level & all (fun g => listed g && below (bits_at level) (query g)) F].
Proof. by case: level => [|d above] []. Qed.

Lemma in_a_scheme level F : belongs level F -> exists2 F', belongs [::] F' & {subset F <= F'}.
Proof.
elim: level F => [|d above IH] F; first by exists F.
by case=> _ _ _ [_ _ [F' [/IH[whole ok sub'] _ sub]]]; exists whole => // g /sub/sub'.
Qed.

Lemma belongs_stores level F : belongs level F -> stores n query F.
Proof.
move=> /[dup] /belongsE[uF _ _] /in_a_scheme[F' [uF' _ _ st] sub]; apply: (@stores_pull _ _ _ _ uF' st _ _ _ id) => // m _.
by exists m.
Qed.

Theorem projected_room level F : belongs level F -> holds query (nth 0 (needs_at level)) (strings (bits_at level)) n.+1 F.
Proof.
elim: level F => [|d above IH] F.
  case=> _ _ /allP known /(serves_all (s := bits_at [::])) each; apply: holds_less (serves_holds (each _)) => [j /andP[_ le]|g /known/andP[] //].
  by rewrite nth_nseq ltnS le.
case=> uF sizeF /allP known [some few [F' [/[dup] /belongsE[uF' sizeF' _] /IH roomy _ sub]]]; pose D := [seq g <- F' | g \notin F].
have distinct : uniq (D ++ F) by rewrite cat_uniq filter_uniq // uF andbT /=; apply/hasPn => g hg; rewrite /= /D mem_filter hg.
have same : perm_eq F' (D ++ F).
  by apply: uniq_perm => // g; rewrite mem_cat mem_filter; case: (boolP (g \in F)) => [/sub|_]; rewrite ?orbF.
have := holds_without distinct (holds_perm same roomy); have -> : size D = d.-1.
  by move: (perm_size same) few; rewrite size_cat sizeF sizeF' /=; move: (size D) (size_at above); clear; lia.
have -> : bits_at above = (bits_at (d :: above)).+1 by rewrite /bits_at subnS prednK.
move/holds_halved => halved; apply: holds_less (halved _) => [j /andP[_ le]|g /known/andP[] //].
by rewrite [needs_at _]/= -/(mkseq _ n.+2) nth_mkseq.
Qed.

Section Image.
Variables (j : nat) (r : relabelling) (image : name -> name) (F : seq name).
Hypotheses (ok : is_relabelling j r) (named : is_image query listed r image F) (known : all listed F).

Lemma image_reads g i : g \in F -> reads (moved r i).1 (query (image g)) = reads i (query g).
Proof.
move=> hg; have [/tight tight' same] := named hg; have [back [backK movedK _]] := relabelling_inverse ok.
apply/idP/idP => is_read.
  apply: (tight_reads (change := seen_through r) tight' is_read) => [m|m k other]; first by rewrite same answer_relabel.
  by rewrite /seen_through /update (inj_eq (can_inj backK)) (negbTE other).
apply: (tight_reads (change := fun m k => m (back k) (+) (moved r (back k)).2) (tight (allP known g hg)) is_read) => [m|m k other].
  by rewrite same answer_relabel; apply: answer_agree => k _; rewrite /seen_through backK addbK.
by rewrite /update; case: (back k =P i) other => // <-; rewrite movedK eqxx.
Qed.

Lemma image_readers i : readers query (moved r i).1 (map image F) = readers query i F.
Proof. by rewrite /readers count_map; apply: eq_in_count => g /image_reads; apply. Qed.

Lemma image_below g : g \in F -> below j (query g) -> below j (query (image g)).
Proof.
move=> hg /allP inside; have [back [_ movedK stays]] := relabelling_inverse ok.
by apply/allP => k; rewrite -[k]movedK -/(reads _ _) image_reads // stays => /inside.
Qed.

Hypothesis inside : {in F, forall g, below j (query g)}.

Lemma image_rejected i : rejected_without j (map image F) (moved r i).1 = rejected_without j F i.
Proof.
have [back [backK _ stays]] := relabelling_inverse ok; pose seen l := mkseq (seen_through r (nth false l)) j.
have onto : perm_eq (strings j) (map seen (strings j)).
  have [l /size_string E||_ same] := @uniq_min_size _ (strings j) (map seen (strings j)) (uniq_strings j); rewrite ?size_map //.
    apply/mapP; exists (mkseq (fun k => nth false l (back k) (+) (moved r (back k)).2) j); first by rewrite -[in X in _ \in X](size_mkseq (fun k => nth false l (back k) (+) (moved r (back k)).2) j) mem_strings.
    rewrite -{1}(mkseq_nth false l) E; apply/eq_in_map => k; rewrite in_universe => hk.
    by rewrite /seen_through nth_mkseq ?stays // backK addbK.
  by apply: uniq_perm; rewrite // -?(eq_uniq _ same) ?uniq_strings ?size_map.
rewrite /rejected_without [RHS](permP onto) count_map; apply: eq_count => l; congr negb; rewrite !has_count !count_filter !count_map.
congr (0 < _); apply: eq_in_count => g hg; rewrite /= image_reads // /on (named hg).2 answer_relabel; congr andb.
by apply: answer_agree => k /(allP (inside hg)) hk; rewrite nth_mkseq.
Qed.

Lemma image_least k : is_least j F k -> is_least j (map image F) (moved r k).1.
Proof.
have [back [_ movedK stays]] := relabelling_inverse ok; apply: contra => /hasP[i]; rewrite in_universe -[i]movedK stays => hi.
by rewrite /comes_before !image_readers !image_rejected => less; apply/hasP; exists (back i); rewrite ?in_universe.
Qed.

End Image.

Lemma some_image j r (image : name -> name) (G F : seq name) : j <= s -> is_relabelling j r -> keeps_list r -> all listed F ->
  is_image query listed r image G -> exists2 image', is_image query listed r image' F & {in G, image' =1 image}.
Proof.
move=> le ok keeps /allP known named.
have [g /known/(renamed le ok keeps)[h]|f each] := @finite_choice _ name BinNums.N0
  (fun g h => listed h /\ answer (query h) =1 answer (relabel r (query g))) F; first by exists h.
by exists (fun g => if g \in G then image g else f g) => [g /each|g ->] //; case: ifP => // /named.
Qed.

Lemma all_listed level F : belongs level F -> all listed F /\ {in F, forall g, below (bits_at level) (query g)}.
Proof. by case/belongsE => _ _ /allP known; split; [apply/allP | ] => g /known/andP[]. Qed.

(** Each level is closed under the relabellings of its bits. *)
Theorem level_is_symmetric level r image F : is_relabelling (bits_at level) r -> (level == [::]) || keeps_list r ->
  belongs level F -> is_image query listed r image F -> belongs level (map image F).
Proof.
elim: level r image F => [|d above IH] r image F ok keeps /[dup] member /all_listed[known inside] named.
all: have [uF sizeF _] := belongsE member; have [uF' st] := image_stores n1 ok named uF (belongs_stores member).
all: split; rewrite ?size_map ?all_map //; first by apply/allP => g hg /=; rewrite (named g hg).1 (image_below ok named) ?inside.
case: member => _ _ _ [some few [F' [member' least sub]]]; split => //; set j := bits_at (d :: above) in ok *.
have Ej : bits_at above = j.+1 by rewrite /j /bits_at subnS prednK.
have sizeE : size r = j by rewrite -(size_map fst) (perm_size ok) size_iota.
have same : moved (rcons r (j, false)) =1 moved r.
  by move=> i; rewrite /moved nth_rcons sizeE; case: ltngtP => // [/ltnW le|->]; rewrite nth_default ?sizeE.
have ok' : is_relabelling (bits_at above) (rcons r (j, false)).
  by rewrite /is_relabelling /unzip1 map_rcons Ej -addn1 iotaD -cats1 perm_cat2r.
have [known' inside'] := all_listed member'.
have [|image' named' agrees] := @some_image _ _ image F F' (leq_subr _ _) ok' (keeps_longer j keeps) known'.
  move=> g /named[? E]; split => // m; rewrite E !answer_relabel.
  by apply: answer_agree => i _; rewrite /seen_through same.
exists (map image' F'); split; first by apply: IH ok' _ member' named'; rewrite keeps_longer ?orbT.
  by have := image_least ok' named' known' inside' least; rewrite same /moved nth_default ?Ej ?sizeE.
by move=> _ /mapP[g hg ->]; rewrite -agrees // map_f ?sub.
Qed.

Definition swap (j k : nat) : relabelling := [seq (if i == k then j else if i == j then k else i, false) | i <- iota 0 j.+1].

(** If some bit has fewer than d readers, make a least bit the last, and drop it with its readers. *)
Theorem peel level d F : (forall j k, keeps_list (swap j k)) -> d.-1 <= size_at level -> belongs level F ->
  has (fun i => readers query i F < d) (iota 0 (bits_at level)) -> exists G, belongs (d :: level) G.
Proof.
move=> swaps few member /hasP[i]; rewrite in_universe; case Ej : (bits_at level) => [//|j] hi thin.
pose rank k := readers query k F * (2 ^ j.+1).+1 + rejected_without j.+1 F k.
have [k _ lowest] := @arg_minnP _ (Ordinal hi) predT (fun k => rank k) isT.
have bounded x : rejected_without j.+1 F x <= 2 ^ j.+1 by rewrite -size_strings count_size.
have least : is_least j.+1 F k.
  apply/hasPn => x; rewrite in_universe => hx; move: (lowest (Ordinal hx) isT) (bounded x); rewrite /rank /comes_before /=.
  by move: (readers _ x _) (readers _ k _) (rejected_without _ _ x) (rejected_without _ _ k) (2 ^ _); clear; nia.
have {}thin : readers query k F < d.
  by apply: leq_ltn_trans thin; move/hasPn/(_ i): least; rewrite in_universe negb_or -leqNgt => /(_ hi)/andP[].
have ok : is_relabelling j.+1 (swap j k).
  pose f (x : nat) := if x == k then j else if x == j then val k else x; have fK : involutive f by move=> x; rewrite /f /=; do ![case: eqP => //]; congruence.
  rewrite /is_relabelling /unzip1 -map_comp -/(map f _); apply: uniq_perm; rewrite ?(map_inj_uniq (can_inj fK)) ?iota_uniq // => x.
  by rewrite -{1}[x]fK (mem_map (can_inj fK)) !in_universe /f; move: (ltn_ord k); do 2?case: eqP => /=; lia.
have to_last : (moved (swap j k) k).1 = j by rewrite /moved (nth_map 0) ?size_iota // nth_iota // eqxx.
have [known inside] := all_listed member; rewrite Ej in inside.
have [||image named _] := @some_image _ _ id [::] F _ ok (swaps _ _) known; rewrite -?Ej ?leq_subr //.
have member' : belongs level (map image F) by apply: level_is_symmetric member named; rewrite ?Ej ?swaps ?orbT.
have [uF' sizeF' /allP fine] := belongsE member'; pose others := [seq g <- map image F | ~~ reads j (query g)].
have sub : {subset take (size_at (d :: level)) others <= others} by apply: mem_take.
exists (take (size_at (d :: level)) others); split; first by rewrite take_uniq ?filter_uniq.
- rewrite size_takel // size_filter /= -sizeF' -(count_predC (fun g => reads j (query g))) -/(readers _ _ _) leq_subLR leq_add2r.
  by rewrite -{1}to_last (image_readers ok) // -ltnS (leq_trans thin) ?leqSpred.
- apply/allP => g /sub; rewrite mem_filter => /andP[unread /fine/andP[-> /allP below']]; apply/allP => x hx.
  by move: (below' x hx); rewrite /bits_at subnS -/(bits_at level) Ej ltnS leq_eqVlt; case: eqP hx unread => // -> + /negP.
split; rewrite ?Ej //; exists (map image F); split => //; first by rewrite -{2}to_last; apply: image_least.
by move=> g /sub; rewrite mem_filter => /andP[].
Qed.

End Levels.
