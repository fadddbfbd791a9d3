(* The outcomes other than valid. Their exit statuses are 1, 2 and 3. *)
exception Invalid of string
exception Unreadable of string
exception Not_covered of string

let invalid format = Printf.ksprintf (fun reason -> raise (Invalid reason)) format
let unreadable format = Printf.ksprintf (fun reason -> raise (Unreadable reason)) format
let not_covered format = Printf.ksprintf (fun reason -> raise (Not_covered reason)) format
