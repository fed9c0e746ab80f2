"""The ways in which the C is compiled: with the package's own flags, and warnings as errors."""

import fcntl
import os
import platform
import runpy
import subprocess
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

HOST = platform.machine()
INSTRUCTION_SETS = {
    "x86_64": ["avx512", "avx2", "scalar-fma", "sse2", "scalar"],
    "aarch64": ["neon", "scalar"],
}

_PACKAGE = runpy.run_path("csrc/python/build.py")
FLAGS = [
    *_PACKAGE["compile_flags"],
    *(f"-D{name}={value}" for name, value in _PACKAGE["macros"]),
    "-Werror",
]
PYTHON_HEADERS = ["-isystem", sysconfig.get_path("include"), "-isystem", np.get_include()]
GLUE = sorted(Path("csrc/python").glob("*.c"))
LIBRARY = sorted({*Path("csrc").rglob("*.c")} - {*GLUE})
HERE = Path("tests/native")


@dataclass(frozen=True)
class Build:
    compiler: str
    machine: str
    #: As for -fsanitize.
    sanitizers: str = ""

    def __str__(self):
        return "-".join(filter(None, [self.compiler, self.machine, self.sanitizers.split(",")[0]]))

    def program(self, root, main, sources=LIBRARY, with_main=(), name=None):
        """Build it under `root`, unless some process has. `with_main` go on the link's command."""
        folder = root / str(self)
        folder.mkdir(exist_ok=True)
        target = f"{self.machine}-linux-gnu"
        command = [f"{target}-gcc"] if self.compiler == "gcc" else ["clang", f"--target={target}"]
        command += FLAGS
        if self.sanitizers:
            command += ["-g1", f"-fsanitize={self.sanitizers}", "-fno-sanitize-recover=all"]
        if "address" in self.sanitizers:
            # These make it compile much faster.
            command += ["-O1", "-fsanitize-address-outline-instrumentation"]
            command += ["-Dalways_inline=unused"]

        def make(name, *arguments):
            if not (folder / name).exists():
                subprocess.run([*command, *arguments, "-o", folder / name], check=True)
            return folder / name

        def compile_one(source):
            return make(f"{'-'.join(source.parts[-2:])}.o", "-c", source)

        with (folder / "lock").open("w") as lock, ThreadPoolExecutor(os.cpu_count()) as pool:
            fcntl.flock(lock, fcntl.LOCK_EX)
            objects = list(pool.map(compile_one, sources))
            # A static program spares qemu the search for a foreign C library.
            linking = ["-lm", "-pthread", *([] if self.sanitizers else ["-static"])]
            return make(name or main, HERE / f"{main}.c", *with_main, *objects, *linking)

    def launcher(self, cpu=None):
        """What to put before the program: qemu, for a foreign machine or a chosen CPU."""
        if self.machine == HOST and cpu is None:
            return []
        return [f"qemu-{self.machine}", "-cpu", cpu or "max"]


X86, ARM = Build("gcc", "x86_64"), Build("gcc", "aarch64")
SANITIZED = Build("clang", HOST, "address,undefined,float-cast-overflow")
BUILDS = [X86, ARM, SANITIZED]
