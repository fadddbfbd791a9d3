(** The replay of one tree of a search record. Its state is the path of nodes from the present one up to
    the root. Every step keeps them valid, so if the root closes, no wanted family holds its choices. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing DropBit Counting SearchRules Paths Names QueryList Nodes.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive move :=
| Close | Branch (g : name) | PlainLeaf (g : name) | StarvedLeaf (g : name) (bit : nat)
| Symmetry (r : relabelling) | Image (level : nat) (r : relabelling).

(** After [Complete], the family has all its queries, and only a tree of the level above can refute it. *)
Inductive outcome := At (v : node) (ancestors : seq node) | RootCloses (P : seq name) | Complete (F : seq name) | Rejected.

(** What a tree knows of the families that it wants. *)
Record rules := Rules {
  queries_in_all : nat; bits_in_all : nat; most_reads : nat; memories_for : nat -> nat;
  least_degree : node -> nat;
  is_heavy : node -> bool;
  is_unwanted : seq name -> bool;  (** for a complete family *)
  unwanted_queries : node -> seq name;
  is_allowed : relabelling -> bool }.

Section Replay.
Variables (query : name -> tree) (listed : pred name) (number : tree -> name) (n : nat) (R : rules) (wanted : seq name -> Prop).
Notation U := (queries_in_all R).
Notation s := (bits_in_all R).
Notation valid := (valid query listed U n wanted (memories_for R)).
Notation refuted := (refuted query listed U n wanted).

Record are_sound : Prop := AreSound {
  narrow : {in listed, forall g, width (query g) <= most_reads R};
  enough_readers : forall v, valid v -> has_degree query listed U n s wanted (chosen v) (least_degree R v);
  heavy_refuted : forall v, valid v -> is_heavy R v -> refuted (chosen v);
  unwanted_refuted : forall P, uniq P -> size P = U -> is_unwanted R P -> refuted P;
  unwanted_dead : forall v g, valid v -> g \in unwanted_queries R v -> ~ possible query listed U n wanted (chosen v) g;
  closed : forall r, is_allowed R r -> is_relabelling s r /\
    forall image F, wanted F -> is_image query listed r image F -> wanted (map image F) }.

Hypotheses (n1 : 0 < n) (sound : are_sound).

Definition closes (v : node) : bool := can_close query U s (most_reads R) (least_degree R v) v || is_heavy R v.

Definition without_unwanted (v : node) : node := if unwanted_queries R v is (_ :: _) as dead then bury dead v else v.
Definition below_node (v : node) (g : name) : node := without_unwanted (child query U (memories_for R) v g (alive v)).

Lemma below_valid v g : valid v -> g \notin chosen v -> valid (below_node v g) /\ chosen (below_node v g) = g :: chosen v.
Proof.
move=> ok /(child_valid ok) fine; rewrite /below_node /without_unwanted; case E : (unwanted_queries _ _) => [//|h l]; split => //.
by rewrite -E; apply: bury_valid => // x; apply: (unwanted_dead sound).
Qed.

(** Each query of v with its image, if the images of v's choices include A. *)
Definition images (r : relabelling) (v : node) (A : seq name) : option (seq (name * name)) :=
  let image g := number (relabel r (query g)) in
  let pairs := [seq (g, image g) | g <- chosen v ++ alive v] in
  if [&& is_allowed R r, all (fun g => g \in map image (chosen v)) A
       & all (fun p => is_named listed query p.2 (relabel r (query p.1))) pairs]
  then Some pairs else None.

Lemma imagesP r v A pairs : valid v -> images r v A = Some pairs -> implies query listed U n wanted (chosen v) A pairs.
Proof.
case=> _ cov _ _; rewrite /images; case: and3P => // -[/(closed sound)[ok stays] /allP ancestor]; rewrite all_map => /allP named [<-].
move=> _ /mapP[g _ ->] /=; apply: (image_rule n1 ok (stays _) cov _ ancestor) => h.
by move/named/is_namedP.
Qed.

Fixpoint ancestor_at (level : nat) (ancestors : seq node) : option node :=
  if ancestors is v :: above then if size (chosen v) == level then Some v else ancestor_at level above else None.

(** Goes on at v, given that no wanted family holds P, which must be a child of v. *)
Definition after_refuting (P : seq name) (v : node) (above : seq node) : outcome :=
  if P is g :: others then if others == chosen v then At (kill [:: g] v) above else Rejected else Rejected.

Definition step_at (v : node) (above : seq node) (m : move) : outcome :=
  let is_last := (size (chosen v)).+1 == U in
  let leaf g is_dead := if (g \notin chosen v) && is_dead then At (kill [:: g] v) above else Rejected in
  match m with
  | Close =>
    if closes v then if above is parent :: others then after_refuting (chosen v) parent others else RootCloses (chosen v)
    else Rejected
  | Branch g => if g \in chosen v then Rejected else if is_last then Complete (g :: chosen v) else At (below_node v g) (v :: above)
  | PlainLeaf g => leaf g (if is_last then (g \notin alive v) || is_unwanted R (g :: chosen v) else closes (below_node v g))
  | StarvedLeaf g i => leaf g ((i < s) && starves query U (memories_for R) (least_degree R v) v g i)
  | Symmetry r => if images (take s r) v (chosen v) is Some pairs then At (tie pairs v) above else Rejected
  | Image level r =>
    if ancestor_at level above is Some there then
      if images (take s r) v (chosen there) is Some pairs then At (kill (orphans pairs there) v) above else Rejected
    else Rejected
  end.

Fixpoint all_valid (nodes : seq node) : Prop := if nodes is v :: above then valid v /\ all_valid above else True.

Definition is_true_outcome (now : outcome) : Prop :=
  match now with At v above => all_valid (v :: above) | RootCloses P => refuted P | _ => True end.

Lemma kill_refuted v g : valid v -> refuted (g :: chosen v) -> valid (kill [:: g] v).
Proof.
move=> ok none; apply: kill_valid => // h; rewrite inE => /eqP-> [F ext hg].
by apply: (none F); apply/extends_cons.
Qed.

Lemma after_refuting_sound P v above : all_valid (v :: above) -> refuted P -> is_true_outcome (after_refuting P v above).
Proof. by case: P => //= g P [ok oks]; case: eqP => // -> none; split => //; apply: kill_refuted. Qed.

Lemma ancestor_valid level above there : all_valid above -> ancestor_at level above = Some there -> valid there.
Proof. by elim: above => //= v above IH [ok /IH]; case: ifP => // _ _ [<-]. Qed.

Theorem step_sound v above m : all_valid (v :: above) -> is_true_outcome (step_at v above m).
Proof.
have close u : valid u -> closes u -> refuted (chosen u).
  by move=> ok /orP[/(close_refuted (narrow sound) ok (enough_readers sound ok))|/(heavy_refuted sound ok)].
case=> ok oks; case: m => [|g|g|g i|r|level r]; rewrite /step_at.
- by case: ifP => // /(close _ ok); case: above oks => // parent others; apply: after_refuting_sound.
- by case: ifPn => // /(below_valid ok)[? _]; case: ifP.
- case: ifP => // /andP[new dead]; split => //; apply: kill_refuted => //; move: dead.
  case: eqP => [full /orP[|]|_]; [exact: dead_refuted ok new | | by have [/close + <-] := below_valid ok new].
  by apply: (unwanted_refuted sound) => //=; rewrite new; case: ok.
- case: ifP => // /and3P[new hi /(starves_refuted ok (enough_readers sound ok) new hi) none].
  by split => //; apply: kill_refuted.
- by case E: images => [pairs|] //; split => //; apply/tie_valid/(imagesP ok E).
- case A: ancestor_at => [there|] //; case E: images => [pairs|] //; split => //.
  by apply: kill_valid => // g; apply: orphans_dead (ancestor_valid oks A) (imagesP ok E).
Qed.

(** The path to the node with the choices P. It takes from an earlier path what that has. *)
Fixpoint path_to (root : unit -> node) (earlier : seq node) (P : seq name) : node * seq node :=
  let known := ohead [seq v <- earlier | chosen v == P] in
  if P is g :: others then
    let: (parent, above) := path_to root earlier others in
    (if known is Some v then v else if g \in chosen parent then parent else below_node parent g, parent :: above)
  else (if known is Some v then v else root tt, [::]).

Lemma path_to_valid root earlier P : valid (root tt) -> all_valid earlier ->
  all_valid ((path_to root earlier P).1 :: (path_to root earlier P).2).
Proof.
move=> start old; have known Q v : ohead [seq u <- earlier | chosen u == Q] = Some v -> valid v.
  by elim: (earlier) old => //= u l IH [ok /IH]; case: ifP => // _ _ [<-].
elim: P => [|g P] /=; first by case E : ohead => [v|]; split => //; apply: known E.
case: (path_to _ _ _) => parent above /= [ok oks]; split => //; case E : ohead => [v|]; first exact: known E.
by case: ifPn => // /(below_valid ok)[].
Qed.

End Replay.
