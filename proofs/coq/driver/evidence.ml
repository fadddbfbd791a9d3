(* Reads the evidence of docs/reference/certificates.md into the types of the verified checker. *)
open Yojson.Safe.Util

let most_record_bytes = 64 lsl 20
let most_search_sets = 1e6
let most_weights_space = 100
let most_theta_space = 10

let rec tree_of (space : int) : Yojson.Safe.t -> Verified.tree = function
  | `Bool yes -> Answer yes
  | json ->
      let address = Claim.count (member "probe" json) in
      if address >= space then Outcome.invalid "a query reads bit %d, but the space is %d" address space;
      Probe (Numbers.to_nat address, tree_of space (member "zero" json), tree_of space (member "one" json))

(* A tree with a needless probe may compute a function of the class, and still fail the verified test. *)
let query_of (claim : Claim.t) (json : Yojson.Safe.t) : Verified.tree =
  let tree = tree_of claim.space json in
  if not (Verified.in_class (Claim.class_of claim) tree) then Outcome.not_covered "a query is not written as one of the class %s" claim.decoders;
  tree

let memories_of (claim : Claim.t) (json : Yojson.Safe.t) : Verified.nat list -> bool list =
  if json = `String "private-bits" then Outcome.not_covered "it covers schemes that list their memories";
  let memories = Hashtbl.create 1024 in
  to_list json |> List.iter (fun entry ->
      let set = List.sort compare (List.map Claim.count (to_list (member "set" entry))) in
      let bits = to_string (member "bits" entry) in
      if String.exists (fun c -> c <> '0' && c <> '1') bits then Outcome.unreadable "a memory has only the digits 0 and 1";
      if List.sort_uniq compare set <> set || List.length set > claim.capacity || List.exists (fun x -> x >= claim.universe) set
         || Hashtbl.mem memories set || String.length bits <> claim.space
      then Outcome.invalid "the memory %s has the wrong length, or its set is repeated or is none of the claim's" bits;
      Hashtbl.add memories set bits);
  fun set ->
    match Hashtbl.find_opt memories (List.map Numbers.of_nat set) with
    | Some bits -> List.init claim.space (fun address -> bits.[address] = '1')
    | None -> Outcome.invalid "a set has no memory in the list"

let read_record (folder : string) (name : string) : string =
  if name <> Filename.basename name || name = "." || name = ".." then Outcome.unreadable "%s is no plain file name" name;
  let path = Filename.concat folder name in
  (match Unix.lstat path with
  | { st_kind = S_REG; st_size; _ } ->
      if st_size > most_record_bytes then Outcome.not_covered "%s is past its limit of %d MB" name (most_record_bytes lsr 20)
  | _ | (exception Unix.Unix_error _) -> Outcome.invalid "%s is missing from the certificate's folder, or is not a regular file" name);
  let channel = open_in_bin path in
  Fun.protect ~finally:(fun () -> close_in channel) (fun () -> really_input_string channel (in_channel_length channel))

let moves_of (bytes : string) (claim : Claim.t) ~(version : int) : Verified.move list =
  let at = ref 0 in
  let rec number shift =
    if !at = String.length bytes || shift > 28 then Outcome.invalid "byte %d of a record: a number is cut short or too long" !at;
    let byte = Char.code bytes.[!at] in
    incr at;
    ((byte land 127) lsl shift) + if byte >= 128 then number (shift + 7) else 0
  in
  let below limit value =
    if value >= limit then Outcome.invalid "byte %d of a record: %d is out of range" !at value;
    Numbers.to_nat value
  in
  let rec relabelling left =
    if left = 0 then []
    else
      let literal = number 0 in
      (below claim.space (literal / 2), literal mod 2 = 1) :: relabelling (left - 1)
  in
  let moves = ref [] in
  while !at < String.length bytes do
    let code = number 0 in
    let value = code / (version + 2) in
    let move : Verified.move =
      match code mod (version + 2) with
      | 0 when value = 0 -> Close
      | 0 when value = 1 -> Symmetry (relabelling claim.space)
      | 0 -> Image (below claim.universe (value - 2), relabelling claim.space)
      | 1 -> Branch (Numbers.to_binary value)
      | 2 -> PlainLeaf (Numbers.to_binary value)
      | _ -> StarvedLeaf (Numbers.to_binary value, below claim.space (number 0))
    in
    moves := move :: !moves
  done;
  List.rev !moves

