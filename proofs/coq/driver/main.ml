(* bpds-verified: reads certificates, and calls the three functions that Checker.v proves sound. *)
open Yojson.Safe.Util

let usage = "usage: bpds-verified PATH...\n\n\
  Checks certificates with a checker that is proved sound in Coq.\n\
  Exit status: 0 valid, 1 invalid, 2 bad usage or unreadable input, 3 not covered.\n"

let rec refuse_repeats : Yojson.Safe.t -> unit = function
  | `Assoc fields ->
      if List.length (List.sort_uniq compare (List.map fst fields)) < List.length fields then Outcome.unreadable "a field is repeated";
      List.iter (fun (_, value) -> refuse_repeats value) fields
  | `List items -> List.iter refuse_repeats items
  | _ -> ()

(* Returns whether the file is a scheme, and its contents. *)
let read (path : string) : bool * Yojson.Safe.t =
  let json = Yojson.Safe.from_file path in
  refuse_repeats json;
  match (to_string (member "format" json), Claim.count (member "version" json)) with
  | ("bpds-scheme" | "bpds-linear-scheme"), 1 -> (true, json)
  | "bpds-refutation", (1 | 2 | 3 | 4) -> (false, json)
  | "bpds-refutation", 5 -> Outcome.not_covered "it does not cover peeling; solve --disable peeling writes a record that it takes"
  | "bpds-linear-scheme", 2 -> Outcome.not_covered "it covers linear schemes only in the class any"
  | (("bpds-randomized-scheme" | "bpds-named-scheme" | "bpds-lower-bound" | "bpds-grid") as format), _ -> Outcome.not_covered "it does not cover the format %s" format
  | format, version -> Outcome.unreadable "version %d of %s is unknown" version format

let is_linear (json : Yojson.Safe.t) : bool = member "format" json = `String "bpds-linear-scheme"

let check_file (folder : string) (is_scheme, json) : string list =
  if is_linear json then Linear_claim.check json else
  let claim = Claim.read json in
  let problem = Claim.to_problem claim in
  let accepted =
    if is_scheme then
      Verified.check_scheme problem
        (List.map (Evidence.query_of claim) (to_list (member "queries" json)))
        (Evidence.memories_of claim (member "memories" json))
    else Verified.check_refutation problem (Evidence.steps_of folder json)
  in
  if not accepted then Outcome.invalid "the verified checker rejects the %s" (if is_scheme then "scheme" else "refutation");
  [ Claim.statement claim ~exists:is_scheme ]

let check_folder (folder : string) : string list =
  let part name is_scheme =
    let path = Filename.concat folder name in
    if not (Sys.file_exists path) then None
    else if (Unix.lstat path).st_kind <> S_REG then Outcome.invalid "%s is not a regular file" name
    else match read path with
      | (kind, _) as file when kind = is_scheme -> Some file
      | _ -> Outcome.invalid "%s holds the other kind of certificate" name
  in
  if Sys.file_exists (Filename.concat folder "grid.json") then Outcome.not_covered "it does not cover grids; name the folders in cells/";
  if Sys.file_exists (Filename.concat folder "lower-bound.json") then Outcome.not_covered "it does not cover lower bounds on exponents";
  let scheme = part "scheme.json" true and refutation = part "refutation.json" false in
  let verified = List.concat_map (check_file folder) (Option.to_list scheme @ Option.to_list refutation) in
  match (scheme, refutation) with
  | None, None -> Outcome.unreadable "it holds neither scheme.json nor refutation.json"
  | _, Some (_, json) when member "optimum" json <> `Null -> (
      match scheme with
      | None -> Outcome.invalid "the refutation claims an optimum, but no scheme is beside it"
      | Some (_, scheme) ->
          let possible = if is_linear scheme then member "instance" scheme else scheme in
          if is_linear scheme && member "decoders" possible <> `Null then Outcome.unreadable "an instance has no decoders";
          verified @ [ Claim.optimum (to_string (member "optimum" json)) (Claim.read possible) (Claim.read json) ])
  | _ -> verified

let check (path : string) : int =
  let ends status word reason = Printf.printf "%s: %s: %s\n%!" path word reason; status in
  match if Sys.is_directory path then check_folder path else check_file (Filename.dirname path) (read path) with
  | statements ->
      Printf.printf "%s: valid\n" path;
      List.iter (Printf.printf "  verified: %s\n%!") statements;
      0
  | exception Outcome.Invalid reason -> ends 1 "invalid" reason
  | exception Outcome.Not_covered reason -> ends 3 "unknown" ("the verified checker cannot tell, as " ^ reason)
  | exception (Stack_overflow | Out_of_memory) -> ends 3 "unknown" "out of memory"
  | exception (Outcome.Unreadable reason | Sys_error reason | Yojson.Json_error reason | Type_error (reason, _)) ->
      Printf.eprintf "error: %s: %s\n%!" path reason;
      2
  | exception Yojson.End_of_input ->
      Printf.eprintf "error: %s: the file is empty\n%!" path;
      2

let () =
  match List.tl (Array.to_list Sys.argv) with
  | [ ("--help" | "-h") ] -> print_string usage
  | paths when paths = [] || List.exists (String.starts_with ~prefix:"-") paths -> prerr_string usage; exit 2
  | paths ->
      (* Invalid outranks unreadable, which outranks unknown. *)
      let combine so_far path = match check path with 0 -> so_far | status -> if so_far = 0 then status else min so_far status in
      exit (List.fold_left combine 0 paths)
