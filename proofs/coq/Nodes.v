(** What the checker knows at one node of a search, and how it learns more. A node is [valid] if all
    that it holds is true, and each operation here keeps it so. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing DropBit Counting Room SearchRules Names.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Record node := Node {
  chosen : seq name;
  alive : seq name;
  ties : seq (name * name);  (** the first of a pair dies with the second *)
  fibres : seq (nat * seq (seq bool)) }.

(** Whether t rejects and accepts so many of L. It stops as soon as it knows. *)
Fixpoint has_room (t : tree) (L : seq (seq bool)) (no yes : nat) : bool :=
  match no, yes, L with
  | 0, 0, _ => true
  | _, _, l :: others => if on t l then has_room t others no yes.-1 else has_room t others no.-1 yes
  | _, _, [::] => false
  end.

Lemma has_roomP t L no yes :
  no <= count (fun l => on t l == false) L -> yes <= count (fun l => on t l == true) L -> has_room t L no yes.
Proof.
elim: L no yes => [|l L IH] [|no] [|yes] //=.
all: by case: (on t l) => /= h0 h1; apply: IH; lia.
Qed.

Section Nodes.
Variables (query : name -> tree) (listed : pred name) (U n s w : nat) (wanted : seq name -> Prop) (needs : nat -> nat).
Notation extends := (extends query listed U n wanted).
Notation possible := (possible query listed U n wanted).
Notation covers := (covers query listed U n wanted).
Notation fibre := (fibre query listed U n wanted needs).
Hypothesis narrow : {in listed, forall g, width (query g) <= w}.

Definition implies (P A : seq name) (pairs : seq (name * name)) : Prop :=
  forall p, p \in pairs -> possible P p.1 -> possible A p.2.

Definition valid (v : node) : Prop :=
  [/\ uniq (chosen v), covers (chosen v) (alive v), implies (chosen v) (chosen v) (ties v)
    & forall f, f \in fibres v -> fibre (chosen v) f.1 f.2].

Definition refuted (P : seq name) : Prop := forall F, ~ extends P F.

(** A new node keeps those candidates that pass the room rule. *)
Definition enter (P candidates : seq name) (fs : seq (nat * seq (seq bool))) : node :=
  let missing := U - (size P).+1 in
  let rooms := [seq (f.2, room_for needs missing f.1, room_for needs missing f.1.-1) | f <- fs] in
  Node P [seq g <- candidates | let t := query g in all (fun need => has_room t need.1.1 need.1.2 need.2) rooms] [::] fs.

Lemma enter_valid P candidates fs : uniq P -> covers P candidates ->
  (forall f, f \in fs -> fibre P f.1 f.2) -> valid (enter P candidates fs).
Proof.
move=> uP cov fib; split => //= g pos; move: (cov g pos); rewrite !mem_cat mem_filter.
case: (boolP (g \in P)) => //= new ->; rewrite andbT all_map; apply/allP => f /fib hf /=.
have distinct : uniq (g :: P) by rewrite /= new.
apply: has_roomP; [rewrite -[f.1]subn0 | rewrite -subn1].
- exact: (room_rule false distinct hf pos).
- exact: (room_rule true distinct hf pos).
Qed.

Definition halves (t : tree) (b : bool) (fs : seq (nat * seq (seq bool))) :=
  [seq (f.1 - b, [seq l <- f.2 | eqb (on t l) b]) | f <- fs & b < f.1].

(** The node below v after choosing g. Below a dead query, everything is dead. *)
Definition child (v : node) (g : name) (candidates : seq name) : node :=
  let t := query g in
  enter (g :: chosen v) (if g \in alive v then candidates else [::]) (halves t true (fibres v) ++ halves t false (fibres v)).

Lemma child_valid v g : valid v -> g \notin chosen v -> valid (child v g (alive v)).
Proof.
case=> uP cov _ fib new; apply: enter_valid; first by rewrite /= new.
  move=> h [F /extends_cons[ext hg] hh]; have := covered cov ext hg; rewrite mem_cat (negbTE new) /= => ->.
  by rewrite inE (covered cov ext hh) orbT.
move=> f; rewrite mem_cat => /orP[] /mapP[e]; rewrite mem_filter => /andP[_ /fib he] ->.
- exact: (fibre_split true new he).
- exact: (fibre_split false new he).
Qed.

(** Every bit has d readers in every family that holds P. *)
Definition has_degree (P : seq name) (d : nat) : Prop := forall F i, extends P F -> i < s -> d <= readers query i F.

Definition lacks (d : nat) (v : node) (i : nat) : bool := readers query i (chosen v) + readers query i (alive v) < d.

Definition can_close (d : nat) (v : node) : bool :=
  [|| size (chosen v) + size (alive v) < U, has (lacks d v) (iota 0 s)
    | (U - size (chosen v)) * w < sumn [seq d - readers query i (chosen v) | i <- iota 0 s]].

Lemma lacks_refuted d v i : valid v -> has_degree (chosen v) d -> i < s -> lacks d v i -> refuted (chosen v).
Proof. by case=> _ cov _ _ enough hi + F ext; rewrite /lacks ltnNge (degree_rule cov ext) // enough. Qed.

Lemma close_refuted d v : valid v -> has_degree (chosen v) d -> can_close d v -> refuted (chosen v).
Proof.
move=> ok enough /or3P[few|/hasP[i]|many]; have [uP cov _ _] := ok.
- by move=> F /(close_rule cov); rewrite leqNgt few.
- by rewrite in_universe; apply: lacks_refuted.
- by move=> F ext; move: many; rewrite ltnNge (total_degree_rule uP ext narrow) // => i; apply: enough.
Qed.

(** The same test for one bit, which looks only at its readers. *)
Definition starves (d : nat) (v : node) (g : name) (i : nat) : bool :=
  (g \notin alive v) || lacks d (child v g [seq h <- alive v | reads i (query h)]) i.

Lemma dead_refuted v g : valid v -> g \notin chosen v -> g \notin alive v -> refuted (g :: chosen v).
Proof. by case=> _ cov _ _ /negbTE new /negbTE dead F /extends_cons[ext /(covered cov ext)]; rewrite mem_cat new dead. Qed.

Lemma starves_refuted d v g i : valid v -> has_degree (chosen v) d -> g \notin chosen v -> i < s -> starves d v g i -> refuted (g :: chosen v).
Proof.
move=> ok enough new hi; rewrite /starves; case E: (g \in alive v) => /= few; last by apply: dead_refuted; rewrite ?E.
apply: (lacks_refuted (d := d) (child_valid ok new) _ hi); first by move=> F j /extends_cons[/enough + _]; apply.
apply: leq_ltn_trans few; rewrite /child E leq_add2l /readers /= !count_filter; apply: sub_count => h /=.
by case: reads; rewrite ?andbT.
Qed.

(** Marks some queries as dead. If one of them is chosen, all are dead. *)
Definition bury (dead : seq name) (v : node) : node :=
  let is_dead := within (name_set dead) in
  Node (chosen v) (if has is_dead (chosen v) then [::] else [seq g <- alive v | ~~ is_dead g])
    [seq p <- ties v | ~~ is_dead p.1] (fibres v).

Lemma bury_valid dead v : valid v -> (forall g, g \in dead -> ~ possible (chosen v) g) -> valid (bury dead v).
Proof.
case=> uP cov tied fib gone; split => //= [g pos|p]; last by rewrite mem_filter => /andP[_ /tied].
case: hasP => [[h hh]|_]; first by rewrite within_set => /gone[]; case: pos => F ext _; exists F => //; apply: ext.2.
move: (cov g pos); rewrite !mem_cat mem_filter within_set.
by case: (boolP (g \in dead)) => // /gone.
Qed.

(** The queries whose partners are dead at the node [there]. *)
Definition orphans (pairs : seq (name * name)) (there : node) : seq name :=
  let is_possible := within (name_set (chosen there ++ alive there)) in
  [seq p.1 | p <- pairs & ~~ is_possible p.2].

Lemma orphans_dead P pairs there g : valid there -> implies P (chosen there) pairs ->
  g \in orphans pairs there -> ~ possible P g.
Proof.
case=> _ cov _ _ imp /mapP[p]; rewrite mem_filter within_set => /andP[/negP out /imp hp] ->.
by move/hp/cov.
Qed.

Fixpoint follow_ties (rounds : nat) (v : node) : node :=
  if rounds is k.+1 then if orphans (ties v) v is (_ :: _) as dead then follow_ties k (bury dead v) else v else v.

Definition kill (dead : seq name) (v : node) : node :=
  let v := bury dead v in if ties v is [::] then v else follow_ties (size (ties v)) v.

Lemma kill_valid dead v : valid v -> (forall g, g \in dead -> ~ possible (chosen v) g) -> valid (kill dead v).
Proof.
move=> ok /(bury_valid ok); rewrite /kill; move: (bury _ _) => {ok dead} {}v; case: {1}(ties v) => // _ _.
move: (size (ties v)) => k; elim: k v => //= k IH v ok; case E: orphans => [|g l] //; rewrite -E.
by apply/IH/bury_valid => // h; apply: orphans_dead => //; case: ok.
Qed.

Definition tie (pairs : seq (name * name)) (v : node) : node :=
  kill [::] (Node (chosen v) (alive v) ([seq p <- pairs | p.1 != p.2] ++ ties v) (fibres v)).

Lemma tie_valid pairs v : valid v -> implies (chosen v) (chosen v) pairs -> valid (tie pairs v).
Proof.
case=> uP cov tied fib imp; apply: kill_valid => //; split => //= p.
by rewrite mem_cat mem_filter => /orP[/andP[_ /imp]|/tied].
Qed.

End Nodes.
