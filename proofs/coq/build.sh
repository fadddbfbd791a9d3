#!/usr/bin/env bash
# Installs what is missing, checks every proof, and builds build-verified/bpds-verified.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
root=$source/../..
build=$root/build-verified

if ! command -v coqc >/dev/null || ! command -v xz >/dev/null || ! ocamlfind query yojson zarith >/dev/null 2>&1 ||
  [[ ! -d $(coqc -where)/user-contrib/mathcomp/zify ]]; then
  "$root/run" --install make coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify ocaml-nox ocaml-findlib \
    libyojson-ocaml-dev libzarith-ocaml-dev xz-utils
fi

compile() {
  ocamlfind ocamlopt -O3 -package yojson,zarith,unix -linkpkg -w +a-4-40-41-42-44-70 -warn-error +a -o "$@"
}

# Moves a new file into place only if it differs, so that make does not check its proofs again.
update() { cmp -s "$1.new" "$1" || mv "$1.new" "$1"; }

# usage: write_modules FILE IMPORTS CERTIFICATE...
write_modules() {
  local path name
  {
    echo "From Coq Require Import ZArith. From mathcomp Require Import all_ssreflect. From Bpds Require Import Model $2."
    for path in "${@:3}"; do
      name=${path##*/} name=${name%%.*}
      ./to_coq "${name//-/_}" "$path" || return
    done
  } >"$1.new" && update "$1"
}

# The certificates behind Schemes.v and LowerBounds.v.
write_certificates() {
  write_modules Certificates.v 'Linear LinearCheck' \
    "$root"/proofs/exponents/any/{nonadaptive-n2-q4,nonadaptive-n5-q3,adaptive-n2-q3,adaptive-n3-q2}.json.xz &&
    write_modules Derivations.v 'Demands Claims LowerBoundCheck' "$root"/proofs/exponents/lower/{adaptive-q?-n[2-7],nonadaptive-q4-n6}.lower.json.xz
}

build_programs() {
  local common=(verified.cmx outcome.ml numbers.ml input.ml claim.ml linear_file.ml calculus.ml)
  ocamlfind ocamlopt -O3 -w -a -c verified.mli verified.ml &&
    compile to_coq "${common[@]}" to_coq.ml &&
    compile bpds-verified "${common[@]}" query_table.ml evidence.ml linear_claim.ml named_claim.ml lower_bound_claim.ml main.ml
}

is_stale() { [[ ! -x $1 || -n $(find . -name '*.ml' -newer "$1") ]]; }

mkdir -p "$build"
cd "$build"
[[ -x bpds-verified ]] || echo "run: checking the proofs, which takes a few minutes the first time" >&2
if ! (
  flock 9 || true
  cp --preserve=timestamps "$source"/*.v "$source"/driver/*.ml . &&
    : >>Certificates.v && : >>Derivations.v &&
    (cd "$source" && cat _CoqProject && printf '%s\n' ./*.v Certificates.v Derivations.v) >_CoqProject.new && update _CoqProject &&
    if [[ ! Makefile -nt _CoqProject ]]; then coq_makefile -f _CoqProject -o Makefile; fi &&
    make --jobs "$(nproc)" Extraction.vo &&
    if is_stale bpds-verified; then build_programs; fi &&
    write_certificates && make --jobs "$(nproc)"
) 9>.lock >build.log 2>&1; then
  tail -n 40 build.log >&2
  echo "run: the build failed; the whole log is $PWD/build.log" >&2
  exit 2
fi
