(* Reads a file, which may be compressed. *)

let most_bytes = 64 lsl 20

let all_of (name : string) (channel : in_channel) : string =
  let bytes = Buffer.create 65536 and chunk = Bytes.create 65536 in
  let rec more () =
    let count = input channel chunk 0 (Bytes.length chunk) in
    Buffer.add_subbytes bytes chunk 0 count;
    if Buffer.length bytes > most_bytes then Outcome.not_covered "%s is past its limit of %d MB" name (most_bytes lsr 20);
    if count > 0 then more ()
  in
  more ();
  Buffer.contents bytes

let unpacked (program : string) (path : string) : string =
  let channel = Unix.open_process_args_in program [| program; "-dc"; "--"; path |] in
  let bytes = try all_of path channel with error -> ignore (Unix.close_process_in channel); raise error in
  if Unix.close_process_in channel <> WEXITED 0 then Outcome.unreadable "%s cannot unpack %s" program path;
  bytes

let read (path : string) : string =
  let channel = open_in_bin path in
  let bytes = Fun.protect ~finally:(fun () -> close_in channel) (fun () -> all_of path channel) in
  if String.starts_with ~prefix:"\xfd7zXZ\x00" bytes then unpacked "xz" path
  else if String.starts_with ~prefix:"\x1f\x8b" bytes then unpacked "gzip" path
  else bytes