let has_lemma (step : Yojson.Safe.t) (name : string) : bool = List.mem (`String name) (to_list (member "lemmas" step))

(* The two lemmas that need a premise. *)
let lemmas_of (step : Yojson.Safe.t) : bool * int =
  let is_known lemma = List.mem (to_string lemma) [ "pinned-bit"; "degree"; "weights" ] in
  if not (List.for_all is_known (to_list (member "lemmas" step))) then Outcome.unreadable "a lemma is unknown";
  (has_lemma step "pinned-bit", if has_lemma step "degree" then Claim.count (member "degree" step) else 0)

let square_of (claim : Claim.t) (json : Yojson.Safe.t) : Verified.square =
  let field key most =
    let value = Claim.count (member key json) in
    if value > most then Outcome.invalid "a square's %s is out of range" key;
    Numbers.to_nat value
  in
  { set_size = field "size" Claim.most_of_others;
    pairs_inside = field "pairs_inside" (claim.space / 2);
    pairs_outside = field "pairs_outside" (claim.space / 2);
    coefficients = List.map (fun value -> Numbers.to_integer (to_int value)) (to_list (member "coefficients" json)) }

let search_of (folder : string) (claim : Claim.t) (step : Yojson.Safe.t) : Verified.search =
  let pinned, degree = lemmas_of step in
  let version = if degree > 0 then 2 else 1 in
  if Claim.count (member "search_version" step) <> version then Outcome.unreadable "search_version must be 2 with the degree lemma, and 1 without it";
  if degree > claim.universe + 1 then Outcome.invalid "the degree %d is past the universe" degree;
  let sets = ref 1.0 and layer = ref 1.0 in
  for size = 1 to min claim.capacity claim.universe do
    layer := !layer *. float (claim.universe - size + 1) /. float size;
    sets := !sets +. !layer
  done;
  if !sets > most_search_sets then Outcome.not_covered "the search has too many sets for it";
  let record = moves_of (read_record folder (to_string (member "record" step))) claim ~version in
  let queries, number = Query_table.make claim in
  { uses_pinned_bit = pinned; uses_weights = has_lemma step "weights"; least_readers = Numbers.to_nat degree; queries; number; record }

(* The verified rule drops one bit, so a restriction of several becomes a step for each, the smallest first. *)
let rec restrictions (claim : Claim.t) (bits : int) : (Verified.problem * Verified.method0) list =
  if bits < 1 || (bits > 1 && bits > claim.space) then Outcome.invalid "a restriction cannot drop %d of %d bits" bits claim.space;
  let problem = Claim.to_problem claim in
  let readers = Numbers.of_nat (Verified.fewest_readers problem.decoders claim.adaptive problem.universe problem.space (Numbers.to_nat (min claim.probes claim.space))) in
  let smaller = { claim with universe = max (claim.universe - readers) 0; space = claim.space - 1 } in
  (if bits > 1 then restrictions smaller (bits - 1) else []) @ [ (problem, Verified.ByRestriction) ]

let step_of (folder : string) (root : Yojson.Safe.t) (position : int) (step : Yojson.Safe.t) : (Verified.problem * Verified.method0) list =
  let is_first_version = member "version" root = `Int 1 in
  let own = List.filter (fun (key, _) -> (not is_first_version) || key = "universe" || key = "space") (to_assoc step) in
  let claim = Claim.read (`Assoc (own @ to_assoc root)) in
  let problem = Claim.to_problem claim in
  let within most = if claim.space > most then Outcome.not_covered "its limit for that lemma is %d bits" most in
  let (how : Verified.method0), needs_premise =
    match to_string (member "method" step) with
    | "counting" -> (ByCounting, false)
    | "no-query" -> (ByNoQuery, false)
    | "dimension" -> (ByDimension, false)
    | "meshulam" -> (ByMeshulam, false)
    | "bollobas" -> (ByBollobas, false)
    | "theta" -> within most_theta_space; (ByTheta (List.map (square_of claim) (to_list (member "squares" step))), false)
    | "weights" -> within most_weights_space; (ByWeights, false)
    | "one-element" -> (ByOneElement, true)
    | "conjunctions" -> (ByConjunctions, true)
    | "divisibility" -> (ByDivisibility, false)
    | "monotonicity" -> (ByMonotonicity, true)
    | "restriction" -> (ByRestriction, true)
    | "search" -> (BySearch (search_of folder claim step), lemmas_of step <> (false, 0))
    | ("lrat" | "two-probes" | "parities" | "link" | "own-subsets" | "forcing") as name ->
        Outcome.not_covered "it does not cover the method %s" name
    | name -> Outcome.unreadable "the method %s is unknown" name
  in
  let chain = if position = 0 then [] else [ `Int (position - 1) ] in
  let premises = if is_first_version then chain else Option.value (to_option to_list (member "premises" step)) ~default:[] in
  if premises <> chain || needs_premise <> (position > 0) then Outcome.invalid "step %d does not rest on just the step before it" position;
  if position = List.length (to_list (member "steps" root)) - 1 && claim <> Claim.read root then Outcome.invalid "the last step is not about the claim";
  match (how, member "bits" step) with
  | ByRestriction, (`Int _ as bits) -> restrictions claim (Claim.count bits)
  | _ -> [ (problem, how) ]

let steps_of (folder : string) (root : Yojson.Safe.t) =
  let steps = to_list (member "steps" root) in
  (* Its premises are no chain, so it must not get as far as being rejected for that. *)
  if List.exists (fun step -> member "method" step = `String "splitting") steps then Outcome.not_covered "it does not cover the method splitting";
  List.concat (List.mapi (step_of folder root) steps)
