#!/usr/bin/env bash
# Installs the last commit from a manylinux wheel and from a git URL, and runs the README's examples.
# It does so with the oldest versions that pyproject.toml allows, and with the newest.
WORK=$PWD/build/installs
source platforms/common.sh
CLONE=$PWD
URL=git+file://$CLONE

# Makes the environment $WORK/$1-$2 from the Python $WORK/$1, installs $3, and tries it outside the clone.
try_install() {
    local environment=$WORK/$1-$2
    "$WORK/$1/bin/python" -m venv --clear "$environment"
    "$environment/bin/pip" install -q --no-cache-dir -c "$WORK/$1.txt" "$3" matplotlib
    (
        cd "$environment"
        PATH=$environment/bin:$PATH
        python -m doctest -o NORMALIZE_WHITESPACE "$CLONE/README.md"
        sed -n 's/^\$ nx-ecc/nx-ecc/p' "$CLONE/README.md" | bash -e
        test -s cover.txt
        echo "$1, from a $2: $(python -V)," $(pip list --format freeze | grep -E '^(networkx|numpy|highspy)=')
    )
}

# The arguments are a name, the Python to install, and how uv is to choose the libraries' versions.
try_versions() {
    need_python "$WORK/$1" "$2"
    uv pip compile -q pyproject.toml --extra plot --python "$WORK/$1/bin/python" --resolution "$3" >"$WORK/$1.txt"
    platforms/wheel.sh "$WORK/$1/bin/python" "$URL" "$WORK/$1-wheels"
    try_install "$1" wheel "$WORK/$1-wheels"/*.whl
    try_install "$1" git-url "$URL"
}

rm -rf "$WORK"/*-wheels
try_versions oldest "python=$(sed -n 's/^requires-python = ">=\(.*\)"/\1/p' pyproject.toml)" lowest-direct
try_versions newest python highest
