(* Reads the proofs of a lower bound on an exponent into the types of the verified checker, as evidence.
   The file numbers the cells of a base, and the checker names each by its first element and its table. *)
open Yojson.Safe.Util

let most_number = 10_000
let most_elements = 12

let number (json : Yojson.Safe.t) : int =
  let value = Claim.count json in
  if value > most_number then Outcome.not_covered "its limit for a number in a lower bound is %d" most_number;
  value

let nat (json : Yojson.Safe.t) : Verified.nat = Numbers.to_nat (number json)
let items (key : string) (json : Yojson.Safe.t) : Yojson.Safe.t list = to_list (member key json)
let set (key : string) (json : Yojson.Safe.t) : int list = List.sort_uniq compare (List.map number (items key json))
let nats : int list -> Verified.nat list = List.map Numbers.to_nat

let fraction (json : Yojson.Safe.t) : int * int =
  let is_plain part = part <> "" && String.length part < 10 && String.for_all (fun c -> '0' <= c && c <= '9') part in
  let whole part = if is_plain part then number (`Int (int_of_string part)) else Outcome.unreadable "%s is no fraction" (to_string json) in
  let top, bottom = match String.split_on_char '/' (to_string json) with
    | [ top ] -> (whole top, 1)
    | [ top; bottom ] when whole bottom > 0 -> (whole top, whole bottom)
    | _ -> Outcome.unreadable "%s is no fraction" (to_string json)
  in
  let common = Z.(to_int (gcd (of_int top) (of_int bottom))) in
  (top / common, bottom / common)

(* Input t is bit t of the position. It returns the number of inputs too. *)
let tree_of_table (table : string) : Verified.tree * int =
  let inputs = Z.log2up (Z.of_int (max 1 (String.length table))) in
  if String.length table <> 1 lsl inputs || inputs > 7 || String.exists (fun c -> c <> '0' && c <> '1') table then
    Outcome.unreadable "%S is no truth table of at most 7 inputs" table;
  let rec from input position : Verified.tree =
    if input = inputs then Answer (table.[position] = '1')
    else
      let zero = from (input + 1) position and one = from (input + 1) (position + (1 lsl input)) in
      if zero = one then zero else Probe (Numbers.to_nat input, zero, one)
  in
  (from 0 0, inputs)

(* For each element, the number of its cell in each table. *)
type base = int list list

let cell (base : base) (wanted : int) : Verified.cell =
  let places = List.concat (List.mapi (fun element -> List.mapi (fun table id -> (id, (element, table)))) base) in
  match List.assoc_opt wanted places with
  | Some (element, table) -> (Numbers.to_nat element, Numbers.to_nat table)
  | None -> Outcome.invalid "a base has no cell %d" wanted

let cells_of (base : base) (element : int) : int list =
  match List.nth_opt base element with Some cells -> cells | None -> Outcome.invalid "a base has no element %d" element

let doubled (base : base) (shared : int list) (kept : int list) : base =
  if List.length base + List.length kept > most_elements then Outcome.not_covered "its limit for a base is %d elements" most_elements;
  let first = 1 + List.fold_left max 0 (List.concat base) and copies = Hashtbl.create 16 in
  let copy id =
    if not (List.mem id shared || Hashtbl.mem copies id) then Hashtbl.add copies id (first + Hashtbl.length copies);
    Option.value (Hashtbl.find_opt copies id) ~default:id
  in
  let in_order use list = List.rev (List.fold_left (fun so_far item -> use item :: so_far) [] list) in
  base @ in_order (fun element -> in_order copy (cells_of base element)) kept

let demand (base : base) (json : Yojson.Safe.t) : Verified.demand =
  let values text =
    List.of_seq (String.to_seqi (to_string text)) |> List.filter_map (function
      | _, '-' -> None
      | id, (('0' | '1') as value) -> Some (cell base id, value = '1')
      | _ -> Outcome.unreadable "the values %s have an unknown letter" (to_string text))
  in
  (nat (member "members" json), List.map values (items "excluded" json))

let gadget (json : Yojson.Safe.t) : Verified.gadget =
  let use item = if member "twin" item = `Null then (nat (member "hypothesis" item), Some (nat (member "element" item))) else (nat (member "twin" item), None) in
  { stored = nats (set "members" json); outsiders = nats (set "outsiders" json); uses = List.map use (items "uses" json) }

let description (base : base) (key : string) (json : Yojson.Safe.t) : Verified.naming list =
  items key json |> List.map (fun item : Verified.naming ->
    if member "cell" item = `Null then NameElement (nat (member "element" item)) else NameCell (cell base (number (member "cell" item))))

let order ((top, bottom) : int * int) (json : Yojson.Safe.t) : Verified.order =
  let power key = Linear_file.within (-most_number) most_number (member key json) in
  let of_space = (top * power "U") + (bottom * power "s") and of_constant = power "U" + power "C" in
  if min of_space of_constant < 0 || of_space > 100 * most_number then Outcome.not_covered "a count has a negative or a very large power";
  (Numbers.to_nat of_space, Numbers.to_nat of_constant)

let rec steps (power : int * int) (cite : Yojson.Safe.t -> Verified.nat) (base : base) : Yojson.Safe.t list -> Verified.steps = function
  | [] -> Outcome.invalid "a case does not end in a contradiction"
  | step :: later -> (
      let next larger = steps power cite larger later and cells key = List.map (cell base) (set key step) in
      let element () = nat (member "element" step) and cited = to_option cite (member "by" step) in
      match (to_string (member "rule" step), later) with
      | "extend", _ ->
          let old = number (member "element" step) and tables = set "tables" step in
          let shared = List.filteri (fun table _ -> List.mem table tables) (cells_of base old) in
          Extend (element (), nats tables, cited, next (doubled base shared [ old ]))
      | "double", _ ->
          Double
            ( cells "shared", nats (set "kept" step), description base "range" step, description base "completions" step,
              order power (member "count" step), next (doubled base (set "shared" step) (set "kept" step)) )
      | "suppose", _ -> Suppose (cells "cells", element (), steps power cite base (items "steps" step), next base)
      | "twin", _ -> Twin (cells "shared", gadget step, demand base (member "demand" step), next base)
      | "too-few", [] -> TooFew (description base "description" step)
      | "conclude", [] -> ( match cited with Some claim -> Conclude (gadget step, element (), claim) | None -> Obstruction (gadget step))
      | rule, _ -> Outcome.invalid "the rule %s is unknown, or ends a case that goes on" rule)

(* A claim that is cited under a renaming is first added as a claim of its own. *)
let arguments (power : int * int) (tables : int) (claims : Yojson.Safe.t list) : Verified.argument list =
  let single = [ List.init tables Fun.id ] and added = ref [] and places = Hashtbl.create 16 in
  let add argument = added := argument :: !added; Numbers.to_nat (List.length !added - 1) in
  let cite json =
    match Hashtbl.find_opt places (number (member "claim" json)) with
    | None -> Outcome.invalid "only an earlier claim may be cited"
    | Some place when member "tables" json = `Null -> place
    | Some place -> add (Verified.Renamed (place, List.mapi (fun table image -> (nat image, List.mem table (set "negated" json))) (items "tables" json)))
  in
  claims |> List.iteri (fun position claim ->
    let proof = steps power cite single (items "steps" claim) in
    let own = List.map (fun tables -> List.map nat (to_list tables)) (items "own" claim) in
    Hashtbl.add places position (add (Proved ((own, List.map (demand single) (items "demands" claim)), proof))));
  List.rev !added

let decoder_proof (json : Yojson.Safe.t) : Verified.decoder_proof =
  let decoder_of, tables = tree_of_table (to_string (member "decoder" json)) and top, bottom = fraction (member "power" json) in
  match member "rank" json with
  | `Null -> { decoder_of; power = Numbers.(to_nat top, to_nat bottom); reason_of = ByClaims (arguments (top, bottom) tables (items "claims" json)) }
  | rank ->
      let term item = (nats (set "tables" item), nat (member "coefficient" item)) in
      { decoder_of; power = Numbers.(to_nat (top / bottom), to_nat 1); reason_of = ByRank (nat (member "prime" rank), List.map term (items "terms" rank)) }

let proofs (root : Yojson.Safe.t) : Verified.decoder_proof list = List.map decoder_proof (items "proofs" root)

(* Counting is splitting until no probe is left. *)
let ending (root : Yojson.Safe.t) : Verified.nat * Verified.ending =
  match to_string (member "method" root) with
  | "counting" -> (nat (member "probes" root), ByNoProbe)
  | "link" -> (nat (member "splits" root), ByLinks)
  | "decoders" -> (nat (member "splits" root), ByDecoders (proofs root))
  | name -> Outcome.unreadable "the method %s is unknown" name
