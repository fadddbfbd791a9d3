(** The checker as OCaml. Only booleans, lists, pairs and options become OCaml's own; numbers stay Coq's. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Bpds Require Import Checker NamedCheck LowerBoundCheck.

Set Warnings "-extraction-opaque-accessed,-extraction-reserved-identifier".
Extraction "verified.ml" check_scheme check_all_sizes check_refutation check_named check_lower_bound check_decoder_bound.
