(** The replay of a whole search record, with one tree for each level of its plan and one for each family
    that it extends (docs/trust/peeling.md). The direct search is the plan with no degree. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing DropBit Counting Room SearchRules Names QueryList Nodes Replay Levels.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** A tree lists the families of a level in which each bit has some degree, or with none it extends one. *)
Definition task := (seq nat * option nat)%type.
Definition frame := (task * seq node)%type.

(** The open trees, the latest first; the level that is being listed; the rest of the plan; and for each
    level the path of its last extension, which the next one mostly shares. *)
Inductive state := Searching (open : seq frame) (level plan : seq nat) (paths : seq frame) | Finished | Failed.

Section Peeling.
Variables (query : name -> tree) (listed : pred name) (number : tree -> name) (U n s : nat) (keeps_list : relabelling -> bool).
Variables (premise_degree w : nat) (is_heavy_at : nat -> nat -> node -> bool) (candidates : seq name).
Notation belongs := (belongs query listed U n s).
Notation size_at := (size_at U).
Notation bits_at := (bits_at s).

Definition listed_at (level : seq nat) (g : name) : bool := listed g && below (bits_at level) (query g).

Definition wanted (t : task) (F : seq name) : Prop := let j := bits_at t.1 in
  belongs t.1 F /\ if t.2 is Some d then forall i, i < j -> d <= readers query i F else is_least query j F j.-1.

Definition rules_of (t : task) : rules :=
  let: (level, listing) := t in
  let j := bits_at level in
  let missing v := size_at level - size (chosen v) in
  let others v := [seq g <- alive v | ~~ reads j.-1 (query g)] in
  Rules (size_at level) j (minn w j) (nth 0 (needs_at n level))
    (fun v => maxn (if level is [::] then premise_degree else 0)
                   (if listing is Some d then d else readers query j.-1 (chosen v) + (missing v - size (others v))))
    (is_heavy_at (size_at level) j)
    (fun F => if listing is Some d then has (fun i => readers query i F < d) (iota 0 j) else ~~ is_least query j F j.-1)
    (fun v => if [&& t == ([::], None), 0 < j & missing v + readers query j.-1 (chosen v) <= premise_degree]
              then [seq g <- others v | g \notin chosen v] else [::])
    (fun r => [&& is_relabelling j r, (level == [::]) || keeps_list r & listing || ((moved r j.-1).1 == j.-1)]).

Definition root_of (level : seq nat) : node :=
  enter query (size_at level) (nth 0 (needs_at n level)) [::] (filter (listed_at level) candidates) [:: (n.+1, strings (bits_at level))].

Definition list_level (level plan : seq nat) (paths : seq frame) : state :=
  Searching [:: (level, Some (head 0 plan), [:: root_of level])] level (behead plan) paths.

