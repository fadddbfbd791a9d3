#!/usr/bin/env bash
# The search's kernels compile for arm64.
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --install g++-aarch64-linux-gnu

for processor in armv8-a armv8.2-a+sve; do
  echo "the kernels compile for $processor"
  # Highway's headers are the same for every processor.
  aarch64-linux-gnu-g++ -std=c++20 -O1 -Wall -Wextra -Werror -march="$processor" -Isrc -Isrc/trusted/include -idirafter /usr/include \
    -c "$(git ls-files '*/kernels.cpp')" -o /dev/null
done
