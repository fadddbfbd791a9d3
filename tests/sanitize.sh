#!/usr/bin/env bash
# Runs all tests under ASan and UBSan, or those of the threaded code under TSan.
# usage: tests/sanitize.sh address|thread [CTEST FLAGS]   (after ./run --tests)
set -euo pipefail
cd "$(dirname "$0")/.."
case ${1:-} in
  address) sanitizers=address,undefined tests=. ;;
  thread)
    sanitizers=thread
    tests='threads|pieces|checkpoint|grid|split|symmetric engine finds large|--count|library|limits|known largest'
    ;;
  *) echo "usage: $0 address|thread" >&2 && exit 2 ;;
esac

cmake -S . -B "build-$1" -DBPDS_SANITIZE="$sanitizers" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 >/dev/null
cmake --build "build-$1" --parallel "$(nproc)" --target bpds-tests >/dev/null
# A report must not pass for one of our own exit statuses.
export ASAN_OPTIONS=exitcode=66:verify_asan_link_order=0 UBSAN_OPTIONS=exitcode=66 TSAN_OPTIONS=halt_on_error=1
# CryptoMiniSat 5.11 leaks a few bytes inside its own library when it writes a proof.
echo leak:libcryptominisat5 >"build-$1/leaks"
export LSAN_OPTIONS="suppressions='$PWD/build-$1/leaks':print_suppressions=0"
ctest --test-dir "build-$1" --parallel "$(nproc)" --output-on-failure --tests-regex "$tests" "${@:2}"
