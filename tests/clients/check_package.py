"""Clients of the library inside the installed package link and run with nothing set."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from .check_library import HERE, LIB, STRICT, assert_as_in_python

FLAGS = "$(polylogs config --cflags --libs)"
PKG_CONFIG = "PKG_CONFIG_PATH=$(polylogs config --pkg-config-path) pkg-config"


@pytest.fixture
def shell(tmp_path):
    def run(command):
        bare = {"PATH": os.environ["PATH"]}
        return subprocess.check_output(command, shell=True, cwd=tmp_path, env=bare, text=True)

    return run


@pytest.mark.parametrize(
    "build",
    [
        f"cc -std=c99 {STRICT} {HERE}/client.c {FLAGS} -o client",
        f"cc {HERE}/client.c $({PKG_CONFIG} --cflags --libs polylogs) -o client",
        f"gfortran $(polylogs config --fortran-module) {HERE}/client.f90 {FLAGS} -o client",
        f"cmake -S {HERE} -B . -Dpolylogs_DIR=$(polylogs config --cmake-dir) && cmake --build .",
    ],
    ids=["flags", "pkg-config", "fortran", "cmake"],
)
def test_a_client_links_and_runs(shell, build):
    shell(build)
    assert_as_in_python(shell("./client"), 150)


@pytest.mark.parametrize(
    ("package", "start", "call"),
    [
        ("tsil", '#include "tsil.h"', "TSIL_Trilog(0.5)"),
        ("3vil", '#include "3vil.h"', "TVIL_Trilog(0.5)"),
        ("chaplin", '#include "chaplin.h"', "hpl3_(&zero, &zero, &one, &half)"),
    ],
)
def test_an_interface_of_another_library_links_and_runs(shell, tmp_path, package, start, call):
    (tmp_path / "main.c").write_text(f"""{start}
        #include <stdio.h>
        int zero = 0, one = 1;
        double _Complex half = 0.5;
        int main(void) {{ printf("%.12f", (double){call}); }}""")
    flags = f"$({PKG_CONFIG} --cflags --libs polylogs-{package})"
    assert shell(f"cc main.c {flags} && ./a.out") == "0.537213193608"


def test_the_kernels_are_in_the_library_alone(shell):
    folder = Path(shell("polylogs config --pkg-config-path").strip()).parent
    (extension,) = folder.parent.glob("_glue.*")
    assert 10 * extension.stat().st_size < (folder / "libpolylogs.so").stat().st_size
    needed = shell(f"nm -D --undefined-only {extension}")
    assert re.findall(r"polylogs_\w+", needed) == ["polylogs_available_isa"]


@pytest.mark.parametrize("variable", ["LD_LIBRARY_PATH", "LD_PRELOAD"])
def test_another_libpolylogs_does_not_disturb_python(shell, tmp_path, variable):
    other = shutil.copy(LIB / "libpolylogs.so", tmp_path)
    value = other if variable == "LD_PRELOAD" else tmp_path
    assert shell(f"{variable}={value} polylogs li3 0.5 --backend c") == "0.5372131936080402\n"
