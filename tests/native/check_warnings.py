"""What the drivers' builds leave out also compiles without a warning."""

import subprocess
import sysconfig
from pathlib import Path

import numpy as np
import pytest


def diagnostics(*command):
    run = subprocess.run(command, capture_output=True, text=True)
    return run.returncode, run.stderr


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize("source", sorted(Path("csrc/python").glob("*.c")), ids=str)
def test_glue(compiler, source, tmp_path):
    headers = ["-isystem", sysconfig.get_path("include"), "-isystem", np.get_include()]
    flags = ["-std=c11", "-Wall", "-Wextra", "-O2", "-DSTABLE_ABI=0x030B0000"]
    command = [compiler, *flags, *headers, "-c", source, "-o", tmp_path / "glue.o"]
    assert diagnostics(*command) == (0, "")


@pytest.mark.parametrize(("language", "standard"), [("c", "c99"), ("c++", "c++11")])
def test_public_header_stands_alone(language, standard):
    flags = [f"-std={standard}", "-Wall", "-Wextra", "-Wpedantic", "-fsyntax-only"]
    assert diagnostics("clang", "-x", language, *flags, "csrc/include/polylogs.h") == (0, "")


@pytest.mark.parametrize(
    ("architecture", "is_promised"), [("armv8-a", True), ("armv8-a+sve", False)]
)
def test_the_header_promises_no_vector_calls_for_sve_on_aarch64(architecture, is_promised):
    command = ["aarch64-linux-gnu-gcc", f"-march={architecture}", "-E", "csrc/include/polylogs.h"]
    assert ("__simd__" in subprocess.check_output(command, text=True)) == is_promised
