#!/usr/bin/env bash
# Installs what is missing, checks every proof, and builds build-verified/bpds-verified.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
root=$source/../..
build=$root/build-verified

if ! command -v coqc >/dev/null || ! ocamlfind query yojson zarith >/dev/null 2>&1 ||
  [[ ! -d $(coqc -where)/user-contrib/mathcomp/zify ]]; then
  "$root/run" --install make coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify ocaml-nox ocaml-findlib \
    libyojson-ocaml-dev libzarith-ocaml-dev
fi

mkdir -p "$build"
cd "$build"
[[ -x bpds-verified ]] || echo "run: checking the proofs, which takes a minute or two the first time" >&2
if ! (
  flock 9 || true
  cp --preserve=timestamps "$source"/*.v "$source"/driver/*.ml . &&
    (cd "$source" && printf '%s\n' '-Q . Bpds' '-arg -w -arg -notation-overridden,-ambiguous-paths' ./*.v) >_CoqProject.new &&
    { cmp -s _CoqProject.new _CoqProject || { mv _CoqProject.new _CoqProject && coq_makefile -f _CoqProject -o Makefile; }; } &&
    make --jobs "$(nproc)" &&
    if [[ ! -x bpds-verified || -n $(find . -name '*.ml' -newer bpds-verified) ]]; then
      ocamlfind ocamlopt -O3 -w -a -c verified.mli verified.ml &&
        ocamlfind ocamlopt -O3 -package yojson,zarith,unix -linkpkg -w +a-4-40-41-42-44-70 -warn-error +a -o bpds-verified \
          verified.cmx outcome.ml numbers.ml claim.ml query_table.ml evidence.ml main.ml
    fi
) 9>.lock >build.log 2>&1; then
  tail -n 40 build.log >&2
  echo "run: the build failed; the whole log is $PWD/build.log" >&2
  exit 2
fi
