#!/usr/bin/env bash
# Compiles the kernels for 64-bit Arm, and tests them under QEMU, on Debian's Python for that processor.
WORK=$PWD/build/arm
source platforms/common.sh
SYSTEM=$WORK/system
export CXX=aarch64-linux-gnu-g++

need_packages g++-aarch64-linux-gnu qemu-user

# apt fetches the packages for Arm into lists and a cache of our own, so the machine's stay as they are.
unpack_python() {
    mkdir -p "$WORK"/apt/{lists,archives}/partial
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Debug::NoLocking=true
        -o Dir::State::Lists="$WORK/apt/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$WORK/apt")
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends python3 libpython3-dev libstdc++6
    for package in "$WORK"/apt/archives/*.deb; do
        dpkg-deb --extract "$package" "$SYSTEM"
    done
}
[ -e "$SYSTEM/usr/bin/python3" ] || unpack_python
VERSION=$(readlink "$SYSTEM/usr/bin/python3" | tr -d a-z)

install_libraries "$SYSTEM/usr/lib/python3/dist-packages" --python-platform aarch64-manylinux_2_36 \
    --python-version "$VERSION" --extra test

CPPFLAGS="-I$SYSTEM/usr/include/python$VERSION -idirafter $SYSTEM/usr/include" \
    SETUPTOOLS_EXT_SUFFIX=.so build_package

# Python takes this script for its own executable, so the interpreters that it starts are emulated too.
cat >"$SYSTEM/usr/bin/emulated-python" <<SCRIPT
#!/bin/sh
QEMU_LD_PREFIX="$SYSTEM" exec qemu-aarch64 -0 "\$0" "$SYSTEM/usr/bin/python3" "\$@"
SCRIPT
chmod +x "$SYSTEM/usr/bin/emulated-python"
# Emulation is some ten times as slow. A later -m in ARGS overrides this one.
ARGS="-m 'not slow' ${ARGS:-}" test_package "$SYSTEM/usr/bin/emulated-python"
