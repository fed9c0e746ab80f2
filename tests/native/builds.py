"""The compilers and machines for which CMakeLists.txt is built.

`python -m tests.native.builds FOLDER PREFIX` installs the library that gcc makes for this machine.
"""

import fcntl
import platform
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HOST = platform.machine()
INSTRUCTION_SETS = {
    "x86_64": ["avx512", "avx2", "scalar-fma", "sse2", "scalar"],
    "aarch64": ["neon", "scalar"],
}
#: The build must override flags like these, in the compiler and in the linker.
HARMFUL_FLAGS = "-Ofast -ffp-contract=fast"


def cmake(*arguments):
    run = subprocess.run(["cmake", *arguments], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr


@dataclass(frozen=True)
class Build:
    compiler: str
    machine: str
    #: As for -fsanitize.
    sanitizers: str = ""

    def __str__(self):
        return "-".join(filter(None, [self.compiler, self.machine, self.sanitizers.split(",")[0]]))

    def _settings(self):
        target = f"{self.machine}-linux-gnu"
        settings = {"CMAKE_INSTALL_LIBDIR": "lib", "CMAKE_C_COMPILER": self.compiler}
        if self.machine != HOST:
            settings |= {"CMAKE_SYSTEM_NAME": "Linux", "CMAKE_C_COMPILER": f"{target}-gcc"}
        if not self.sanitizers:
            # A static program spares qemu the search for a foreign C library.
            return settings | {"CMAKE_C_FLAGS": HARMFUL_FLAGS, "PROGRAM_FLAGS": "-static"}
        settings["CMAKE_C_FLAGS"] = f"-g1 -fsanitize={self.sanitizers} -fno-sanitize-recover=all"
        # These make it compile much faster.
        quick = ["-O0", "-Dalways_inline=unused"]
        quick += ["-fsanitize-address-outline-instrumentation"] * ("address" in self.sanitizers)
        return settings | {"OVERRIDING_FLAGS": ";".join(quick)}

    def make(self, root, target):
        """Build it under `root`, which other processes may share, and return its path."""
        folder = root / str(self)
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (folder / "build.ninja").exists():
                settings = (f"-D{name}={value}" for name, value in self._settings().items())
                cmake("-S", Path(__file__).parent, "-B", folder, "-G", "Ninja", *settings)
            cmake("--build", folder, "--target", target)
        return folder / target

    def launcher(self, cpu=None):
        """What to put before the program: qemu, for a foreign machine or a chosen CPU."""
        if self.machine == HOST and cpu is None:
            return []
        return [f"qemu-{self.machine}", "-cpu", cpu or "max"]


X86, ARM = Build("gcc", "x86_64"), Build("gcc", "aarch64")
SANITIZED = Build("clang", HOST, "address,undefined,float-cast-overflow")
BUILDS = [X86, ARM, SANITIZED]

if __name__ == "__main__":
    root, prefix = map(Path, sys.argv[1:])
    cmake("--install", Build("gcc", HOST).make(root, "all").parent, "--prefix", prefix)
