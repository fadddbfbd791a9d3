#!/usr/bin/env bash
# Checks the atlas's committed certificates, all its inferences, and that its table and plot are current.
set -euo pipefail
cd "$(dirname "$0")/../.."

# The status is 3, unknown, for as long as the large certificates are left out.
report=$(./run check proofs/atlas) || [[ $? == 3 ]]
grep -E ': valid$|certificates are valid, and all cells follow' <<<"$report"
./run report proofs/atlas --format markdown | cmp - proofs/atlas/table.md
./run report proofs/atlas -n 2 -q 2,3 --format svg | cmp - proofs/atlas/plot.svg
(($(du --summarize --bytes proofs/atlas | cut -f 1) <= 10000000))
