#!/usr/bin/env bash
# Compiles the kernels with Clang and libc++, which are what macOS uses, and tests them here.
WORK=$PWD/build/clang
source platforms/common.sh

need_packages clang libc++-dev libc++abi-dev
CXX="clang++ -stdlib=libc++" build_package
test_package python
