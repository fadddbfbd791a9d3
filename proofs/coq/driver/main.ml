(* bpds-verified: reads certificates, and calls the functions that Coq proves sound. *)
open Yojson.Safe.Util

let usage = "usage: bpds-verified PATH...\n\n\
  Checks certificates with a checker that is proved sound in Coq.\n\
  A folder that is no certificate itself, such as a grid, stands for the certificates in it.\n\
  Exit status: 0 valid, 1 invalid, 2 bad usage or unreadable input, 3 not covered.\n"

let rec refuse_repeats : Yojson.Safe.t -> unit = function
  | `Assoc fields ->
      if List.length (List.sort_uniq compare (List.map fst fields)) < List.length fields then Outcome.unreadable "a field is repeated";
      List.iter (fun (_, value) -> refuse_repeats value) fields
  | `List items -> List.iter refuse_repeats items
  | _ -> ()

let format_of (json : Yojson.Safe.t) : string = to_string (member "format" json)

let read (path : string) : Yojson.Safe.t =
  let json = Yojson.Safe.from_string (Input.read path) in
  refuse_repeats json;
  match (format_of json, Claim.count (member "version" json)) with
  | ("bpds-scheme" | "bpds-linear-scheme" | "bpds-named-scheme" | "bpds-lower-bound"), 1 | "bpds-refutation", (1 | 2 | 3 | 4 | 5) -> json
  | "bpds-linear-scheme", 2 -> Outcome.not_covered "it covers linear schemes only in the class any"
  | (("bpds-randomized-scheme" | "bpds-grid") as format), _ -> Outcome.not_covered "it does not cover the format %s" format
  | format, version -> Outcome.unreadable "version %d of %s is unknown" version format

let is_linear (json : Yojson.Safe.t) : bool = format_of json = "bpds-linear-scheme"

let check_file (folder : string) (json : Yojson.Safe.t) : string list =
  match format_of json with
  | "bpds-linear-scheme" -> Linear_claim.check json
  | "bpds-named-scheme" -> Named_claim.check json
  | "bpds-scheme" when member "memories" json = `String "private-bits" -> Named_claim.check_bit_vector json
  | "bpds-lower-bound" -> Lower_bound_claim.check json
  | format ->
      let claim = Claim.read json and is_scheme = format = "bpds-scheme" in
      let problem = Claim.to_problem claim in
      let accepted =
        if is_scheme then (
          Evidence.require_listable claim;
          Verified.check_scheme problem
            (List.map (Evidence.query_of claim) (to_list (member "queries" json)))
            (Evidence.memories_of claim (member "memories" json)))
        else Verified.check_refutation problem (Evidence.steps_of folder json)
      in
      if not accepted then Outcome.invalid "the verified checker rejects the %s" (if is_scheme then "scheme" else "refutation");
      [ Claim.statement claim ~exists:is_scheme ]

let certificate_files = [ ("scheme.json", "-scheme"); ("refutation.json", "-refutation"); ("lower-bound.json", "-lower-bound") ]

let check_folder (folder : string) : string list =
  let part name =
    let path = Filename.concat folder name in
    if not (Sys.file_exists path) then None
    else if (Unix.lstat path).st_kind <> S_REG then Outcome.invalid "%s is not a regular file" name
    else
      let json = read path in
      if String.ends_with ~suffix:(List.assoc name certificate_files) (format_of json) then Some json
      else Outcome.invalid "%s holds another kind of certificate" name
  in
  let scheme = part "scheme.json" and refutation = part "refutation.json" in
  let verified = List.concat_map (check_file folder) (List.filter_map Fun.id [ scheme; refutation; part "lower-bound.json" ]) in
  match (scheme, refutation) with
  | _ when verified = [] -> Outcome.unreadable "it holds no certificate"
  | _, Some json when member "optimum" json <> `Null -> (
      match scheme with
      | None -> Outcome.invalid "the refutation claims an optimum, but no scheme is beside it"
      | Some scheme ->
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

(* What a table infers from its certificates is not checked here, so each gets a verdict of its own. *)
let rec certificates_in (path : string) : string list =
  let has name = Sys.file_exists (Filename.concat path name) in
  if not (Sys.file_exists path && Sys.is_directory path) || List.exists (fun (name, _) -> has name) certificate_files then [ path ]
  else if has "grid.json" && has "cells" then certificates_in (Filename.concat path "cells")
  else
    let is_evidence name =
      let inner = Filename.concat path name in
      (Unix.lstat inner).st_kind = S_DIR || List.exists (Filename.check_suffix name) [ ".json"; ".json.xz"; ".json.gz" ]
    in
    match List.filter is_evidence (List.sort compare (Array.to_list (Sys.readdir path))) with
    | [] -> [ path ]
    | names -> List.concat_map (fun name -> certificates_in (Filename.concat path name)) names

let () =
  match List.tl (Array.to_list Sys.argv) with
  | [ ("--help" | "-h") ] -> print_string usage
  | paths when paths = [] || List.exists (String.starts_with ~prefix:"-") paths -> prerr_string usage; exit 2
  | paths ->
      (* Invalid outranks unreadable, which outranks unknown. *)
      let combine so_far path = match check path with 0 -> so_far | status -> if so_far = 0 then status else min so_far status in
      exit (List.fold_left combine 0 (List.concat_map certificates_in paths))
