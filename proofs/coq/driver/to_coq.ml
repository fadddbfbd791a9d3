(* usage: to_coq NAME FILE
   Prints the certificate of a linear scheme or of a lower bound as a Coq module. It is not trusted, as Coq checks what it prints. *)
open Linear_file
open Printf

let list (show : 'a -> string) (items : 'a list) : string = "[:: " ^ String.concat "; " (List.map show items) ^ "]"
let form (part, own) = sprintf "(%d, %d)" part own
let letter = function '-' -> "Outsider" | '*' -> "Anything" | c -> sprintf "Member %d" (Char.code c - Char.code '1')

let rec tree = function Answer yes -> sprintf "(Answer %b)" yes | Probe (table, zero, one) -> sprintf "(Probe %d %s %s)" table (tree zero) (tree one)

(* Each term is defined once and then named, which Coq reads several times as fast. *)
let names : (string, string) Hashtbl.t = Hashtbl.create 1024

let named (kind : string) (term : string) : string =
  let text = sprintf "%s := %s" kind term in
  if not (Hashtbl.mem names text) then (
    Hashtbl.add names text (sprintf "t%d" (Hashtbl.length names));
    printf "Definition %s : %s.\n" (Hashtbl.find names text) text);
  Hashtbl.find names text

let rule (r : rule) : string =
  let kind letters = named "seq letter" (list letter (List.of_seq (String.to_seq letters))) in
  let point labels = named "point" (list (list string_of_int) labels) in
  named "rule" (sprintf "Rule %d %s %s" r.members (list (list kind) r.flips) (list (list point) r.cases))

let print_linear (file : t) : unit =
  let part p = sprintf "Part %d %d %s" p.dimension p.coprime_to (list (list (sprintf "(%d)%%Z")) p.forms) in
  let table t = sprintf "Table %s %s" (list form t.address) (list form t.implied) in
  printf "Definition scheme := Linear %s %s %s.\n" (list part file.parts) (list table file.tables) (tree file.query);
  printf "Definition empty := %s.\n" (list (fun t -> string_of_bool t.empty) file.tables);
  let rules = List.fold_left (fun later r -> named "seq rule" (rule r ^ " :: " ^ later)) "[::]" file.rules in
  printf "Definition rules := %s.\n" rules

let nat (value : Verified.nat) : string = string_of_int (Numbers.of_nat value)
let pair (first : 'a -> string) (second : 'b -> string) ((x, y) : 'a * 'b) : string = sprintf "(%s, %s)" (first x) (second y)
let option (value : Verified.nat option) : string = Option.fold value ~none:"None" ~some:(fun x -> sprintf "(Some %s)" (nat x))
let cell = pair nat nat
let demand (value : Verified.demand) : string = named "demand" (pair nat (list (list (pair cell string_of_bool))) value)
let description = list (function Verified.NameCell c -> "NameCell " ^ cell c | NameElement e -> "NameElement " ^ nat e)

let gadget (g : Verified.gadget) : string =
  named "gadget" (sprintf "Gadget %s %s %s" (list nat g.stored) (list nat g.outsiders) (list (pair nat option) g.uses))

let rec steps (proof : Verified.steps) : string =
  named "steps" (String.concat " " (match proof with
    | Extend (e, tables, cited, next) -> [ "Extend"; nat e; list nat tables; option cited; steps next ]
    | Double (shared, kept, range, completions, count, next) ->
        [ "Double"; list cell shared; list nat kept; description range; description completions; pair nat nat count; steps next ]
    | Suppose (cells, e, inner, next) -> [ "Suppose"; list cell cells; nat e; steps inner; steps next ]
    | Twin (shared, g, d, next) -> [ "Twin"; list cell shared; gadget g; demand d; steps next ]
    | TooFew names -> [ "TooFew"; description names ]
    | Obstruction g -> [ "Obstruction"; gadget g ]
    | Conclude (g, e, cited) -> [ "Conclude"; gadget g; nat e; nat cited ]))

let rec decoder : Verified.tree -> string = function
  | Answer yes -> sprintf "(Answer %b)" yes
  | Probe (table, zero, one) -> named "tree" (sprintf "Probe %s %s %s" (nat table) (decoder zero) (decoder one))

let argument : Verified.argument -> string = function
  | Proved (hypotheses, proof) -> sprintf "Proved %s %s" (pair (list (list nat)) (list demand) hypotheses) (steps proof)
  | Renamed (claim, renaming) -> sprintf "Renamed %s %s" (nat claim) (list (pair nat string_of_bool) renaming)

let decoder_proof (proof : Verified.decoder_proof) : string =
  let reason = match proof.reason_of with
    | ByRank (prime, terms) -> sprintf "ByRank %s %s" (nat prime) (list (pair (list nat) nat) terms)
    | ByClaims arguments -> "ByClaims " ^ list argument arguments
  in
  named "decoder_proof" (sprintf "DecoderProof %s %s (%s)" (decoder proof.decoder_of) (pair nat nat proof.power) reason)

let print_lower_bound (root : Yojson.Safe.t) : unit =
  let proofs = list decoder_proof (Calculus.proofs root) in
  printf "Definition splits := %s.\nDefinition ending := ByDecoders %s.\n" (nat (fst (Calculus.ending root))) proofs

let () =
  let root = Yojson.Safe.from_string (Input.read Sys.argv.(2)) in
  printf "Module %s.\n" Sys.argv.(1);
  if Yojson.Safe.Util.member "format" root = `String "bpds-lower-bound" then print_lower_bound root else print_linear (read root);
  printf "End %s.\n" Sys.argv.(1)
