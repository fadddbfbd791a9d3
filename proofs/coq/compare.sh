#!/usr/bin/env bash
# Runs the verified checker beside bpds-check: on the smaller shipped certificates, on fresh ones, and on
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
  [[ $packed == *-q5* || $packed == *n7* || $(wc -c <"$packed") -ge 25000 ]] || compare "$packed"
done
report "the exponents" 25 0

# None of these may be unknown to it.
shipped=(proofs/exponents/{lower/*.xz,graphs/*} proofs/band/cells/*)
for certificate in "${shipped[@]}"; do compare "$certificate"; done
report "the lower bounds, the graphs and the band" "${#shipped[@]}" 0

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

large=0
for flags in '-U 10^6 -n 4 -q 3' '-U 10^6 -n 3 -q 2 --adaptive' '-U 10^6 -n 2 -q 4' '-U 10^6 -n 1 -q 4' '-U 10^6 -n 6 -q 2 --adaptive' \
  '-U 10^9 -n 1 -q 30' '-U 10^6 -n 3 -q 45 --adaptive' '-U 10^6 -n 30 -q 4 --adaptive' '-U 10^9 -n 100 -q 8 --adaptive' \
  '-U 10^6 -n 2 -q 50' '-U 10^6 -n 20 -q 12' '-U 10^6 -n 3 -s 1000 -q 6 --decoders and'; do
  # shellcheck disable=SC2086  # the flags are words
  bpds solve $flags --threads 1 --timeout 20 --certificate "$site/large-$((++large))" >/dev/null || [[ $? == 3 ]]
  compare "$site/large-$large"
done
report "large intervals" "$large" 0

bpds solve -U 11 -n 2 -s 9 -q 2 --adaptive --engine search --threads 1 --certificate "$site/peeled" >/dev/null
grep -q '"plan"' "$site/peeled/refutation.json"
compare "$site/peeled"
report "a record with peeling" 1 0

# The solver and bpds-check share each lemma's arithmetic, so here it meets a second opinion. For each
# lemma, bpds-check picks the least U that it refutes. The verified checker must accept that step too.
lemma_step() {
  local premise='' own=''
  [[ $1 != restriction ]] || premise="{\"method\":\"counting\",\"universe\":$(($2 - $2 * $5 / $4)),\"space\":$(($4 - 1))},"
  [[ $1 != one-element ]] || premise='{"method":"meshulam","capacity":1},'
  [[ $1 != conjunctions ]] || premise='{"method":"counting"},'
  [[ -z $premise ]] || own=',"premises":[0]'
  printf '{"format":"bpds-refutation","version":4,"universe":%s,"capacity":%s,"space":%s,"probes":%s,' "${@:2:4}"
  printf '"adaptive":false,"decoders":"%s","steps":[%s{"method":"%s"%s}]}' "$([[ $1 == weights || $1 == own-subsets ]] && echo and || echo any)" "$premise" "$1" "$own"
}
# usage: at_threshold LEMMA SIZES...
at_threshold() {
  local sizes low high middle
  for sizes in "${@:2}"; do
    low=0 high=$((2 ** 30))
    while ((middle = (low + high) / 2, middle > low)); do
      # shellcheck disable=SC2086  # the sizes are words
      lemma_step "$1" "$middle" $sizes >"$site/step-$middle.json"
      if bpds-check "$site/step-$middle.json" >/dev/null 2>&1; then high=$middle; else low=$middle; fi
    done
    ((high == 2 ** 30)) || compare "$site/step-$high.json" "by $1 with n s q = $sizes"
  done
  report "the lemma $1 at its threshold" 3 0
}
for lemma in counting dimension meshulam divisibility weights bollobas restriction one-element conjunctions; do
  at_threshold "$lemma" '1 5 2' '2 4 1' '2 5 2' '2 6 3' '2 7 2' '3 6 2' '3 7 1' '3 7 3' '2 90 3'
done
at_threshold two-probes '2 5 2' '3 1000 2' '2 9 1'
at_threshold link '2 5 3' '2 1000 3' '3 200 4' '2 30 6'
at_threshold forcing '3 5 2' '3 1000 2' '4 99999 2'
at_threshold own-subsets '2 9 4' '3 1000 7' '1 30 3' '5 100 5'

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

# usage: damaged TRIALS ORIGINAL...
damaged() {
  local trial
  for original in "${@:2}"; do
    for ((trial = 0; trial < $1; ++trial)); do
      rm -rf "$site/damaged"
      cp -r "$original" "$site/damaged"
      damage "$site/damaged"
      compare "$site/damaged" "from ${original##*/} $change"
    done
  done
}

damaged 8 "$site"/fresh-{1,6} "$site/peeled"
damaged 30 "$site"/fresh-{{2..5},{7..16}}
report "damaged certificates" 10 200
damaged 15 "$site"/large-*
report "damaged large intervals" 1 60

for name in adaptive-q2-n{2,5,7} adaptive-q3-n3 nonadaptive-q4-n2 equal-or-n3 all-equal-n5; do
  mkdir "$site/lower-$name"
  xz -dc "proofs/exponents/lower/$name.lower.json.xz" >"$site/lower-$name/lower-bound.json"
done
damaged 60 "$site"/lower-*
# The statement repeats the name of the class, so that must be one.
original=''
sed 's/"any"/"table:011"/' "$site/lower-nonadaptive-q4-n2/lower-bound.json" >"$site/no-class.json"
compare "$site/no-class.json"
report "damaged lower bounds" 1 200
