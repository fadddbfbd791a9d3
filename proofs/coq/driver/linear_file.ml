(* Reads the certificate of docs/guide/linear.md into plain values, with the forms grouped by their parts. *)
open Yojson.Safe.Util

type part = { name : string; dimension : int; coprime_to : int; forms : int list list }
type table = { address : (int * int) list; implied : (int * int) list; empty : bool }
type tree = Answer of bool | Probe of int * tree * tree

(* A case has a label for each member, part and form. *)
type rule = { members : int; flips : string list list; cases : int list list list list }
type t = { capacity : int; adaptive : bool; parts : part list; tables : table list; query : tree; rules : rule list }

let within (least : int) (most : int) (json : Yojson.Safe.t) : int =
  let value = to_int json in
  if value < least || value > most then Outcome.unreadable "%d is not from %d to %d" value least most;
  value

let items (key : string) (read : Yojson.Safe.t -> 'a) (json : Yojson.Safe.t) : 'a list = List.rev (List.rev_map read (to_list (member key json)))

(* Names stand in the theorem, so none may look like a number, a formula or another name. *)
let require_plain (names : string list) : unit =
  let is_letter c = Char.lowercase_ascii c <> Char.uppercase_ascii c in
  let is_plain name = name <> "" && is_letter name.[0] && String.for_all (fun c -> is_letter c || c = '_' || ('0' <= c && c <= '9')) name in
  let all = [ "U"; "n"; "s"; "q" ] @ names in
  if not (List.for_all is_plain names) || List.length (List.sort_uniq compare all) < List.length all then
    Outcome.unreadable "the name of a size is not plain, or is in use"

let read (root : Yojson.Safe.t) : t =
  let part_items = to_list (member "parts" root) in
  let forms = items "forms" (fun form ->
      (within 0 (List.length part_items - 1) (member "part" form), items "coefficients" (within (-1_000_000) 1_000_000) form)) root in
  let by_part values = List.mapi (fun part _ -> List.filter_map (fun ((own, _), value) -> if own = part then Some value else None) (List.combine forms values)) part_items in
  let parts = List.map2 (fun item forms ->
      let dimension = List.length (to_list (member "coordinates" item)) in
      if dimension = 0 || List.exists (fun form -> List.length form <> dimension) forms then Outcome.unreadable "a form does not fit its part";
      { name = to_string (member "size" item); dimension; coprime_to = within 1 2_000_000_000 (member "coprime_to" item); forms })
      part_items (by_part (List.map snd forms)) in
  require_plain (List.map (fun part -> part.name) parts);
  let form_named json =
    let number = within 0 (List.length forms - 1) json in
    let part = fst (List.nth forms number) in
    (part, List.length (List.filteri (fun earlier (own, _) -> earlier < number && own = part) forms))
  in
  let tables = items "tables" (fun table ->
      { address = items "address" form_named table; implied = items "implied" form_named table; empty = within 0 1 (member "empty" table) = 1 }) root in
  let rec tree_of = function
    | `Bool yes -> Answer yes
    | json -> Probe (within 0 (List.length tables - 1) (member "probe" json), tree_of (member "zero" json), tree_of (member "one" json))
  in
  let rule_of json =
    let members = within 1 7 (member "members" json) in
    let is_member c = '1' <= c && Char.code c - Char.code '1' < members in
    let kind_of json =
      if not (String.for_all (fun c -> c = '-' || c = '*' || is_member c) (to_string json)) then Outcome.unreadable "a kind has an unknown letter";
      to_string json
    in
    let case_of json =
      let words = String.split_on_char ' ' (to_string json) in
      if List.length words <> List.length forms || List.exists (fun word -> String.length word <> members || not (String.for_all is_member word)) words then
        Outcome.invalid "a case needs a word of %d members for each form" members;
      List.init members (fun member -> by_part (List.map (fun word -> Char.code word.[member] - Char.code '1') words))
    in
    { members; flips = items "flips" (fun kinds -> List.map kind_of (to_list kinds)) json; cases = items "cases" case_of json }
  in
  { capacity = within 0 2_000_000_000 (member "capacity" root); adaptive = to_bool (member "adaptive" root); parts; tables;
    query = tree_of (member "query" root); rules = items "rules" rule_of root }
