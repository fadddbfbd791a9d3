#!/usr/bin/env bash
# Finds the lower bounds of the table again, in a few minutes. Each search has bases just large
# enough for its bound.
set -euo pipefail
cd "$(dirname "$0")"
bpds=${BPDS:-../../../run}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# usage: bounds NAME FLAGS N:ELEMENTS...
bounds() {
  local each name flags
  read -ra flags <<<"$2"
  for each in "${@:3}"; do
    name=$1-n${each%:*}
    "$bpds" discover --lower-bound -n "${each%:*}" --elements "${each#*:}" "${flags[@]}" --timeout 1m \
      --certificate "$work/$name" 2>/dev/null | grep Ω
    xz -9e <"$work/$name/lower-bound.json" >"$name.lower.json.xz"
  done
}
decoder() { bounds "$1" "-q 3 --decoders table:$2" "${@:3}"; }

bounds adaptive-q2 '-q 2 --adaptive' 2:4 3:2 5:3 7:4
bounds adaptive-q3 '-q 3 --adaptive' 3:4 5:2
bounds adaptive-q4 '-q 4 --adaptive' 5:4
for q in 2 3 4 5; do
  bounds "adaptive-q$q" "-q $q --adaptive" 1:1
  bounds "nonadaptive-q$q" "-q $q" 2:1
done
bounds nonadaptive-q4 '-q 4' 6:3

decoder and 00000001 3:4
decoder and-or 00010101 1:1 3:4
decoder and-xor 00010100 1:1 4:4 6:4
decoder xor 01101001 1:1
decoder xor-and 01010110 1:1 3:4 5:4
decoder majority 00010111 1:1 3:4 6:4
decoder exactly-one 01101000 1:1
decoder all-equal 10000001 1:1 5:4
decoder equal-or 00011001 1:1 3:5 4:4 5:4
decoder selector 01010011 1:1 2:4 3:2 5:3 7:4