Definition step (now : state) (m : move) : state :=
  if now is Searching ((t, v :: above) :: waiting) level plan paths then
    match step_at query (listed_at t.1) number (rules_of t) v above m, t with
    | At v' above', _ => Searching ((t, v' :: above') :: waiting) level plan paths
    | Complete F, (_ :: up, _) =>
      let earlier := head [::] [seq f.2 | f <- paths & f.1 == (up, None)] in
      let: (root, path) := path_to query (rules_of (up, None)) (fun=> root_of up) earlier F in
      Searching ((up, None, [:: root]) :: (t, v :: above) :: waiting) level plan
        ((up, None, root :: path) :: [seq f <- paths | f.1 != (up, None)])
    | RootCloses F, (up, None) =>
      if waiting is (d :: up', listing, u :: higher) :: others then
        if (up' == up, after_refuting F u higher) is (true, At u' higher')
        then Searching ((d :: up', listing, u' :: higher') :: others) level plan paths else Failed
      else Failed
    | RootCloses [::], (own, Some d) =>
      if own != level then Failed else if d == 0 then Finished
      else if d.-1 <= size_at level then list_level (d :: level) plan paths else Failed
    | _, _ => Failed
    end
  else Failed.

Definition replay (plan : seq nat) (record : seq move) : bool :=
  if foldl step (list_level [::] plan [::]) record is Finished then true else false.

Hypotheses (n1 : 0 < n) (narrow : {in listed, forall g, width (query g) <= w}) (tight : {in listed, forall g, is_tight (query g)}).
Hypothesis renamed : forall j r g, j <= s -> is_relabelling j r -> keeps_list r -> listed g -> has_name listed query (relabel r (query g)).
Hypotheses (keeps_longer : forall r j, keeps_list r -> keeps_list (rcons r (j, false))) (swaps : forall j k, keeps_list (swap j k)).
Hypothesis premise : forall F, belongs [::] F -> {subset F <= candidates} /\ forall i, i < s -> premise_degree <= readers query i F.
Hypothesis heavy : forall level wanted needs v, valid query (listed_at level) (size_at level) n wanted needs v ->
  is_heavy_at (size_at level) (bits_at level) v -> refuted query (listed_at level) (size_at level) n wanted (chosen v).

Notation extends t := (extends query (listed_at t.1) (size_at t.1) n (wanted t)).
Notation all_valid t := (all_valid query (listed_at t.1) n (rules_of t) (wanted t)).

Lemma wanted_extends (t : task) (P F : seq name) : wanted t F -> {subset P <= F} -> extends t P F.
Proof. by move=> /[dup] ? [/[dup] /belongs_stores ? /belongsE[]]. Qed.

Lemma rules_are_sound (t : task) : are_sound query (listed_at t.1) n (rules_of t) (wanted t).
Proof.
case: t => level listing; set j := bits_at level; split => /=.
- by move=> g /andP[/narrow ? /width_below ?]; rewrite leq_min; apply/andP.
- move=> v [uP cov _ _] F i /[dup] ext [[uF sizeF _ [_ [/= member good]]] sub] hi; rewrite geq_max; apply/andP; split.
    by case: (level) member hi => // /premise[_ each]; rewrite /bits_at subn0; apply: each.
  case: listing good {ext cov} (covered cov ext) => [d /(_ i hi) //|/hasPn/(_ i)]; rewrite in_universe negb_or -leqNgt => /(_ hi)/andP[least _] inside.
  apply: leq_trans least; rewrite size_filter -sizeF /readers; set p := fun g => reads _ _.
  have : count (predC p) F <= count (predC p) (chosen v ++ alive v) by apply: count_subset => // g /inside.
  have : count p (chosen v) <= count p F by apply: count_subset => // g /sub.
  rewrite count_cat -(count_predC p F) -(count_predC p (chosen v)) -[count (fun g => ~~ _) _]/(count (predC p) _).
  by move: (count p F) (count p (chosen v)) (count (predC p) F) (count (predC p) (chosen v)) (count (predC p) (alive v)); clear; lia.
- by move=> v; apply: heavy.
- move=> P uP sizeP + F [[uF sizeF _ [_ [_ /= good]]] sub]; have [|_ /(uniq_perm uP uF) same] := uniq_min_size uP sub; first by rewrite sizeP sizeF.
  have Er i : readers query i P = readers query i F by apply/permP.
  case: listing good => [d good /hasP[i]|good]; first by rewrite in_universe Er => hi; rewrite ltnNge good.
  apply/negP; rewrite negbK; move: good; congr (~~ _); apply: eq_has => i; rewrite /comes_before !Er.
  suff Ek k : rejected_without query j P k = rejected_without query j F k by rewrite !Ek.
  by apply: eq_count => l; congr negb; rewrite !has_count !count_filter !count_map (permP same).
- move=> v g [uP _ _ _]; case: and3P => // -[/eqP[El ->] some le]; rewrite !mem_filter => /and3P[new unread _] [F [[uF sizeF _ [_ [+ _]]]] sub hg].
  rewrite /= El in some le unread sizeF * => /premise[_ /(_ (bits_at [::]).-1)]; rewrite prednK ?leq_subr // => /(_ isT).
  move: le; rewrite -sizeF /readers; set p := fun g => reads _ _.
  have : count (predC p) (g :: chosen v) <= count (predC p) F by apply: count_subset => [|h /predU1P[->|/sub]] //=; rewrite new.
  have : count p (chosen v) <= count p F by apply: count_subset => // h /sub.
  rewrite /= [~~ p g]unread -(count_predC p F) -(count_predC p (chosen v)).
  by move: (count p F) (count p (chosen v)) (count (predC p) F) (count (predC p) (chosen v)); clear; lia.
move=> r /and3P[ok keeps fixes]; split => // image F [/= member good] named'.
have named : is_image query listed r image F by move=> g /named'[/andP[]].
have [known inside] := all_listed member; split; first exact: (level_is_symmetric n1 tight renamed keeps_longer ok keeps).
case: listing good fixes {named'} => [d good _ i|good /eqP {1}<-] /=; last exact: (image_least tight ok).
by have [back [_ movedK stays]] := relabelling_inverse ok; rewrite -[i]movedK stays (image_readers tight ok) //; apply: good.
Qed.

Lemma root_valid (t : task) : all_valid t [:: root_of t.1].
Proof.
case: t => level listing; split => //; apply: enter_valid => //= [g [F [[_ _ /allP known [_ [/= member _]]] _] hg]|f /[!inE] /eqP->].
  by rewrite mem_filter known //; have [F' /premise[+ _] sub] := in_a_scheme member; apply; apply: sub.
by apply: root_fibre => [g /andP[] //|F [/projected_room]].
Qed.

Fixpoint are_valid (frames : seq frame) : Prop := if frames is f :: rest then all_valid f.1 f.2 /\ are_valid rest else True.

Definition is_true_state (now : state) : Prop :=
  match now with
  | Searching open level _ paths => [/\ are_valid open, are_valid paths & ~ forall F, ~ belongs level F]
  | Finished => False
  | Failed => True
  end.

Lemma step_is_sound now m : is_true_state now -> is_true_state (step now m).
Proof.
case: now => // -[|[t [|v above]] waiting] // level plan paths [[ok oks] cached some]; rewrite /step.
have := step_sound number n1 (rules_are_sound t) m ok; case: (step_at _ _ _ _ _ _ _) => [v' above'|F|F|]; rewrite /is_true_outcome //.
- case: t {ok} => own [d|].
    case: F => // none; case: eqP => //= E; rewrite {own}E in none.
    have thin G : belongs level G -> has (fun i => readers query i G < d) (iota 0 (bits_at level)).
      move=> member; apply: contraT => /hasPn many; case: (none G); apply: (@wanted_extends (level, Some d)) => //; split => // i.
      by rewrite -in_universe leqNgt => /many.
    case: eqP thin => [-> thin|_ thin]; first by apply: some => G /thin/hasP[].
    case: ifP => // few; split => //; first by split => //; apply: (root_valid (d :: level, _)).
    move=> empty; apply: some => G member.
    by have [G' /empty] := peel n1 tight renamed keeps_longer swaps few member (thin G member).
  rewrite (_ : forall (A : Type) (x : A), (if F is [::] then x else x) = x); last by case: (F).
  move=> none; case: waiting oks => // -[[[|d up] listing] [|u higher]] // others [oku oks]; case: eqP => // E; rewrite {up}E in oku *.
  have /(after_refuting_sound oku) : refuted query (listed_at (d :: own)) (size_at (d :: own)) n (wanted (d :: own, listing)) F.
    move=> G [[_ _ _ [_ [[_ _ _ [_ _ [G' [member least sub']]]] _]]] sub]; apply: (none G').
    by apply: (@wanted_extends (own, None)) => // h /sub/sub'.
  by case: (after_refuting _ _ _).
move=> _; case: t ok => -[|d up] listing // ok; set earlier := head _ _.
have old : all_valid (up, @None nat) earlier.
  by rewrite /earlier; elim: (paths) cached => //= -[t nodes] rest IH [/= fine /IH]; case: (t =P (up, None)) fine => // ->.
have := @path_to_valid _ _ _ _ _ (rules_are_sound (up, None)) (fun=> root_of up) earlier F (root_valid (up, None)).1 old.
case: (path_to _ _ _ _ _) => root path /[dup] fine [? _]; split => //; split => //.
by elim: (paths) cached => //= f rest IH [? /IH]; case: ifP.
Qed.

Theorem replay_sound plan record F : replay plan record -> ~ belongs [::] F.
Proof.
rewrite /replay => + member; have : is_true_state (list_level [::] plan [::]).
  by split => // [|/(_ F) //]; split => //; apply: (root_valid ([::], _)).
by elim: record (list_level _ _ _) => [[]|m record IH now /(step_is_sound m)/IH].
Qed.

End Peeling.
