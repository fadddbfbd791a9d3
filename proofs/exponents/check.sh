#!/usr/bin/env bash
# Checks the certificate of each model and each lower bound in the table of exponents, and that the table is current.
# That each certificate is its model's is one of the tests.
set -euo pipefail
cd "$(dirname "$0")/../.."

./run report proofs/exponents --format markdown | cmp - proofs/exponents/table.md
printf '%s\n' proofs/exponents/*/*.{bpds,graph.json,lower.json.xz} | sed 's/bpds$/json.xz/' |
  xargs -n 1 -P "$(nproc)" build/bpds-check | grep -c ': valid$'
