#!/usr/bin/env bash
# Checks the band's certificates and inferences, and that its plot is current.
set -euo pipefail
cd "$(dirname "$0")/../.."

./run check proofs/band | grep ': valid$'
./run report proofs/band --format svg | cmp - proofs/band/plot.svg
