#!/usr/bin/env bash
# Computes the band again, in about a minute. Its cells are those whose certificates are small.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The status is 3, unknown, as most cells are intervals.
grid() { ./run grid -U 10^3..10^9 --out "$work/grid" "$@" >/dev/null || [[ $? == 3 ]]; }
grid -n 2..4 -q 2 --both
grid -n 2 -q 3 --both
grid -n 4 -q 3
./run report "$work/grid" --export "$work/band" -o "$work/plot.svg"
rm -rf proofs/band/cells
mv "$work"/band/* "$work/plot.svg" proofs/band
