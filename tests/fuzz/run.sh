#!/usr/bin/env bash
# Builds the libFuzzer targets under ASan and UBSan, and runs each for some seconds.
# usage: tests/fuzz/run.sh [SECONDS]   (after ./run --tests, as the seeds come from build/bpds)
set -euo pipefail
cd "$(dirname "$0")/../.."
seconds=${1:-10}

./run --install clang libclang-rt-dev
cmake -S . -B build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 \
  -DBPDS_FUZZ=ON >/dev/null
cmake --build build-fuzz --parallel "$(nproc)" --target bpds-fuzz >/dev/null

bpds=$PWD/build/bpds
cd build-fuzz
mkdir -p corpus/{certificate,dimacs,all_sizes,grid,lrat,matrix,model,record,solver_model}
"$bpds" solve -n 1 -s 3 -q 2 --engine search --certificate searched >/dev/null
"$bpds" solve -U 2 -n 2 -s 1 -q 1 --engine cadical --certificate solved >/dev/null
"$bpds" solve -U 3 -n 1 -s 2 -q 1 --error 1/3 --certificate random >/dev/null
"$bpds" grid -n 1 -s 1..2 -q 1 --out table >/dev/null
"$bpds" solve -U 16384 -n 2 -s 256 -q 4 --certificate linear >/dev/null
"$bpds" check polynomial-modulus --for-all p --certificate modulus >/dev/null
for name in random linear modulus; do cp "$name/scheme.json" "corpus/certificate/$name.json"; done
xz -dc ../proofs/exponents/lower/adaptive-q2-n2.lower.json.xz >corpus/certificate/lower-bound.json
printf 'Pools\n,a,b\nx,1,\ny,,1\n' >corpus/matrix/table
printf 'A = np.array([[1, 0],\n [0, 1]], dtype=int)\n' >corpus/matrix/lists
printf '\\begin{array}{cc} 1 & 0 \\\\ 0 & 1 \\end{array}\n' >corpus/matrix/latex
printf '%%%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n' >corpus/matrix/market
cp table/grid.json corpus/grid
cp ../models/*.bpds ../models/drafts/*.bpds corpus/model
cp ../models/*.bpds corpus/all_sizes
cp searched/*.json corpus/certificate
cp solved/refutation.json corpus/certificate/lrat.json
cp searched/*.bin corpus/record
cp solved/formula.cnf corpus/dimacs
cp solved/proof.lrat corpus/lrat
"$bpds" encode -U 2 -n 1 -s 3 -q 2 --format smt2 | z3 -in >corpus/solver_model/z3
"$bpds" encode -U 2 -n 1 -s 3 -q 2 | cadical -q >corpus/solver_model/cadical || [ $? = 10 ]

for corpus in corpus/*; do
  target=${corpus#corpus/}
  if ! FUZZ_TARGET=$target ./bpds-fuzz "$corpus" -seed=1 -max_total_time="$seconds" -timeout=20 2>"$target.log"; then
    tail -n 50 "$target.log"
    exit 1
  fi
  echo "$target: $(tail -n 1 "$target.log")"
done
