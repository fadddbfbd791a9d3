(* Hands a lower bound on an exponent to the verified checker, and prints what that has proved. *)
open Yojson.Safe.Util

let check (root : Yojson.Safe.t) : string list =
  let field key = Calculus.number (member key root) and nat = Numbers.to_nat in
  let capacity = field "capacity" and probes = field "probes" and adaptive = to_bool (member "adaptive" root) in
  let decoders = Claim.decoders_of root and top, bottom = Calculus.fraction (member "exponent" root) in
  let is_by_decoders = member "method" root = `String "decoders" in
  let table =
    match String.split_on_char ':' decoders with
    | [ "table"; digits ] -> Some (Calculus.tree_of_table digits)
    | [ ("any" | "and" | "xor" | "majority" | "threshold" | "three-table") ] -> None
    | _ -> Outcome.unreadable "the class %S is unknown" decoders
  in
  let needs_own_decoders = is_by_decoders && field "splits" = 0 && not (List.mem decoders [ "any"; "three-table" ]) in
  let accepted =
    match table with
    | Some (tree, inputs) when needs_own_decoders ->
        Verified.check_decoder_bound tree (nat inputs) (nat capacity) (nat top) (nat bottom) (Calculus.proofs root)
    | None when needs_own_decoders -> Outcome.not_covered "it does not list the decoders of the class %s" decoders
    | _ ->
        if is_by_decoders && probes - field "splits" > if adaptive then 3 else 4 then Outcome.not_covered "there are too many decoders for it";
        (* A bound for the class any holds for every class. *)
        let splits, ending = Calculus.ending root in
        Verified.check_lower_bound adaptive (nat capacity) (nat probes) (nat top) (nat bottom) splits ending
  in
  if not accepted then Outcome.invalid "the verified checker rejects the lower bound";
  let growth = if bottom > 1 then Printf.sprintf "U^(%d/%d)" top bottom else if top = 1 then "U" else Printf.sprintf "U^(%d)" top in
  [ Printf.sprintf "s = Ω(%s) for %s schemes with n = %d, q = %d, decoders %s" growth (if adaptive then "adaptive" else "non-adaptive") capacity probes decoders ]
