# What the scripts of this folder share. They run from the Makefile, on Debian for x86-64.
# Each sets WORK, its own folder under build/, before it reads this file.
set -euo pipefail
unset PYTHONDONTWRITEBYTECODE  # Many tests start an interpreter, which would compile every library again.
mkdir -p "$WORK"

# Installs those of the named Debian packages that are missing.
need_packages() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"
}

# Installs a Python from conda-forge into a folder, once. The other arguments go to micromamba.
need_python() {
    local folder=$1
    shift
    [ -d "$folder/conda-meta" ] && return
    command -v micromamba >/dev/null || { echo "This needs micromamba, to fetch Python." >&2; exit 1; }
    micromamba create -q -y -p "$folder" --override-channels -c conda-forge "$@"
}

# Installs the libraries that the package and its tests need, for another platform, into a folder.
# The other arguments go to uv. PINS may hold further requirements, such as "numpy==1.26.4".
install_libraries() {
    local folder=$1
    shift
    rm -rf "$folder"
    uv pip install -q --target "$folder" --only-binary :all: -r pyproject.toml "$@" ${PINS:-}
}

# Builds the package in $WORK/package with the compiler $CXX, and the flags $CPPFLAGS and $LDFLAGS.
build_package() {
    CC=$CXX LDSHARED="$CXX -shared" LDCXXSHARED="$CXX -shared" \
        python setup.py -q build --build-lib "$WORK/package" --build-temp "$WORK/objects"
}

# The arguments are a command that starts the platform's Python. Its covers must be those of the
# ordinary build, and it must pass the tests. ARGS goes to pytest.
test_package() {
    python platforms/digest_covers.py >"$WORK/expected.txt"
    export PYTHONPATH=$WORK/package
    "$@" -c "import sys; del sys.path[0]; import nx_ecc; assert 'package' in nx_ecc.__file__"
    "$@" platforms/digest_covers.py | diff --strip-trailing-cr "$WORK/expected.txt" -
    echo "$(wc -l <"$WORK/expected.txt") covers are the same as those of the ordinary build"
    # -P keeps the checkout's own build off the path.
    eval '"$@" -P -m pytest -q -n auto --dist worksteal -rsfE' "${ARGS:-}"
}
