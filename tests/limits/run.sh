#!/usr/bin/env bash
# Tries each limit of docs/reference/limits.md from both sides, with memory capped, and then runs sweep.py.
# usage: tests/limits/run.sh   (after ./run --tests)
# shellcheck disable=SC2016,SC2317  # the commands are expanded, and the helpers called, by eval
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
PATH=$root/build:$PATH
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
cd "$site" || exit
ulimit -v $((6 << 20))

failures=0
tried=()

# limit NAME MESSAGE WITHIN PAST COMMAND: the command sees each value as $x. Within the limit it may
# run out of time, but it must not be refused or crash.
limit() {
  local name=$1 message=$2 x output status
  tried+=("$name")
  for x in "$3" "$4"; do
    output=$(eval "$5" 2>&1)
    status=$?
    if [[ $x == "$4" ]]; then
      [[ $status == [123] && $output == *"$message"* ]] && continue
    elif [[ $status == [013] && $output != *"$message"* && $output != *"out of memory"* && $output != *"too large"* ]]; then
      continue
    fi
    echo "$name at $x: status $status: ${output:0:300}"
    failures=$((failures + 1))
  done
}

repeat() { head -c "$1" /dev/zero | tr '\0' "$2"; }
solve() { bpds solve --timeout 1 "$@"; }
# model UNIVERSE CAPACITY PROBES TABLES QUERY [LINE]
model() { printf 'universe %s\ncapacity %s\nprobes %s\ntable %s\n%s\nquery x: %s\n' "$1" "$2" "$3" "$4" "${6:-}" "$5" >m.bpds; }
check_model() { model "$@" && bpds check m.bpds --timeout 1; }
check_family() { model "$@" "param k = 1" && bpds check m.bpds --for-all k --timeout 2; }
query_model() { model "$@" && bpds query m.bpds --bits 0 0; }
# claim FORMAT U N S Q REST [VERSION]
claim() { printf '{"format":"bpds-%s","universe":%s,"capacity":%s,"space":%s,"probes":%s,"adaptive":true,%s,"version":%s}' "${@:1:6}" "${7:-1}"; }
check_json() { claim "$@" >c.json && bpds check c.json --timeout 5; }
chain() {
  local bit
  for ((bit = 0; bit < $1; bit++)); do printf '{"probe":%s,"zero":false,"one":' "$bit"; done
  printf 'true%s' "$(repeat "$1" '}')"
}
one_query() { check_json scheme 1 0 "$1" "$1" "\"decoders\":\"$2\",\"queries\":[$(chain "$1")],\"memories\":[{\"set\":[],\"bits\":\"$(repeat "$1" 0)\"}]"; }

limit kParameter 'limit of 2000000000' 2000000000 2000000001 'solve -U $x -n 2 -s 9 -q 2'
limit kThreads 1024 1024 1025 'solve -U 3 -n 1 -s 3 -q 1 --threads $x'
limit kListedValues 100000 100000 100001 'bpds query bit-vector -U 2^20 --stored 1 1..$x >/dev/null'
limit kCountingCapacity 'limit of 10000' 10000 10001 \
  'check_json refutation 30000 $x 29999 1 "\"steps\":[{\"method\":\"counting\",\"universe\":30000,\"space\":29999}]"'
limit kDerivationSteps 'limit of 10000 steps' 10000 10001 \
  'check_json refutation 9 2 3 1 "\"steps\":[{\"method\":\"counting\"}$(seq -f ",{\"method\":\"monotonicity\",\"premises\":[%g]}" 0 $((x - 2)))]" 2'
limit kDroppedBits 'limit is 100000' 100000 100001 \
  'check_json refutation 2000000000 2 100009 1 "\"steps\":[{\"method\":\"counting\",\"universe\":999,\"space\":9},{\"method\":\"restriction\",\"bits\":$x,\"premises\":[0]}]" 4'
