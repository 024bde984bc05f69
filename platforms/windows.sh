#!/usr/bin/env bash
# Compiles the kernels with MinGW-w64, and tests them under Wine, on conda-forge's Python for Windows.
WORK=$PWD/build/windows
source platforms/common.sh
VERSION=3.11
PREFIX=$WORK/python
export CXX=x86_64-w64-mingw32-g++-posix

need_packages g++-mingw-w64-x86-64-posix wine wine64
need_python "$PREFIX" --platform win-64 "python=$VERSION"
# Python does not search the PATH for the libraries that a module needs.
for library in libstdc++-6.dll libgcc_s_seh-1.dll libwinpthread-1.dll; do
    cp -u "$($CXX -print-file-name=$library)" "$PREFIX"
done
"${CXX/g++/gcc}" -shared platforms/process_prng.c -o "$PREFIX/bcryptprimitives.dll"
install_libraries "$PREFIX/Lib/site-packages" --python-platform windows --python-version $VERSION --extra test
cp platforms/coarse_clock.py "$PREFIX/Lib/site-packages/sitecustomize.py"

CPPFLAGS="-I$PREFIX/include -DMS_WIN64" LDFLAGS="$PREFIX/python${VERSION/./}.dll" \
    SETUPTOOLS_EXT_SUFFIX=.pyd build_package

export WINEPREFIX=$WORK/wine WINEDEBUG=-all
export WINEDLLOVERRIDES=ucrtbase=n,b  # Wine's own C library lacks functions that NumPy 2 calls.
# Left to itself, Wine's server exits between two commands, and the second may find it half gone.
mkdir -p "$WINEPREFIX"
wineserver --persistent 2>/dev/null  # It lists its objects when it is killed.
trap 'wineserver --kill' EXIT
wineboot >/dev/null 2>&1
# Python under Wine cannot take a file or a terminal of Linux as a standard stream, but it can take a pipe.
true | test_package wine "$PREFIX/python.exe" 2>&1 | cat
