(** What a scheme is. Compare this page with docs/reference/model.md: every theorem is about [solvable]. *)
From mathcomp Require Import all_ssreflect.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** A memory gives each address a bit. A scheme of space s reads only the addresses below s. *)
Definition memory := nat -> bool.

(** A query is a decision tree, in both models. *)
Inductive tree := Answer (yes : bool) | Probe (address : nat) (zero one : tree).

Fixpoint answer (t : tree) (m : memory) : bool :=
  match t with
  | Answer yes => yes
  | Probe i zero one => if m i then answer one m else answer zero m
  end.

Fixpoint depth (t : tree) : nat :=
  if t is Probe _ zero one then (maxn (depth zero) (depth one)).+1 else 0.

Fixpoint addresses (t : tree) : seq nat :=
  if t is Probe i zero one then i :: addresses zero ++ addresses one else [::].

(** The number of different addresses in a tree. *)
Definition width (t : tree) : nat := size (undup (addresses t)).

(** An adaptive query makes at most q probes on each path. A non-adaptive one has q addresses in all. *)
Definition fits (adaptive : bool) (s q : nat) (t : tree) : bool :=
  all (fun i => i < s) (addresses t) && ((if adaptive then depth t else width t) <= q).

(** Each set S of at most n of the elements has a memory on which just its members say yes. *)
Definition stores (X : eqType) (n : nat) (query : X -> tree) (elements : seq X) : Prop :=
  forall S : pred X, count S elements <= n ->
    exists m : memory, forall x, x \in elements -> answer (query x) m = S x.

(** There is a (U, n; s, q) scheme of the class [any]. [iota 0 U] is the list 0, ..., U - 1. *)
Definition solvable (adaptive : bool) (U n s q : nat) : Prop :=
  exists query : nat -> tree,
    (forall x, x < U -> fits adaptive s q (query x)) /\ stores n query (iota 0 U).

(** The decoder classes [any], [and], and the truth table of a conjunction of k bits. *)
Inductive class := Any | And | Conjunction (k : nat).

Definition is_answer (yes : bool) (t : tree) : bool := if t is Answer b then b == yes else false.

(** One path leads to the answer [hit]. Unless there are [negations], it reads only ones. *)
Fixpoint is_one_path (hit negations : bool) (t : tree) : bool :=
  if t is Probe _ zero one then
    is_answer (~~ hit) zero && is_one_path hit negations one || [&& negations, is_answer (~~ hit) one & is_one_path hit negations zero]
  else is_answer hit t.

Definition in_class (c : class) (t : tree) : bool :=
  match c with
  | Any => true
  | And => uniq (addresses t) && is_one_path true false t
  | Conjunction k => [&& uniq (addresses t), depth t == k & is_one_path true true t || is_one_path false true t]
  end.

Definition solvable_in (c : class) (adaptive : bool) (U n s q : nat) : Prop :=
  exists query : nat -> tree,
    (forall x, x < U -> fits adaptive s q (query x) && in_class c (query x)) /\ stores n query (iota 0 U).

(** A query of a truth table's class is that function [d] of some bits below s. Each bit, and the
    answer, may be negated. Here the bits need not differ, so a lower bound for these is the stronger. *)
Definition applies (d : tree) (s : nat) (t : tree) : Prop :=
  exists (address : nat -> nat) (negated : nat -> bool) (opposite : bool), (forall i, address i < s) /\
    forall m, answer t m = opposite (+) answer d (fun i => m (address i) (+) negated i).

Definition solvable_with (d : tree) (U n s : nat) : Prop :=
  exists query : nat -> tree, (forall x, x < U -> applies d s (query x)) /\ stores n query (iota 0 U).
