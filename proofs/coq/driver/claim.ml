(* Reads the claim of a JSON file, and prints it. docs/trust/coq.md lists the files of the driver that
   are trusted. The others only hand evidence to the verified functions. *)
open Yojson.Safe.Util

type t = { adaptive : bool; universe : int; capacity : int; space : int; probes : int; decoders : string }

let most_of_others = 1_000

let count (json : Yojson.Safe.t) : int =
  let value = to_int json in
  if value < 0 || value > 2_000_000_000 then Outcome.unreadable "%d is out of range" value;
  value

let decoders_of (json : Yojson.Safe.t) : string = if List.mem "decoders" (keys json) then to_string (member "decoders" json) else "any"

let read (json : Yojson.Safe.t) : t =
  let field key = count (member key json) in
  { adaptive = to_bool (member "adaptive" json);
    universe = field "universe";
    capacity = field "capacity";
    space = field "space";
    probes = field "probes";
    decoders = decoders_of json }

let class_of (claim : t) : Verified.class0 =
  let conjunction inputs = "table:" ^ String.make ((1 lsl inputs) - 1) '0' ^ "1" in
  match (claim.decoders, List.find_opt (fun inputs -> conjunction inputs = claim.decoders) [ 1; 2; 3; 4; 5; 6 ]) with
  | "any", _ -> Any
  | "and", _ -> And
  | _, Some inputs -> Conjunction (Numbers.to_nat inputs)
  | name, None -> Outcome.not_covered "it covers the classes any and and, and conjunctions; this has decoders %s" name

let to_problem (claim : t) : Verified.problem =
  if max claim.capacity claim.probes > most_of_others then Outcome.not_covered "its limit for n and q is %d" most_of_others;
  let nat = Numbers.to_nat in
  { Verified.decoders = class_of claim;
    adaptive = claim.adaptive;
    universe = Numbers.to_binary claim.universe;
    capacity = nat claim.capacity;
    space = Numbers.to_binary claim.space;
    probes = nat claim.probes }

let statement (claim : t) ~(exists : bool) : string =
  Printf.sprintf "%s %s scheme exists for U = %d, n = %d, s = %d, q = %d, decoders %s"
    (if not exists then "no" else if claim.adaptive then "an" else "a")
    (if claim.adaptive then "adaptive" else "non-adaptive")
    claim.universe claim.capacity claim.space claim.probes claim.decoders

(* By monotonicity, a scheme and a refutation that are one step apart give the best value. *)
let optimum (parameter : string) (possible : t) (impossible : t) : string =
  let harder, name, best =
    match parameter with
    | "universe" -> ({ possible with universe = possible.universe + 1 }, "largest universe", possible.universe)
    | "capacity" -> ({ possible with capacity = possible.capacity + 1 }, "largest capacity", possible.capacity)
    | "space" -> ({ possible with space = possible.space - 1 }, "least space", possible.space)
    | "probes" -> ({ possible with probes = possible.probes - 1 }, "least number of probes", possible.probes)
    | _ -> Outcome.unreadable "the optimum %s is no parameter" parameter
  in
  if harder <> impossible then Outcome.invalid "the scheme and the refutation are not one step apart in %s alone" parameter;
  Printf.sprintf "the %s is %d" name best
