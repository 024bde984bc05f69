#!/usr/bin/env bash
# Builds a manylinux wheel. The arguments are a Python, the source as pip takes it, and the folder to fill.
# The wheel's tag follows this machine's C library; the workflow's wheels run on older systems too.
set -euo pipefail
plain=$(mktemp -d)
trap 'rm -r "$plain"' EXIT
"$1" -m pip wheel -q --no-deps --no-cache-dir --wheel-dir "$plain" "$2"
auditwheel repair --wheel-dir "$3" "$plain"/*.whl
