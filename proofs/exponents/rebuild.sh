#!/usr/bin/env bash
# Rebuilds the table of exponents. It runs the searches of searches.txt, keeps each model that is
# the best for some entry, and proves it. That takes about an hour on two cores.
# The lower bounds have their own script, lower/rebuild.sh.
# It can be stopped and run again. The committed models stay unless they are beaten, as a search
# with a time limit may not find one twice.
# usage: proofs/exponents/rebuild.sh [WORK_FOLDER]
set -euo pipefail
cd "$(dirname "$0")/../.."
work=${1:-build/exponents}
here=proofs/exponents
bpds=${BPDS:-./run}
"$bpds" --version >/dev/null

# usage: search NAME SECONDS FLAGS...
search() {
  local file=$work/models/new/$1
  [[ ! -e $file.txt ]] || return 0
  mkdir -p "$(dirname "$file")"
  "$bpds" discover "${@:3}" --timeout "$2" --threads 1 --checkpoint "$work/checkpoints/$1" \
    -o "$file.bpds" >"$file.partial" 2>"$file.log"
  mv "$file.partial" "$file.txt"
}

# usage: prove NAME
prove() {
  local file=$work/chosen/$1
  [[ -e $file ]] || "$bpds" check "$file.bpds" --for-all k --threads 1 --certificate "$file" >/dev/null
  cp "$file.bpds" "$work/result/$1.bpds"
  xz -9e <"$file/scheme.json" >"$work/result/$1.json.xz"
}

export -f search prove
export work bpds
grep '^[a-z]' $here/searches.txt | xargs -L 1 -P "${JOBS:-$(nproc)}" bash -ec 'search "$@"' -

rm -rf "$work"/{models/kept,result}
mkdir -p "$work"/{models/kept,chosen,result}/{any,decoders}
cp -r $here/{any,decoders} "$work/models/kept"
# The table for any decoders takes its models from any/ alone, as those are built into bpds.
for folder in any decoders; do
  rm -rf "$work/pool"
  mkdir "$work/pool"
  for age in kept new; do cp -r "$work/models/$age/$folder" "$work/pool/$age"; done
  [[ $folder == any ]] && class='"decoders": *"any"' || class='"decoders": *"table'
  "$bpds" report "$work/pool" --json | grep "$class" | grep -oP '"file": *"\K[^"]+' | sort -u |
    while read -r file; do
      name=$folder/$(basename "$file" .bpds)
      cmp -s "$work/pool/$file" "$work/chosen/$name.bpds" || rm -rf "${work:?}/chosen/$name"
      cp "$work/pool/$file" "$work/chosen/$name.bpds"
      echo "$name"
    done
done | sort -u | xargs -n 1 -P "${JOBS:-$(nproc)}" bash -ec 'prove "$@"' -

rm -rf ${here:?}/{any,decoders}
mv "$work"/result/* $here
"$bpds" report $here -o $here/table.md
# What each search found and exhausted.
grep -oP '^any/\S+' $here/searches.txt | while read -r name; do
  grep -v 'ended after\|checker accepts\|lower bound:\|published\|not explicit' "$work/models/new/$name.txt"
done >$here/exhausted.txt
