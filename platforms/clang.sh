#!/usr/bin/env bash
# Compiles the kernels with Clang and libc++, which are what macOS uses, and tests them here.
WORK=$PWD/build/clang
source platforms/common.sh

need_packages clang libc++-dev libc++abi-dev
# Debian's libc++ brings an unwinder of its own, which crashes the exceptions of libraries that were
# built with GCC, such as Matplotlib. Linking GCC's first leaves just one in use.
CXX="clang++ -stdlib=libc++" LDFLAGS="-Wl,--no-as-needed -lgcc_s" build_package
test_package python
