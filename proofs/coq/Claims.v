(** The check of one claim in the calculus of lower bounds. Rules.v proves it sound.
    The counts are computed here, so a step states one only where a base is doubled. *)
From mathcomp Require Import all_ssreflect.
From Bpds Require Import Model Growth Demands Parts Preparation.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive naming := NameCell (c : cell) | NameElement (e : nat).

(** A use is a hypothesis on an element, or with no element the demand of a twin. *)
Record gadget := Gadget { stored : seq nat; outsiders : seq nat; uses : seq (nat * option nat) }.

(** Earlier claims are cited by their positions. *)
Inductive steps :=
| Extend (e : nat) (A : seq nat) (cited : option nat) (next : steps)
| Double (shared : seq cell) (kept : seq nat) (range completions : seq naming) (stated : order) (next : steps)
| Suppose (given : seq cell) (e : nat) (inner next : steps)
| Twin (shared : seq cell) (G : gadget) (d : demand) (next : steps)
| TooFew (description : seq naming)
| Obstruction (G : gadget)
| Conclude (G : gadget) (e cited : nat).

(** For each element and table, the first element that has the same cell. *)
Definition base := seq (seq nat).
Definition leader (B : base) (e t : nat) : nat := nth e (nth [::] B e) t.
Definition cell_of (B : base) (e t : nat) : cell := (leader B e t, t).

Record state := State {
  base_of : base; count_of : order; determined : seq (seq cell * nat); free : seq (seq cell * nat); twins : seq demand }.

(** The values of the cells [at_] on which the tree does not give this answer. *)
Fixpoint wrong_values (at_ : nat -> cell) (yes : bool) (d : tree) : seq values :=
  match d with
  | Answer given => if given == yes then [::] else [:: [::]]
  | Probe t zero one =>
    map (cons (at_ t, false)) (wrong_values at_ yes zero) ++ map (cons (at_ t, true)) (wrong_values at_ yes one)
  end.

Section Check.
Variables (n : nat) (decoder : tree) (T a b : nat) (H : hypotheses) (known : seq hypotheses).
Notation is_own := (is_own T H).

Definition cells_of (B : base) (e : nat) : seq cell := mkseq (cell_of B e) T.
Definition all_cells (B : base) (elements : seq nat) : seq cell := flatten (map (cells_of B) elements).
Definition elements_of (B : base) : seq nat := iota 0 (size B).

Definition doubled (B : base) (shared : seq cell) (kept : seq nat) : base :=
  B ++ [seq mkseq (fun t => if cell_of B e t \in shared then leader B e t
                            else size B + find (fun e' => leader B e' t == leader B e t) kept) T | e <- kept].

Definition fresh (B : base) (count : order) : state := State B count [::] [::] [::].

Section State.
Variable S : state.
Notation B := (base_of S).

Definition is_determined (Z : seq cell) (e : nat) : bool :=
  is_own [seq t <- iota 0 T | cell_of B e t \in Z] || has (fun p => (p.2 == e) && all (mem Z) p.1) (determined S).

Definition closure (Z : seq cell) : seq cell :=
  iter (size B) (fun Z => undup (Z ++ all_cells B (filter (is_determined Z) (elements_of B)))) Z.

Definition is_free (Z : seq cell) (e : nat) : bool :=
  (e < size B) && has (fun p => if p.2 == e then all (mem (closure p.1)) Z else false) (free S).

Definition named (x : naming) : seq cell := match x with NameCell c => [:: c] | NameElement e => cells_of B e end.

Definition price (Z : seq cell) (x : naming) : order :=
  if all (mem Z) (named x) then (0, 0)
  else if x is NameCell _ then (b, 0) else if has (mem Z) (named x) then (a - b, 1) else (a, 1).

Fixpoint cost (description : seq naming) (given wanted : seq cell) : option order :=
  let Z := closure given in
  if description is x :: rest then omap (times (price Z x)) (cost rest (named x ++ Z) wanted)
  else if all (mem Z) wanted then Some (0, 0) else None.

Definition placed (e : nat) : demand -> demand := relabelled (fun l => (cell_of B e l.1.2, l.2)).

Definition used (u : nat * option nat) : demand :=
  if u.2 is Some e then placed e (nth (0, [::]) H.2 u.1) else nth (0, [::]) (twins S) u.1.

Definition involved (G : gadget) : seq nat := stored G ++ outsiders G.

Definition demand_of (G : gadget) : demand :=
  foldr (fun u (d : demand) => ((used u).1 + d.1, (used u).2 ++ d.2))
    (size (stored G), flatten [seq wrong_values (cell_of B e) (e \in stored G) decoder | e <- involved G]) (uses G).

Definition fuel : nat := (size B * T).+1.
Definition is_assumed (d : demand) : bool := has (fun h => implies fuel h d) H.2.
Definition in_base (elements : seq nat) : bool := all (fun e => e < size B) elements.

Definition gain (A : seq nat) (cited : option nat) : option order :=
  if cited is Some i then
    let H' := nth H known i in
    if [&& i < size known, all (fun O => is_own O || all (mem O) A) H'.1 & all is_assumed H'.2] then Some (0, 1) else None
  else if b * size A <= a then Some (a - b * size A, 1) else None.

End State.

Fixpoint check_steps (S : state) (proof : steps) : bool :=
  let B := base_of S in
  let everything := all_cells B (elements_of B) in
  match proof with
  | Extend e A cited next =>
    if gain S A cited is Some more then
      [&& e < size B, A \in sublists (iota 0 T) &
          check_steps (fresh (doubled B (map (cell_of B e) A) [:: e]) (times (count_of S) more)) next]
    else false
  | Double Z kept range completions stated next =>
    if (cost S range [::] Z, cost S completions (Z ++ all_cells B kept) everything) is (Some x, Some y) then
      [&& uniq kept, all (is_free S Z) kept, ~~ is_less (times (count_of S) (count_of S)) (times stated (times x y)) &
          check_steps (fresh (doubled B Z kept) stated) next]
    else false
  | Suppose Z e inner next =>
    check_steps (State B (count_of S) ((Z, e) :: determined S) (free S) (twins S)) inner &&
    check_steps (State B (count_of S) (determined S) ((Z, e) :: free S) (twins S)) next
  | Twin Z G d next =>
    [&& all (is_free S Z) (involved G), all (all (fun l => l.1 \in Z)) d.2, implies (fuel S) (demand_of S G) d &
        check_steps (State B (count_of S) (determined S) (free S) (rcons (twins S) d)) next]
  | TooFew description => if cost S description [::] everything is Some x then is_less x (count_of S) else false
  | Obstruction G => [&& in_base S (involved G), (demand_of S G).1 <= n & excludes_all (fuel S) (demand_of S G).2]
  | Conclude G e i =>
    let H' := nth H known i in
    [&& in_base S (e :: involved G), e \notin involved G, i < size known, all is_own H'.1 &
        all (fun d => is_assumed S d || implies (fuel S) (demand_of S G) (placed S e d)) H'.2]
  end.

Definition check_claim : steps -> bool := check_steps (fresh [:: [::]] (a, 1)).

End Check.
