"""Builds the Cython kernels.

NX_ECC_DEBUG=1 turns bounds checks on, and NX_ECC_SANITIZE=1 adds ASan and UBSan.
"""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

CORE = Path("nx_ecc/_core")
KERNELS = sorted(Path("nx_ecc").glob("*/*.pyx"))
# Cython's memoryview support, compiled once and shared by every kernel.
RUNTIME = "nx_ecc._core._runtime"
# Nearly every kernel includes these. The last is ours, and brings the processor's large headers with it.
HEADERS = ("Python.h", "atomic", "cmath", "ios", "mutex", "stdexcept", "typeinfo", "vector", "intrinsics.h")
DEBUG = os.environ.get("NX_ECC_DEBUG") == "1"
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] * (
    os.environ.get("NX_ECC_SANITIZE") == "1"
)
FLAVOUR = "sanitize" if SANITIZE else "debug" if DEBUG else "release"

OLDEST_MACOS = (11, 0)  # Much older versions lack parts of the C++17 library.

MSVC_FLAGS = ["/std:c++17"]
if FLAVOUR == "release":
    FLAGS = ["-std=c++17", "-O3", "-g0", "-fno-wrapv", "-ffp-contract=off"]
else:
    FLAGS = [
        "-std=c++17",
        "-Og",  # With the sanitizers, this compiles in two thirds of the time of -O1.
        "-g1",
        "-fno-wrapv",
        "-ffp-contract=off",
        "-D_GLIBCXX_ASSERTIONS",
        *SANITIZE,
    ]


def extension(name: str, source: str, language: str | None = "c++") -> Extension:
    return Extension(
        name,
        [source],
        language=language,
        include_dirs=[str(CORE)],
        depends=[str(CORE / "intrinsics.h")],
        extra_link_args=SANITIZE,
    )


def macos_target(configured: object) -> str:
    """The version of macOS to compile for. It may not be below the one that Python was built for."""
    version = tuple(int(number) for number in str(configured or 0).split("."))
    return ".".join(map(str, max((*version, 0)[:2], OLDEST_MACOS)))


class CythonBuild(build_ext):
    """Translates at build time, so that an sdist holds no generated C++."""

    def run(self) -> None:
        from Cython.Build import cythonize

        translated = cythonize(
            self.extensions,
            build_dir=f"build/cython-{FLAVOUR}",
            quiet=True,
            nthreads=os.cpu_count() if sys.platform == "linux" else 0,
            shared_utility_qualified_name=RUNTIME,
            compiler_directives={
                "language_level": 3,
                "cdivision": True,
                "wraparound": False,
                "boundscheck": DEBUG,
                "initializedcheck": DEBUG,
                "auto_pickle": False,
                "autotestdict": False,
                "show_performance_hints": not DEBUG,
            },
        )
        sources = {module.name: module.sources for module in translated}
        for module in self.extensions:
            module.sources = sources[module.name]
        self.parallel = self.parallel or os.cpu_count()
        super().run()

    def build_extensions(self) -> None:
        flags = MSVC_FLAGS if self.compiler.compiler_type == "msvc" else FLAGS
        if sys.platform == "linux":
            flags = [*flags, *self._precompiled_headers()]
        for module in self.extensions:
            module.extra_compile_args = flags
        super().build_extensions()

    def _precompiled_headers(self) -> list[str]:
        """Parsing the same headers for each kernel would take GCC almost half of its time."""
        command = getattr(self.compiler, "compiler_so_cxx", self.compiler.compiler_so)
        header = Path(self.build_temp, "common.h")
        header.parent.mkdir(parents=True, exist_ok=True)
        header.write_text("#define PY_SSIZE_T_CLEAN\n" + "".join(f"#include <{name}>\n" for name in HEADERS))
        folders = [f"-I{folder}" for folder in (CORE, *self.compiler.include_dirs)]
        try:
            if b"Free Software Foundation" not in subprocess.check_output([*command, "--version"]):
                return []
            subprocess.check_call([*command, *FLAGS, *folders, "-x", "c++-header", str(header)])
        except (OSError, subprocess.CalledProcessError):
            return []
        return ["-include", str(header)]


if __name__ == "__main__":  # the translating processes may import this file
    if sys.platform == "darwin":
        variable = "MACOSX_DEPLOYMENT_TARGET"
        os.environ[variable] = macos_target(os.environ.get(variable) or sysconfig.get_config_var(variable))
    setup(
        ext_modules=[
            extension(RUNTIME, f"{CORE.as_posix()}/_runtime.cpp", None),  # Cython refuses a language here
            *(extension(".".join(path.with_suffix("").parts), path.as_posix()) for path in KERNELS),
        ],
        cmdclass={"build_ext": CythonBuild},
        options={"build": {"build_base": f"build/{FLAVOUR}"}},
    )
