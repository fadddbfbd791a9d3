#!/usr/bin/env bash
# Lints all Python, installs the last commit with pip from a git URL, and tests it away from the checkout.
# The tools come from conda-forge, with the oldest Python that the module supports.
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --install
root=$PWD
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
micromamba create --yes --quiet --prefix "$site/env" --override-channels --channel conda-forge \
  python=3.10 pip scikit-build-core pybind11 pytest mypy=1.20 ruff=0.16 nbclient ipykernel pandas scipy >/dev/null
export PATH=$site/env/bin:$PATH
unset PYTHONPATH

git ls-files -z '*.py' '*.pyi' '*.ipynb' | xargs -0 ruff check --no-cache
git ls-files -z '*.py' '*.pyi' '*.ipynb' | xargs -0 ruff format --no-cache --check
mypy --cache-dir "$site/mypy" src/front/python/bpds

cd "$site"
CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) pip install --quiet --no-index --no-build-isolation --root-user-action ignore \
  --config-settings build-dir=build "git+file://$root"
[[ $(command -v bpds-check) == "$site/env/bin/bpds-check" ]]
bpds solve -n 2 -s 8 -q 2 --adaptive --certificate best >/dev/null
bpds-check best | grep 'the largest universe is 9'

python -m mypy.stubtest --allowlist "$root/tests/python/stubtest-allowed.txt" bpds._core
pytest -q -p no:cacheprovider "$root/tests/python"
cp "$root/docs/start/tour.ipynb" .
jupyter execute --inplace --timeout 300 tour.ipynb
grep -q 'image/svg+xml' tour.ipynb
grep -q '<table' tour.ipynb
