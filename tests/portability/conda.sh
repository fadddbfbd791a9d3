#!/usr/bin/env bash
# Without root, and with the packages of environment.yml alone, GCC 15 builds bpds with no warning,
# and it does its main job.
set -euo pipefail
cd "$(dirname "$0")/../.."
command -v micromamba >/dev/null || { echo "the build from conda-forge needs micromamba" >&2 && exit 2; }
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
micromamba create --yes --quiet --prefix "$site/env" --file environment.yml gxx=15 >/dev/null
mkdir "$site/checkout"
git ls-files -z | tar --null --files-from - -cf - | tar -xf - -C "$site/checkout"
as_user=()
if [[ $(id -u) == 0 ]]; then
  chmod 755 "$site"
  chown -R nobody "$site/checkout"
  as_user=(setpriv --reuid nobody --regid nogroup --clear-groups)
fi

cd "$site/checkout"
"${as_user[@]}" env -i HOME="$PWD" CONDA_PREFIX="$site/env" PATH="$site/env/bin:/usr/bin:/bin" bash -euo pipefail <<'SESSION'
set +u
for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do source "$script" >/dev/null; done
# Optimising would cost CI some minutes.
export CMAKE_BUILD_TYPE=None CXXFLAGS="$CXXFLAGS -O0"
./run solve -n 2 -s 8 -q 2 --adaptive --certificate best >log
if grep -i warning build/run.log; then exit 1; fi
grep -q 'CMAKE_CXX_COMPILER_VERSION "15' build/CMakeFiles/*/CMakeCXXCompiler.cmake
# The compiler's dependency files list every header that it read.
if grep -rlE '(^| )/usr/' build/src --include='*.d'; then exit 1; fi
build/bpds-check best | grep 'the largest universe is 9'
build/bpds solve -U 5 -n 2 -s 4 -q 2 --adaptive --engine cadical --certificate proof | grep 'accepts the refutation'
build/bpds check cube --for-all k | grep 'verified: for all'
build/bpds check cube --set k=12 --method orbits | grep 'one of each orbit'
build/bpds show best -o best.svg
(build/bpds solve -U 5 -n 1 -s 3 -q 2 --engine cms 2>&1 || [[ $? == 2 ]]) | grep 'this build has no engine cms'
SESSION
