#!/usr/bin/env bash
# Builds the last commit from a git URL, installs and packages it, removes the checkout, and uses
# what is left.
# usage: tests/install/run.sh   (after ./run --tests)
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --install git dpkg-dev file man-db qemu-user python3-dev pybind11-dev python3-pytest
unset PYTHONPATH
root=$PWD
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
cd "$site"

git clone --quiet "file://$root" checkout
cp -r checkout/tests/install/consumer .

echo "the checker builds with no solver, and links none"
cmake -S checkout -B checkout/build -DBPDS_CHECKER_ONLY=ON >/dev/null
cmake --build checkout/build --parallel "$(nproc)" >/dev/null
mv checkout/build alone
# The compiler's dependency files list every header that it read.
if grep -rEi 'z3|cadical|cryptominisat|nauty|/hwy/|/support/' alone --include='*.d' --include=link.txt --include=CMakeCache.txt -l; then exit 1; fi

build=checkout/build
cmake -S checkout -B "$build" -DBPDS_TESTS=OFF -DPython_EXECUTABLE=/usr/bin/python3 -DCMAKE_INSTALL_PREFIX="$site/first" >/dev/null
cmake --build "$build" --parallel "$(nproc)" >/dev/null
cmake --install "$build" >/dev/null
DESTDIR=$site/staged cmake --install "$build" --prefix /usr/local >/dev/null
(cd "$build" && cpack -B "$site/package" >/dev/null)
rm -rf checkout
mv first moved
dpkg-deb --extract package/*.deb unpacked

echo "the package depends on every library that its programs load"
depends=$(dpkg-deb --field package/*.deb Depends)
for library in $(objdump -p unpacked/usr/bin/* unpacked/usr/lib/libbpds.so | awk '/NEEDED/ { print $2 }' | sort -u); do
  package=$(dpkg-query --search "*/$library" | grep -m 1 ":$(dpkg --print-architecture):")
  grep -qF "${package%%:*}" <<<"$depends"
done
apt-get install --simulate --quiet ./package/*.deb >/dev/null

echo "the module is where Debian's Python looks, below /usr/local and in the package"
for stage in "$site/staged" "$site/unpacked"; do
  module=$(find "$stage" -path '*-packages/bpds')
  folder=${module%/bpds}
  /usr/bin/python3 -c 'import site; print(*site.getsitepackages(), sep="\n")' | grep -cxF "${folder#"$stage"}" >log
done
# Python searches the moved prefix as a user's own, and a .pth file stands in for the package's /usr.
user_site=$(PYTHONUSERBASE=$site/unpacked/usr /usr/bin/python3 -m site --user-site)
mkdir -p "$user_site"
echo "$folder" >"$user_site/bpds.pth"

for prefix in "$site/moved" "$site/unpacked/usr"; do
  echo "$prefix works by itself"
  mkdir work
  (
    cd work
    PATH=$prefix/bin:$PATH
    bpds solve -n 2 -s 8 -q 2 --adaptive --certificate best >log
    bpds-check best | grep -c 'the largest universe is 9' >log
    "$site/alone/bpds-check" best >log
    bpds check models/square-root.bpds | grep -c "$prefix/share/bpds/models/square-root.bpds: valid" >log
    bpds prove two-probes-all-sizes >log
    bpds report "$prefix/share/bpds/atlas" >log
    LC_ALL=C.UTF-8 man --warnings -M "$prefix/share/man" bpds 2>warnings | grep -c -- --certificate >log
    [[ ! -s warnings ]]
    bash -n "$prefix/share/bash-completion/completions/bpds"
    cmake -S ../consumer -B consumer -DCMAKE_PREFIX_PATH="$prefix" >log
    cmake --build consumer >log
    consumer/consumer | grep -c 'no adaptive scheme exists for U = 10' >log
    PYTHONUSERBASE=$prefix /usr/bin/python3 -m pytest -q -p no:cacheprovider "$root/tests/python"
  )
  rm -r work
done

if [[ $(uname -m) == x86_64 ]]; then
  # The first has no AVX-512, the second no AVX at all, and the third not even a population count.
  for cpu in Haswell Nehalem qemu64; do
    echo "it runs on a $cpu processor"
    qemu-x86_64 -cpu "$cpu" moved/bin/bpds solve -n 2 -s 8 -q 2 --adaptive --certificate "$cpu" 2>/dev/null >log
    qemu-x86_64 -cpu "$cpu" moved/bin/bpds-check "$cpu" 2>/dev/null | grep -c 'the largest universe is 9' >log
  done
fi