# on_graph CAPACITY ORDER
on_graph() { check_json named-scheme 99 "$1" 999 2 "\"name\":\"girth\",\"graph\":{\"vertices\":2,\"order\":$2,\"edges\":[[0,1,0]]}"; }
limit kGraphCapacity 'limit of 16 members' 16 17 'on_graph $x 1'
limit kGraphVertices 'limit is 10000000' 5000000 5000001 'on_graph 2 $x'
# theta SPACE SQUARES
theta() {
  local square='{"size":0,"pairs_inside":0,"pairs_outside":0,"coefficients":[1,0]}'
  check_json refutation 99 1 "$1" 1 "\"steps\":[{\"method\":\"theta\",\"squares\":[$(yes "$square" | head -n "$2" | paste -sd ,)]}]" 3
}
limit kThetaSpace 'limits of 16 bits' 16 17 'theta $x 1'
limit kThetaSquares '2000 squares' 2000 2001 'theta 4 $x'
limit kTableInputs 'k <= 6' 64 128 'solve -U 1 -n 1 -s 7 -q 7 --decoders table:$(repeat $((x - 1)) 0)1'

# list_model UNIVERSE CAPACITY SPACE
list_model() { model "$1" "$2" "1 adaptive" "T[$3]" "T[0]" && bpds check m.bpds --method plain --certificate out --timeout 1; }
limit kSchemeUniverse 'is 1000000' 1000000 1000001 'list_model $x 0 1'
limit kSchemeSpace 'is 1000000' 1000000 1000001 'list_model 1 1 $x'
limit kSchemeSets 'limit is 5000000' 3161 3162 'list_model $x 2 23'
limit kSchemeBits 'limit is 500000000' 500 501 'list_model 999999 1 $x'
limit kTreeDepth 'more than 200' 200 201 'check_model 1 1 "$x adaptive" "T[$x]" "all i in 0..$x - 1: T[i]"'
limit kTreeNodes 'limit for a file' 9 10 \
  'model $x 0 "20 adaptive" "T[20]" "parity i in 0..19: T[i]" && bpds check m.bpds --certificate out && rm -r out'
limit kClassSupport 'at most 16' 16 17 'one_query $x threshold'

limit kSearchSpace 'limit is 16' 16 17 'solve -U 18 -n 2 -s $x -q 1 --engine search'
limit kSearchUniverse 'limit is 1000' 1000 1001 'solve -U $x -n 1 -s 3 -q 2 --engine search'
limit kSearchCandidates 'candidate queries' 8 9 'solve -U 20 -n 2 -s $x -q 4 --engine search'
limit kSearchTableBytes 'MB of truth tables' 14 15 'solve -U 20 -n 2 -s $x -q 3 --engine search'
limit kCountedSchemes 'limit of 100000' 2 3 'bpds solve -U $x -n 1 -s 4 -q 3 --count --json | cut -c 1-400'
limit kOpenSteps 'limit of 20000000' 20000000 20000001 \
  'repeat $((2 * x)) $'\''\x02'\'' >r.bin; claim refutation 2 1 1 1 "\"steps\":[{\"method\":\"search\",\"search_version\":1,\"record\":\"r.bin\",\"lemmas\":[],\"universe\":2,\"space\":1}]" >refutation.json
   mkdir -p long && mv r.bin refutation.json long && rm -rf jobs && bpds split --check long --jobs 2 --out jobs && bpds work jobs/job-1.json --threads 1'
limit kSymmetricSpace 'limit is 1000' 1000 1001 'solve -U 1100 -n 1 -s $x -q 2 --engine symmetric'
limit kSymmetricSets 'limit is 200000' 199999 200000 'solve -U $x -n 1 -s 100 -q 2 --engine symmetric'
limit kFormulaProbes 'limit is 12' 12 13 'solve -U 2 -n 1 -s 14 -q $x --engine cadical'
limit kFormulaClauses clauses 60 600 'solve -U $x -n 2 -s 24 -q 3 --engine cadical'
limit kRandomizedTerms terms 20 200 'solve -U $x -n 2 -s 20 -q 1 --error 1/3'

