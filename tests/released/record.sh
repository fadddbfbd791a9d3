#!/usr/bin/env bash
# Records what a release writes and prints, in a new folder beside this script. The tests open every
# such folder with the current code. A recorded folder is never changed. Add to it a client.cpp
# that uses each name which the release has added to the header.
# usage: tests/released/record.sh RELEASE BUILD_FOLDER   (the folder holds that release's programs and module)
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$2" && pwd)
PATH=$build:$PATH
mkdir "$here/$1"
cd "$here/$1"

unfinished() { "$@" || [[ $? == 3 ]]; }
certify() { bpds solve --certificate "certificates/$1" "${@:2}"; }

write_files() {
  certify scheme -U 9 -n 2 -s 8 -q 2 --adaptive
  certify private-bits -U 40 -n 20 -s 40 -q 1
  certify randomized -U 3 -n 1 -s 2 -q 1 --error 1/3
  certify least-error -U 3 -n 1 -s 2 -q 1 --error min
  certify counting -U 9 -n 2 -s 4 -q 2
  certify no-query -U 2 -n 1 -s 3 -q 0
  certify theta -U 57 -n 1 -s 8 -q 3
  certify bollobas -U 26 -n 2 -s 9 -q 3 --adaptive
  certify search -U 8 -n 2 -s 7 -q 2 --adaptive --engine search
  certify peeled -U 13 -n 2 -s 10 -q 2 --adaptive --engine search
  certify search-and -U 7 -n 2 -s 6 -q 6 --decoders and --engine search
  certify search-three-table -U 3 -n 2 -s 4 -q 2 --decoders three-table --engine search
  certify lrat-cadical -U 4 -n 2 -s 3 -q 2 --engine cadical
  certify lrat-cms -U 3 -n 2 -s 2 -q 2 --adaptive --engine cms
  certify lrat-plain -U 3 -n 1 -s 2 -q 1 --engine cadical --disable empty-zeros,double-lex
  certify lrat-threshold -U 3 -n 2 -s 2 -q 2 --decoders threshold --engine cadical
  certify optimum -n 2 -s 5 -q 3
  unfinished certify interval -n 2 -s 9 -q 3 --timeout 0.5

  certify linear -U 1001 -n 3 -s 301 -q 2 --adaptive
  certify named -U 2555190 -n 1 -s 90 -q 4
  certify graph -U 1000000 -n 4 -s 100000 -q 2 --adaptive
  certify two-probes -U 1000000 -n 2 -s 999999 -q 2
  certify splitting -U 1000000 -n 4 -s 1224 -q 3
  certify linear-class -U 10000 -n 2 -s 300 -q 3 --decoders and
  bpds check polynomial-modulus --for-all p --certificate certificates/linear-all-sizes

  bpds grid -n 1..2 -s 2..4 -q 2 --both --out grid
  unfinished bpds grid -U 14 -n 2 -s 11 -q 2 --adaptive --timeout 0.1 --out open-grid
  bpds grid -U 11 -n 2 -s 9 -q 2 --adaptive --out large
  bpds report large --export exported-grid
  rm -r large

  bpds split -U 10 -n 2 -s 8 -q 2 --adaptive --jobs 4 --out finished-jobs
  bpds work finished-jobs/job-*.json
  bpds split -U 10 -n 2 -s 8 -q 2 --adaptive --jobs 4 --seed 1 --out half-finished-jobs
  bpds work half-finished-jobs/job-[02].json
  bpds split -U 5 -n 1 -s 3 -q 2 --jobs 1 --out jobs-with-a-scheme
  bpds work jobs-with-a-scheme/job-0.json
  bpds split -U 4..6 -n 1 -s 3,4 -q 2 --jobs 2 --out grid-jobs
  bpds work grid-jobs/job-0.json
  bpds split -U 5 -n 2 -s 4 -q 2 --adaptive --engine cadical --jobs 2 --out cube-jobs
  bpds work cube-jobs/job-0.json
  bpds split --check certificates/search --jobs 2 --out check-jobs
  bpds work check-jobs/job-0.json
  bpds split --discover -n 2 -q 3 --jobs 2 --out discover-jobs
  bpds work discover-jobs/job-0.json
  bpds discover -n 2 -q 4 --timeout 0.1 --checkpoint discover-checkpoint
  if bpds discover --help | grep -q -e --lower-bound; then
    bpds discover --lower-bound -n 5 -q 3 --adaptive --elements 2 --certificate certificates/lower-bound \
      --checkpoint discover-checkpoint
  fi
  # The launchers name the paths of one machine.
  find . \( -name slurm.sh -o -name jobs.txt \) -delete

  # How soon the search is under way depends on the machine.
  for seconds in $(seq 0.015 0.005 2); do
    rm -rf checkpoint stopped
    unfinished bpds solve -U 11 -n 2 -s 9 -q 2 --adaptive --engine search --threads 1 --timeout "$seconds" \
      --checkpoint checkpoint --certificate stopped
    if grep -qs '[0-9]\],"finished":false' checkpoint/adaptive-U11-*.json; then break; fi
  done
  grep -q '[0-9]\],"finished":false' checkpoint/adaptive-U11-*.json
  rmdir stopped

  bpds show certificates/scheme -o found.bpds
  cp "$build"/share/bpds/models/{polynomial-random,fks,note-1-4,failing/two-probe-superblock-index,drafts/shifts,cube}.bpds .
  bpds encode -U 5 -n 1 -s 3 -q 2 | cadical -q >cnf-model.txt || [[ $? == 10 ]]
  bpds encode -U 3 -n 2 -s 3 -q 2 --adaptive --format smt2 | z3 -in >smt-model.txt
  find . -name .lock -delete
  # Git keeps no empty folder, so a test must not come to rely on one.
  find . -type d -empty -delete
}
write_files >/dev/null

# The commands, their flags, and the names that they take.
bpds --completion >completion.bash
PYTHONPATH=$build/python python3 "$here/python_names.py" >python.txt

# Each command's exit status and JSON, from a copy of the files.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r . "$copy"
while read -r command; do
  status=0
  output=$(cd "$copy" && bash -c "$command" 2>/dev/null </dev/null) || status=$?
  printf '$ %s\n%s\n%s' "$command" "$status" "${output:+$output$'\n'}"
done <"$here/commands.txt" >transcript.txt
