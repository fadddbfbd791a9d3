(* Between OCaml's integers and Coq's unary and binary numbers. *)
open Verified

let to_nat (value : int) : nat =
  let rec count sum left = if left = 0 then sum else count (S sum) (left - 1) in
  count O value

let rec of_nat : nat -> int = function O -> 0 | S less -> 1 + of_nat less

let to_name (value : int) : name =
  let rec positive v = if v = 1 then XH else if v land 1 = 1 then XI (positive (v lsr 1)) else XO (positive (v lsr 1)) in
  if value = 0 then N0 else Npos (positive value)