limit kGridCells 'limit is 100000' 1000 1001 'bpds grid -U 101..200 -n 1..$x -s 2 -q 2 >/dev/null'
limit kJobs 100000 100000 100001 'timeout --preserve-status -s INT 1 bpds split -U 9 -n 2 -s 3 -q 2 --jobs $x --out many'

limit kModelSize 'limit' '2^50' '2^50+1' 'query_model $x 1 "1 adaptive" "T[1]" "T[0]"'
limit kModelBytes '16 MB' 16777216 16777217 \
  'model 1 1 "1 adaptive" "T[1]" "T[0]" && repeat $((x - $(wc -c <m.bpds))) "#" >>m.bpds && bpds check m.bpds'
limit kModelNesting 250 240 251 'check_model 1 1 "1 adaptive" "T[1]" "$(repeat $x "(")T[0]$(repeat $x ")")"'
limit kModelDepth 'limit of 1000' 450 1001 'query_model 1 1 "1 adaptive" "T[1]" "f($x)" "define f(k): if k = 0 then T[0] else f(k - 1)"'
limit kModelSteps 'limit of 10000000' 9999000 10000001 'query_model 1 1 "1 adaptive" "T[1]" "all i in 1..$x: true"'
limit kFieldBits 'limit of 62' 62 63 'check_model 1 1 "1 adaptive" "T[1], W[1] of $x bits" "T[0]"'
limit kFieldPrime 'a power 10000' 9973 10007 'check_model 1 1 "1 adaptive" "T[1]" "T[field_mul($x^2, 0, 1)]"'
limit kNamedMembers 'limit of 7' 7 8 'check_model 1 1 "1 adaptive" "T[1]" "T[0]" "store {$(seq -s, -f m%g $x)}:"'
limit kQueryPaths paths 20 21 'model 1 0 "$x adaptive" "T[$x]" "parity i in 0..$x - 1: T[i]" && bpds check m.bpds'
limit kCheckedSets 'limit is 200000000' 19999 20000 'model $x 2 "1 adaptive" "T[$x]" "T[x]" && bpds check m.bpds --timeout 1 --method plain'
# Neighbours on a directed path conflict, and no symmetry moves one pair to another.
limit kListedKinds 'limit of 1000' 1000 1001 'model $x+1 2 "3 adaptive" "T[$x + 1], V[$x + 1]" \
  "V[x] and (x = 0 or not T[x - 1]) and T[x]" && bpds check m.bpds --all-counterexamples --timeout 60'
limit kSymmetryVertices 'limit is 2000000' 500000 500001 'model $x 1 "1 adaptive" "T[$x]" "T[x]" && bpds check m.bpds --timeout 8 --method orbits'
limit kHoleValues 'limit is 100000' 100000 100001 'model 1 1 "1 adaptive" "T[1]" "T[0]" "hole a in 1..$x" && bpds complete m.bpds'
limit kSymbolicProbes 'limit of 32' 32 33 'check_family 1 1 "$x adaptive" "T[$x]" "all i in 0..$x - 1: T[i]"'
limit kSymbolicMemories 'is 4096' 8 9 'check_family 1 $x "2 adaptive" "T[2]" "T[0] or T[1]"'
limit kCoins 65536 65536 65537 'query_model 1 1 "1 adaptive" "T[1]" "$(printf "\n  random c in 1..%s\n  T[0]" $x)" "error 0 both"'
limit kPictureNodes 'limit is 3000' 1500 1501 'bpds show bit-vector -U $x --view graph --format dot >/dev/null'

