#!/usr/bin/env bash
# What can be tried here of other systems. Each part is a script beside this one.
# usage: tests/portability/run.sh [arm64|conda|alone]...   (default: all)
set -euo pipefail
cd "$(dirname "$0")"
(($# > 0)) || set -- arm64 conda alone
for part in "$@"; do "./$part.sh"; done
