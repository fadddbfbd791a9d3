#!/usr/bin/env bash
# Builds the proofs, demands that no theorem rests on an axiom, and tests the verified checker.
set -euo pipefail
cd "$(dirname "$0")/../.."
proofs/coq/build.sh

theorems=$(cd proofs/coq && grep -Eo '^Theorem \w+' ./*.v | sed -E 's|^\./(\w+)\.v:Theorem |\1.|')
claimed=$(sed -En 's/^ *"coq": "(.*)",?$/\1/p' proofs/claims.json | sort -u)

# usage: is_closed NAME [VERNACULAR]. Coq's answer to Print Assumptions for each name must be clean.
is_closed() {
  local report
  report=$(cd build-verified && {
    echo "From Bpds Require Statements $(cut -d . -f 1 <<<"$theorems" | sort -u | tr '\n' ' ')."
    echo "${2:-}"
    xargs printf 'Print Assumptions %s.\n' <<<"$1"
  } | coqtop -quiet -w none -Q . Bpds 2>&1)
  [[ $(grep -c 'Closed under the global context' <<<"$report") == $(wc -l <<<"$1") && $report != *Error* ]] || { echo "$report" && return 1; }
}
is_closed "$theorems"
if is_closed cheat 'Lemma cheat : False. Admitted.' >/dev/null; then
  echo "an admitted lemma passes for proved" >&2 && exit 1
fi
if grep -Enw 'Admitted|admit|Axioms?|Parameters?|Conjecture' proofs/coq/*.v; then exit 1; fi
echo "$(wc -l <<<"$theorems") theorems rest on no axiom"

# A claim's theorem has just the type that Statements.v gives it, and an example meets its hypotheses.
is_closed "$claimed" "$(sed -E 's/.*\.(.*)/Definition \1_is_stated : Statements.\1 := &./' <<<"$claimed")"
is_closed "$(sed -E 's/.*\.(.*)/Examples.\1_applies/' <<<"$claimed")"
if is_closed GeneralBounds.no_such_theorem >/dev/null; then
  echo "a theorem that does not exist passes for proved" >&2 && exit 1
fi
echo "$(wc -l <<<"$claimed") of them prove claims, and none of those is vacuous"

# The manual's table names each theorem, and nothing else.
# shellcheck disable=SC2016  # the backquotes are Markdown's
diff <(sort <<<"$theorems") <(grep -Eo '`[A-Z]\w+\.\w\w+`' docs/trust/coq.md | tr -d '`' | sort -u)

proofs/coq/compare.sh