# linear CAPACITY DIGITS FORMS TABLES [COEFFICIENT [REST]]: form i is digit i, or else the last digit.
linear() {
  local parts='' forms='' i
  for ((i = 0; i < $2; i++)); do parts+=",{\"size\":\"a$i\",\"coordinates\":[$i],\"coprime_to\":1}"; done
  for ((i = 0; i < $3; i++)); do forms+=",{\"part\":$((i < $2 ? i : $2 - 1)),\"coefficients\":[${5:-1}]}"; done
  printf '{"format":"bpds-linear-scheme","version":1,"capacity":%s,"adaptive":true,"parts":[%s],"forms":[%s],"tables":[%s],"query":false,%s}' \
    "$1" "${parts#,}" "${forms#,}" "$(seq -s , -f '{"name":"T%g","address":[],"implied":[],"empty":0}' "$4")" "${6:-\"rules\":[]}" >c.json
  bpds-check c.json
}
limit kLinearCapacity 'limit of 7 members' 7 8 'linear $x 1 1 1'
limit kLinearCoordinates 'limit is 24' 24 25 'linear 1 $x 1 1'
limit kLinearTables 'limit is 64' 64 65 'linear 1 1 1 $x'
limit kLinearCoefficient 'to 1000000' 1000000 1000001 'linear 1 1 1 1 $x'
limit kLinearAgreements 'limit is 64' 64 65 'linear 1 1 $x 1'
limit kLinearPatterns 'limit of 2000000' 5 6 'bpds check polynomial-modulus --set p=100003,n=4,q=$x --timeout $((x == 5 ? 2 : 60))'
limit kLinearQueries 'limit of 100000' 16 17 \
  'linear 1 $x $x 1 1 "\"rules\":[{\"members\":1,\"flips\":[[]],\"cases\":[\"1$(printf " 1%.0s" $(seq 2 $x))\"]}]"'
limit kLinearSummands 'limit is 100' 100 101 \
  'linear 1 1 1 1 1 "\"rules\":[],\"instance\":{\"universe\":1,\"capacity\":1,\"space\":1,\"probes\":1,\"adaptive\":true,\"summands\":[[1]$(printf ",[1]%.0s" $(seq 2 $x))]}"'
limit kLinearNamedCases 'limit is 700000000' 1 2 'check_model "[200, 200, 200, $x]" 7 "1 adaptive" "T[200^3 * $x]" "T[x]"'
limit kLinearCases 'limit is 1000000' 1 2 'check_model "[20, 20, 20, 20, 20, 20, $x]" 4 "1 adaptive" "T[20^6 * $x]" "T[x]"'
limit kDiscoverProbes 'limit of 6' 6 7 'bpds discover -n 2 -q $x --timeout 1'
limit kDiscoverAdaptiveProbes 'limit of 5' 5 6 'bpds discover -n 2 -q $x --adaptive --timeout 1 --json'
lower() { bpds discover --lower-bound --timeout 1 "$@"; }
# derivation PROBES ADAPTIVE STEPS [HYPOTHESES]: for two members and the selector
derivation() {
  printf '{"format":"bpds-lower-bound","version":1,"capacity":2,"probes":%s,"adaptive":%s,"exponent":"1/2","splits":0,%s' "$1" "$2" \
    "\"method\":\"decoders\",\"proofs\":[{\"decoder\":\"00100111\",\"power\":\"2\",\"claims\":[{\"own\":[],\"demands\":[${4:-}],\"steps\":[$3]}," >c.json
  printf '{"own":[],"demands":[],"steps":[]}]}]}' >>c.json && bpds-check c.json
}
# extensions COUNT TABLES [POWER]
extensions() { yes "{\"rule\":\"extend\",\"element\":0,\"tables\":[$2],\"count\":{\"U\":1,\"s\":-${3:-1},\"C\":0}}," | head -n "$1" | tr -d '\n'; }
# conclusion USES
conclusion() { echo "{\"rule\":\"conclude\",\"members\":[],\"outsiders\":[],\"uses\":[$(yes '{"hypothesis":0,"element":0}' | head -n "$1" | paste -sd,)]}"; }
limit kLowerBoundCapacity 'limit of 32' 32 33 'lower -n $x -q 2 --adaptive'
limit kLowerBoundProbes 'limit of 32' 32 33 'lower -n 2 -q $x'
limit kSearchedElements 'limit of 8' 8 9 'lower -n 3 -q 2 --adaptive --elements $x'
limit kSearchedCells '18 cells' 3 2 'lower -n $x -q 2 --adaptive --elements 2; exit 3'
limit kCalculusTables 'limit is 7' 3 4 'derivation $x true ""'
limit kListedDecoderBits 'limit of 4 bits' 4 5 'derivation $x false ""'
limit kBaseElements 'limit of 12 elements' 11 12 'derivation 2 true "$(extensions $x 0,1)$(conclusion 0)"'
limit kBaseCells 'and 24 cells' 7 8 'derivation 2 true "$(extensions $x "")$(conclusion 0)"'
limit kCountPower 'limit of 10000' 10000 10001 'derivation 2 true "$(extensions 1 0 $x)$(conclusion 0)"'
limit kGadgetValues 'limit of 100000' 1000 1001 \
  'derivation 2 true "$(conclusion $x)" "{\"members\":0,\"excluded\":[$(yes \"1\" | head -n 100 | paste -sd,)]}"'
