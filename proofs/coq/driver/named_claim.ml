(* Hands a named scheme to the verified checker. The numbers that are worked out here are only evidence. *)
open Yojson.Safe.Util

let most_terms = 1_000
let most_entries = 5_000
let most_vertices = 1_000_000
let binary = Numbers.to_binary
let ceil_div (x : int) (y : int) : int = (x + y - 1) / y
let ceil_log (x : int) : int = Z.log2up (Z.of_int (max x 1))

let small (value : int) : Verified.nat =
  if value > most_terms then Outcome.not_covered "its limit for a number of probes, points or members is %d" most_terms;
  Numbers.to_nat value

let least (from : int) (is_enough : int -> bool) : int =
  let rec at value = if value > most_terms || is_enough value then value else at (value + 1) in
  at from

let on_graph (claim : Claim.t) (members : int) (graph : Yojson.Safe.t) : Verified.named =
  let field key = Claim.count (member key graph) in
  let vertices = field "vertices" and order = field "order" in
  let entry json = match List.map Claim.count (to_list json) with [ u; v; shift ] -> (u, v, shift) | _ -> Outcome.unreadable "an edge needs three numbers" in
  let entries = List.map entry (to_list (member "edges" graph)) in
  if List.length entries > most_entries || vertices * order > most_vertices || members > 16 then
    Outcome.not_covered "its limits for a graph are %d entries, %d vertices and 16 members" most_entries most_vertices;
  let has_two_sides = not (List.exists (fun (u, _, _) -> List.exists (fun (_, v, _) -> u = v) entries) entries) in
  let radius = if has_two_sides then max 0 (ceil_div (2 * members) 3 - 2) else if members > 4 then 2 else 1 in
  (* A ball that is larger than the graph has a short cycle, and may be too large to list. *)
  let degree v = List.length (List.filter (fun (u, w, _) -> u = v || w = v) entries) in
  let widest = List.fold_left (fun most (u, v, _) -> max most (max (degree u) (degree v))) 1 entries in
  if float (widest - 1) ** float (radius + 1) > float (10 * most_vertices) then Outcome.not_covered "the graph is too dense for it";
  OnGraph
    ( binary vertices, binary order, List.map (fun (u, v, shift) -> ((binary u, binary v), binary shift)) entries, small radius,
      binary (ceil_div claim.universe (max 1 (List.length entries * order))) )

let evidence_of (claim : Claim.t) (json : Yojson.Safe.t) : Verified.named =
  let universe = claim.universe and members = min claim.capacity claim.universe in
  let parameter key = Linear_file.within 1 2_000_000_000 (member key (member "parameters" json)) in
  let reaches value = Z.geq value (Z.of_int universe) in
  match to_string (member "name" json) with
  | "bit-vector" -> BitVector
  | "empty-set" -> EmptySet
  | "numbered-sets" ->
      let bits = min claim.probes claim.space in
      NumberedSets (small (if universe <= bits then 0 else members), binary bits)
  | "conjunctions" -> Conjunctions (small (least 1 (fun k -> k >= claim.probes || reaches (Z.bin (Z.of_int claim.space) k))))
  | "polynomials" ->
      let prime = parameter "prime" in
      Polynomials (small (parameter "points"), small (least 0 (fun degree -> reaches (Z.pow (Z.of_int prime) (degree + 1)))), binary prime)
  | "witness-code" -> WitnessCode (small (parameter "weight" - 1), small (max 0 (parameter "probes" - parameter "weight")))
  | "sorted-table" -> SortedTable (binary (ceil_log (universe + 1)), binary (ceil_log (members + 1)))
  | "superblocks" ->
      let block = parameter "block" and blocks = parameter "blocks" and heavy = parameter "heavy" in
      Superblocks
        ( binary block, binary blocks, binary (heavy - 1), binary (members / heavy), binary (ceil_div universe block),
          binary (ceil_div universe (block * blocks)), binary (ceil_log ((members / heavy) + heavy)) )
  | "block-tree" ->
      let height = Linear_file.within 1 31 (member "height" (member "parameters" json)) in
      let ranks = 1 + Z.to_int (Z.root (Z.of_int (max 0 (members - 1))) height) in
      let rec levels size left =
        (binary size, binary (ceil_div universe size)) :: (if left = 0 then [] else levels (min (size * parameter "branching") (max universe 1)) (left - 1))
      in
      BlockTree (binary ranks, binary (ceil_log height + ceil_log ranks), levels (parameter "block") height)
  | "girth" -> on_graph claim members (member "graph" json)
  | name -> Outcome.unreadable "the scheme %s is unknown" name

let check_by (claim : Claim.t) (evidence : Verified.named) : bool =
  if claim.decoders <> "any" then Outcome.not_covered "it covers a scheme that lists no memories only in the class any";
  Verified.check_named claim.adaptive (binary claim.universe) (binary claim.capacity) (binary claim.space) (binary claim.probes) evidence

let check (json : Yojson.Safe.t) : string list =
  let claim = Claim.read json in
  if not (check_by claim (evidence_of claim json)) then Outcome.invalid "the verified checker rejects the named scheme";
  [ Claim.statement claim ~exists:true ]

(* If each element has bits of its own, then the bit vector proves the same claim. *)
let check_bit_vector (json : Yojson.Safe.t) : string list =
  let claim = Claim.read json in
  if not (check_by claim BitVector) then Outcome.not_covered "it covers private bits only where the bit vector fits";
  [ Claim.statement claim ~exists:true ]
