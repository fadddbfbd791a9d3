#!/usr/bin/env bash
# Runs the verified checker beside bpds-check: on the atlas's small certificates, on fresh ones, and on
# damaged copies. Both must accept, with the same words, or both must reject, unless the verified one says unknown.
# It may accept a damaged copy alone only in the two cases that `compare` names.
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --version >/dev/null
PATH=$PWD/build:$PWD/build-verified:$PATH
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
RANDOM=17
counts=(0 0 0 0)

compare() {
  local ours=0 theirs=0
  bpds-verified "$1" >"$site/verified.log" 2>&1 || ours=$?
  bpds-check "$1" >"$site/check.log" 2>&1 || theirs=$?
  counts[ours]=$((counts[ours] + 1))
  ((ours == 3)) && return
  # They read a file in different orders, so one may call unreadable what the other calls invalid.
  ((ours == 0 || theirs == 0 || ours > 2 || theirs > 2)) || return 0
  if ((ours == 0 && theirs != 0)) && [[ -n ${original:-} ]]; then
    # Coq proves some lemmas for edge cases too, such as q = 0, which bpds-check leaves out.
    if grep -q 'does not follow by .* with no premise' "$site/check.log"; then return; fi
    # The damage may be in a field that only bpds-check reads. The claims are then still the true ones.
    if cmp -s <(tail -n +2 "$site/verified.log") <(bpds-check "$original" | tail -n +2); then return; fi
  fi
  if ((ours != theirs)) || { ((ours == 0)) && ! cmp -s "$site/verified.log" "$site/check.log"; }; then
    echo "the checkers differ on $1 ${2:-}" && cat "$site/verified.log" "$site/check.log" && exit 1
  fi
}

# usage: report WHAT LEAST_VALID LEAST_INVALID
report() {
  echo "$1: ${counts[0]} valid, ${counts[1]} invalid, ${counts[2]} unreadable, ${counts[3]} not covered"
  ((counts[0] >= $2 && counts[1] >= $3))
  counts=(0 0 0 0)
}

for cell in proofs/atlas/cells/*; do
  [[ -f $cell/scheme.json || -f $cell/refutation.json ]] || continue
  (($(cat "$cell"/* | wc -c) > 100000)) || compare "$cell"
done
report "the atlas" 100 0

# The others take it from many seconds to hours.
for packed in proofs/exponents/{any,decoders}/*.json.xz; do
  [[ $packed != *-q5* && $packed != *n7* && $(wc -c <"$packed") -lt 25000 ]] || continue
  xz -dc "$packed" >"$site/exponent.json"
  compare "$site/exponent.json" "from $packed"
done
report "the exponents" 25 0

fresh=0
for flags in '-n 2 -s 8 -q 2 --adaptive' '-n 2 -s 6 -q 2 --adaptive --engine search' '-n 2 -s 5 -q 3 --engine search' \
  '-n 1 -s 5 -q 2 --engine search' '-n 3 -s 6 -q 2 --adaptive --engine search' '-U 14 -n 2 -s 8 -q 2 --adaptive' \
  '-U 46 -n 2 -s 12 -q 2 --adaptive' '-U 7 -n 3 -s 6 -q 4' '-U 29 -n 1 -s 8 -q 2' '-U 1 -n 1 -s 3 -q 0' \
  '-U 1001 -n 3 -s 301 -q 2 --adaptive' '-U 1000000 -n 2 -s 2000 -q 4' '-n 2 -s 8 -q 8 --decoders and' \
  '-U 100 -n 3 -s 11 -q 11 --decoders and' '-n 1 -s 4 -q 3 --engine search' '-n 1 -s 8 -q 3'; do
  # shellcheck disable=SC2086  # the flags are words
  bpds solve $flags --disable peeling --threads 1 --certificate "$site/fresh-$((++fresh))" >/dev/null
  compare "$site/fresh-$fresh"
done
report "fresh certificates" "$fresh" 0

# The solver and bpds-check share each lemma's arithmetic, so here it meets a second opinion. For each
# lemma, bpds-check picks the least U that it refutes. The verified checker must accept that step too.
lemma_step() {
  local premise='' own=''
  [[ $1 != restriction ]] || premise="{\"method\":\"counting\",\"universe\":$(($2 - $2 * $5 / $4)),\"space\":$(($4 - 1))},"
  [[ $1 != one-element ]] || premise='{"method":"meshulam","capacity":1},'
  [[ $1 != conjunctions ]] || premise='{"method":"counting"},'
  [[ -z $premise ]] || own=',"premises":[0]'
  printf '{"format":"bpds-refutation","version":3,"universe":%s,"capacity":%s,"space":%s,"probes":%s,' "${@:2:4}"
  printf '"adaptive":false,"decoders":"%s","steps":[%s{"method":"%s"%s}]}' "$([[ $1 == weights ]] && echo and || echo any)" "$premise" "$1" "$own"
}
for lemma in counting dimension meshulam divisibility weights bollobas restriction one-element conjunctions; do
  for sizes in '1 5 2' '2 4 1' '2 5 2' '2 6 3' '2 7 2' '3 6 2' '3 7 1' '3 7 3'; do
    for universe in {1..40}; do
      # shellcheck disable=SC2086  # the sizes are words
      lemma_step "$lemma" "$universe" $sizes >"$site/step-$universe.json"
    done
    least=$( (bpds-check "$site"/step-{1..40}.json || true) | sed -n 's/: valid$//p' | sed -n 1p)
    [[ -z $least ]] || compare "$least" "by $lemma with n s q = $sizes"
  done
  report "the lemma $lemma at its threshold" 3 0
done

# Changes one byte of a record, cuts a record short, or changes one digit of a JSON file.
damage() {
  local files=("$1"/*) file at byte places
  file=${files[RANDOM % ${#files[@]}]}
  if [[ $file == *.json ]]; then
    mapfile -t places < <(grep -bo '[0-9]' "$file" | cut -d : -f 1)
    at=${places[RANDOM % ${#places[@]}]} byte=$((48 + RANDOM % 10))
  else
    at=$((RANDOM % $(wc -c <"$file"))) byte=$((RANDOM % 2 ? RANDOM % 16 : RANDOM % 256))
    ((RANDOM % 8)) || truncate --size "$at" "$file"
  fi
  printf '%b' "\\0$(printf %o "$byte")" | dd of="$file" bs=1 seek="$at" conv=notrunc status=none
  change="(byte $at of ${file##*/} is $byte)"
}

for ((trial = 0; trial < ${1:-600}; ++trial)); do
  original=$site/fresh-$((trial % 50 ? 2 + trial % (fresh - 1) : 1))
  [[ $original != *-6 ]] || ((trial % 5 == 0)) || continue
  rm -rf "$site/damaged"
  cp -r "$original" "$site/damaged"
  damage "$site/damaged"
  compare "$site/damaged" "from ${original##*/} $change"
done
report "damaged certificates" 10 200
