#!/usr/bin/env bash
# Rebuilds the atlas. It takes some hours on two cores, and about 15 GB of disk in the work folder.
# It can be stopped and run again. Each further run gives the open cells twice the time.
# usage: proofs/atlas/rebuild.sh [WORK_FOLDER]
set -euo pipefail
cd "$(dirname "$0")/../.."
work=${1:-build/atlas}

grid() { ./run grid --out "$work" "$@" >/dev/null || [[ $? == 3 ]]; }

# The committed certificates stay, as a scheme that was found by chance may not turn up again.
mkdir -p "$work/cells"
for certificate in proofs/atlas/cells/*/; do
  [[ ! -d $certificate || -e $work/cells/$(basename "$certificate") ]] || cp -r "$certificate" "$work/cells"
done

# These need more time than a cell of the table gets. A search takes its premise from those before it.
while read -r universe capacity space probes flags; do
  # shellcheck disable=SC2086  # the flags are several words
  grid -U "$universe" -n "$capacity" -s "$space" -q "$probes" $flags --timeout 7200
done <<'CELLS'
11 2 9 2 --adaptive
13 2 10 2 --adaptive
14 2 11 2 --adaptive
16 2 12 2 --adaptive
18 2 14 2 --adaptive
12 3 11 2 --adaptive
13 3 12 2 --adaptive
33 3 32 2 --adaptive
10 2 7 3
11,12 2 8 3
14 2 9 3
17 2 11 3
20 2 12 3
9 3 8 3
11 3 9 3
14 3 10 3
26 1 6 3 --both
25 1 5 4 --both
84 1 8 4
15 3 14 3
11 4 10 3
9,10 2 6 3 --adaptive
14 2 7 3 --adaptive
10 2 6 4
11,14,15 2 7 4
14 2 8 4
17,18 2 11 14 --decoders and
20,21 2 12 14 --decoders and
26 2 13 14 --decoders and
28 2 14 14 --decoders and
42 2 15 17 --decoders and
48 2 16 17 --decoders and
68 2 17 17 --decoders and
CELLS

grid -n 1..4 -q 2 -s 2..12 --both --timeout 12
grid -n 1..4 -q 3 -s 3..10 --both --timeout 12
grid -n 1..4 -q 4 -s 4..8 --both --timeout 12
grid -n 2 -q 2 -s 13,14 --adaptive --timeout 12
grid -n 2 -q 3 -s 11,12 --timeout 12
grid -n 2 -q 14 -s 2..14 --decoders and --timeout 12
grid -n 2 -q 17 -s 15..17 --decoders and --timeout 12

rm -rf "$work.export"
./run report "$work" --export "$work.export" >/dev/null
rm -rf proofs/atlas/cells
mv "$work.export"/* proofs/atlas
rmdir "$work.export"
./run report proofs/atlas -o proofs/atlas/table.md
./run report proofs/atlas -n 2 -q 2,3 -o proofs/atlas/plot.svg