limit kDiscoverParts 'limit of 10' 10 11 'bpds discover -n 2 -q 2 --parts $x'
limit kDiscoverDirections 'limit of 6' 6 7 'bpds discover -n 2 -q 2 --directions $x'
limit kMemoryRuns 'limit of 2000000' 999999 1000000 \
  'bpds check cube --for-all k --certificate cases >/dev/null && bpds store cases --set a=2,b=2,c=$x "(0,0,0)" "(1,1,0)" >/dev/null'

limit kConstructionUniverse 281474976710656 '2^48' 281474976710657 'bpds store square-root -U $x 1 >/dev/null'
limit kConstructionCapacity 1000000 1000000 1000001 'bpds store sorted-table -U 2^32 -n $x 1 >/dev/null'
limit kExpansionGroups 'limit is 20000000' 148 149 'bpds construct expander-greedy -U $x -n 2 --timeout 1'
limit kPartitionUniverse 'limit is 10000' 10000 10001 'bpds store augmented-partition -U $x 1 --timeout 1 >/dev/null'
limit kShiftUniverse 'limit is 1000' 1000 1001 'bpds store majority-shifts -U $x 1 --timeout 1 >/dev/null'
limit kBoundsBits '2^256' '2^256' '2^257' 'bpds bounds -U $x -n 2 -q 3 >/dev/null'
limit kBoundsProbes 1000 1000 1001 'bpds bounds -U 2^32 -n 2 -q $x >/dev/null'

limit kVariables 100000000 100000000 100000001 'printf "p cnf $x 1\n$x 0\n" >f.cnf && echo "2 0 1 0" >p.lrat && bpds-check --cnf f.cnf --lrat p.lrat'
limit kJsonFields '1000 fields' 1000 1001 \
  'check_json scheme 0 0 0 0 "$(seq -f "\"f%g\":0," $((x - 9)) | tr -d "\n")\"queries\":[],\"memories\":[]"'
limit kTextFileBytes '1024 MB' 1073741824 1073741825 \
  'claim scheme 0 0 0 0 "\"queries\":[],\"memories\":[]" >c.json && head -c $((x - $(wc -c <c.json))) /dev/zero | tr "\0" " " >>c.json && bpds-check c.json'

while read -r name; do
  if [[ " ${tried[*]} " != *" $name "* ]] || ! grep -q "\`$name\`" "$root/docs/reference/limits.md"; then
    echo "$name is not tried here, or is not in docs/reference/limits.md"
    failures=$((failures + 1))
  fi
done < <(grep -ohP 'constexpr \S+ \Kk\w+' "$root"/src/*/util/limits.hpp)
echo "${#tried[@]} limits, $failures failures"
python3 "$root/tests/limits/sweep.py" && ((failures == 0))
