#!/usr/bin/env bash
# Runs tests under sanitizers, with assertions on. The builds are Clang's, and allow no warning.
# usage: tests/sanitize.sh quick|address|thread [CTEST FLAGS]   (after ./run --tests)
#   quick    ASan and UBSan with libc++, without the tests that tests/slow.txt names
#   address  the same, with all tests
#   thread   TSan, with the tests of threaded code that tests/threaded.txt names
set -euo pipefail
cd "$(dirname "$0")/.."
./run --install clang-19 libc++-19-dev libc++abi-19-dev libclang-rt-19-dev

# usage: build FOLDER SANITIZERS [CMAKE FLAGS]
build() {
  folder=$1
  cmake -S . -B "$folder" -DCMAKE_CXX_COMPILER=clang++-19 -DBPDS_SANITIZE="$2" -DBPDS_WERROR=ON \
    -DCMAKE_BUILD_TYPE=None "${@:3}" >/dev/null
  cmake --build "$folder" --parallel "$(nproc)" --target bpds-tests >/dev/null
}
# Debian's CaDiCaL is a static library that was built with GCC, and needs GCC's runtime.
build_address() {
  build build-address address,undefined -DCMAKE_CXX_FLAGS='-stdlib=libc++ -O1' \
    -DCMAKE_CXX_STANDARD_LIBRARIES='-lc++ -lc++abi -l:libstdc++.so.6'
}
# TSan cannot see into libc++, whose futures then look like races. Clang warns of GCC 12's headers.
build_thread() { build build-thread thread -DCMAKE_CXX_FLAGS='-O1 -Wno-deprecated-declarations'; }

case ${1:-} in
  quick) build_address; choice=(--exclude-regex "$(paste -sd '|' tests/slow.txt)") ;;
  address) build_address; choice=() ;;
  thread) build_thread; choice=(--tests-regex "$(paste -sd '|' tests/threaded.txt)") ;;
  *) echo "usage: $0 quick|address|thread" >&2 && exit 2 ;;
esac

# A report must not pass for one of our own exit statuses. Debian's libc++abi frees with `free` what `new` has made.
# Watching frames that have returned costs time that CI does not have.
export ASAN_OPTIONS=exitcode=66:verify_asan_link_order=0:alloc_dealloc_mismatch=0:detect_stack_use_after_return=0
export UBSAN_OPTIONS=exitcode=66 TSAN_OPTIONS=halt_on_error=1
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "${choice[@]}" "${@:2}"
