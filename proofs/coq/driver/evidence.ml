(* Reads the evidence of docs/reference/certificates.md into the types of the verified checker. *)
open Yojson.Safe.Util

let most_listed = 10_000
let most_terms = 1_000
let most_power = 100_000
let most_dropped_bits = 100_000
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

(* The verified functions count these in unary. *)
let require_listable (claim : Claim.t) : unit =
  if max claim.universe claim.space > most_listed then Outcome.not_covered "its limit for U and s of a listed scheme or a search is %d" most_listed

let memories_of (claim : Claim.t) (json : Yojson.Safe.t) : Verified.nat list -> bool list =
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
  | { st_kind = S_REG; _ } -> ()
  | _ | (exception Unix.Unix_error _) -> Outcome.invalid "%s is missing from the certificate's folder, or is not a regular file" name);
  Input.read path

(* A record numbers the queries of each level by themselves. [names] has them in the whole list. *)
let moves_of (bytes : string) (claim : Claim.t) ~(kinds : int) ~(plan : int list) (names : Verified.name array array) : Verified.move list =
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
  let size_at level = List.fold_left (fun size degree -> size - degree + 1) claim.universe (List.filteri (fun at _ -> at < level) plan) in
  (* The level and the number of choices of each open node, and the number of trees that have closed. *)
  let moves = ref [] and path = ref [] and closed = ref 0 in
  while !at < String.length bytes do
    if !path = [] then path := [ (!closed, 0) ];
    let level, choices = List.hd !path and code = number 0 in
    let value = code / kinds in
    let name () =
      if level >= Array.length names || value >= Array.length names.(level) then Outcome.invalid "byte %d of a record: there is no such query" !at;
      names.(level).(value)
    in
    let move : Verified.move =
      match code mod kinds with
      | 0 when value = 0 ->
          path := List.tl !path;
          if !path = [] then incr closed;
          Close
      | 0 when value = 1 -> Symmetry (relabelling claim.space)
      | 0 -> Image (below claim.universe (value - 2), relabelling claim.space)
      | 1 ->
          path := ((if level > 0 && choices + 1 = size_at level then level - 1 else level), choices + 1) :: !path;
          Branch (name ())
      | 2 -> PlainLeaf (name ())
      | _ -> StarvedLeaf (name (), below claim.space (number 0))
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
  let plan = Option.value (to_option (convert_each Claim.count) (member "plan" step)) ~default:[] in
  let version = if plan <> [] then 3 else if degree > 0 then 2 else 1 in
  require_listable claim;
  if Claim.count (member "search_version" step) <> version then Outcome.unreadable "search_version must be %d here" version;
  if List.exists (( < ) (claim.universe + 1)) (degree :: plan) || List.length plan > claim.space then Outcome.invalid "a degree or a plan is out of range";
  if plan <> [] && not (List.mem claim.decoders [ "any"; "and" ]) then Outcome.not_covered "it covers peeling only in the classes any and and";
  let sets = ref 1.0 and layer = ref 1.0 in
  for size = 1 to min claim.capacity claim.universe do
    layer := !layer *. float (claim.universe - size + 1) /. float size;
    sets := !sets +. !layer
  done;
  if !sets > most_search_sets then Outcome.not_covered "the search has too many sets for it";
  let queries, number = Query_table.make claim in
  let names_at level =
    let bits = Numbers.to_nat (claim.space - level) in
    Array.of_list (List.filter_map (fun (name, tree) -> if Verified.below bits tree then Some name else None) queries)
  in
  let bytes = read_record folder (to_string (member "record" step)) in
  { uses_pinned_bit = pinned; uses_weights = has_lemma step "weights"; least_readers = Numbers.to_nat degree; queries; number;
    plan = List.map Numbers.to_nat plan;
    record = moves_of bytes claim ~kinds:(if version = 1 then 3 else 4) ~plan (Array.init (List.length plan + 1) names_at) }

let claim_of (root : Yojson.Safe.t) (step : Yojson.Safe.t) : Claim.t =
  let own = List.filter (fun (key, _) -> member "version" root <> `Int 1 || key = "universe" || key = "space") (to_assoc step) in
  Claim.read (`Assoc (own @ to_assoc root))

(* The verified checker looks for a premise among all earlier steps. *)
let step_of (folder : string) (root : Yojson.Safe.t) (step : Yojson.Safe.t) : Verified.problem * Verified.method0 =
  let claim = claim_of root step in
  let problem = Claim.to_problem claim in
  let within most size what = if size > most then Outcome.not_covered "its limit for that lemma is %d %s" most what in
  let few_terms () = within most_terms (min claim.capacity claim.universe * min claim.probes claim.space) "for n times q" in
  let group premise =
    match List.nth_opt (to_list (member "steps" root)) (Claim.count premise) with
    | None -> Outcome.invalid "a premise is no step"
    | Some earlier ->
        let refuted = claim_of root earlier in
        (Numbers.to_binary refuted.universe, Numbers.to_nat (min Claim.most_of_others (min refuted.capacity refuted.universe)))
  in
  let how : Verified.method0 =
    match to_string (member "method" step) with
    | "counting" -> ByCounting
    | "no-query" -> ByNoQuery
    | "dimension" -> few_terms (); ByDimension
    | "meshulam" -> ByMeshulam
    | "bollobas" -> few_terms (); ByBollobas
    | "theta" -> within most_theta_space claim.space "bits"; ByTheta (List.map (square_of claim) (to_list (member "squares" step)))
    | "weights" -> within most_weights_space claim.space "bits"; ByWeights
    | "one-element" -> ByOneElement
    | "conjunctions" -> within most_power claim.space "bits"; ByConjunctions
    | "divisibility" -> within most_power claim.space "bits"; ByDivisibility
    | "monotonicity" -> ByMonotonicity
    | "restriction" ->
        let bits = Option.value (to_option Claim.count (member "bits" step)) ~default:1 in
        within most_dropped_bits bits "bits";
        ByRestriction (Numbers.to_binary bits)
    | "two-probes" -> ByTwoProbes
    | "link" -> ByLink
    | "forcing" -> ByForcing
    | "own-subsets" -> ByOwnSubsets
    | "splitting" -> (
        match List.map group (to_list (member "premises" step)) with
        | [ (elements0, members0); (elements1, members1) ] -> BySplitting (elements0, members0, elements1, members1)
        | _ -> Outcome.invalid "splitting needs two premises")
    | "search" -> BySearch (search_of folder claim step)
    | ("lrat" | "parities") as name -> Outcome.not_covered "it does not cover the method %s" name
    | name -> Outcome.unreadable "the method %s is unknown" name
  in
  (problem, how)

let steps_of (folder : string) (root : Yojson.Safe.t) : (Verified.problem * Verified.method0) list =
  let steps = to_list (member "steps" root) in
  (match List.rev steps with
  | last :: _ when claim_of root last = Claim.read root -> ()
  | _ -> Outcome.invalid "the last step is not about the claim");
  List.map (step_of folder root) steps
