#!/usr/bin/env bash
# Every source file compiles by itself, with libc++, and with the integer types of macOS.
# usage: tests/portability/alone.sh [FILE...]
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --install clang-19 libc++-19-dev libc++abi-19-dev

files=("$@")
if (($# == 0)); then
  # A header that has a source file is the first that this includes.
  for file in $(git ls-files 'src/*.?pp' 'tests/*.?pp'); do
    [[ $file == tests/layers/* || $file == *.hpp && -e ${file%.hpp}.cpp ]] || files+=("$file")
  done
fi
read -r -a nauty <<<"$(pkg-config --cflags nauty)"
printf '%s\n' "${files[@]}" | xargs -n 8 -P "$(nproc)" clang++-19 -x c++ -std=c++20 -stdlib=libc++ -fexperimental-library -fsyntax-only -w -ferror-limit=0 \
  -isystem tests/portability/long-long -Isrc -Isrc/front/api/include -Isrc/trusted/include -Itests "${nauty[@]}" \
  -DBPDS_VERSION='""' -DBPDS_DATA_FOLDER='""' -DBPDS_SOURCE_DIR='""' -DBPDS_BINARY_DIR='""'
echo "${#files[@]} files compile by themselves"

echo "each file that joins a range includes fmt/ranges.h, as fmt 11 demands"
if git grep -lz 'fmt::join' -- '*.cpp' '*.hpp' | xargs -0 grep -L '<fmt/ranges.h>' | grep .; then exit 1; fi

echo "only two files know of /proc and of affinity"
if git grep -lE '"/?proc/|sched_getaffinity' -- src | grep -vE '/(platform|cores)\.cpp$'; then exit 1; fi
