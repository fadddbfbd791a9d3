#!/usr/bin/env bash
# What can be tried here of other machines: the kernels on arm64, and fmt 11's stricter headers.
# usage: tests/portability/run.sh
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --install g++-aarch64-linux-gnu

kernels=$(git ls-files '*/kernels.cpp')
for processor in armv8-a armv8.2-a+sve; do
  echo "the kernels compile for $processor"
  # Highway's headers are the same for every processor.
  aarch64-linux-gnu-g++ -std=c++20 -O1 -Wall -Wextra -Werror -march="$processor" -Isrc -idirafter /usr/include \
    -c "$kernels" -o /dev/null
done

echo "each file that joins a range includes fmt/ranges.h"
if git grep -lz 'fmt::join' -- '*.cpp' '*.hpp' | xargs -0 grep -L '<fmt/ranges.h>' | grep .; then exit 1; fi

echo "one file knows of /proc and of affinity"
if git grep -lE '"/?proc/|sched_getaffinity' -- src | grep -v '/platform\.cpp$'; then exit 1; fi
