"""Builds the Cython kernels.

NX_ECC_DEBUG=1 turns bounds checks on, and NX_ECC_SANITIZE=1 adds ASan and UBSan.
"""

import os
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

CORE = Path("nx_ecc/_core")
KERNELS = sorted(Path("nx_ecc").glob("*/*.pyx"))
# Cython's memoryview support, compiled once and shared by every kernel.
RUNTIME = "nx_ecc._core._runtime"
DEBUG = os.environ.get("NX_ECC_DEBUG") == "1"
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] * (
    os.environ.get("NX_ECC_SANITIZE") == "1"
)
FLAVOUR = "sanitize" if SANITIZE else "debug" if DEBUG else "release"

if sys.platform == "win32":
    FLAGS = ["/std:c++17"]
elif FLAVOUR == "release":
    FLAGS = ["-std=c++17", "-O3", "-g0", "-fno-wrapv", "-ffp-contract=off"]
else:
    FLAGS = [
        "-std=c++17",
        "-O1",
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
        extra_compile_args=FLAGS,
        extra_link_args=SANITIZE,
    )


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


if __name__ == "__main__":  # the translating processes may import this file
    setup(
        ext_modules=[
            extension(RUNTIME, f"{CORE.as_posix()}/_runtime.cpp", None),  # Cython refuses a language here
            *(extension(".".join(path.with_suffix("").parts), path.as_posix()) for path in KERNELS),
        ],
        cmdclass={"build_ext": CythonBuild},
        options={"build": {"build_base": f"build/{FLAVOUR}"}},
    )
