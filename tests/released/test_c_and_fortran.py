"""Programs written for the released polylogs.h and Fortran module still compile and link."""

import re
import shutil
import subprocess

import pytest

from tests.released import RELEASES, ROOT

INCLUDE = ROOT / "csrc/include"
CONSTANTS = {
    **{"OK": 0, "BAD_ORDER": 1, "BAD_WEIGHT": 2, "BAD_SIDE": 3, "BAD_I0": 4, "BAD_ALPHABET": 5},
    **{"NULL_POINTER": 6, "NO_MEMORY": 7, "PRINCIPAL": 0, "ABOVE": 1, "BELOW": -1},
    **{"LETTER_MINUS": 1, "LETTER_ZERO": 2, "LETTER_PLUS": 4, "ALL_LETTERS": 7, "MAX_WEIGHT": 12},
    # From d4cdd38 on
    **{"BAD_SET": 8, "BAD_MASS": 9, "BAD_S": 10, "BAD_QQ": 11, "INACCURATE": 12},
    **{"MAX_SET": 1_000_000, "SELF_ENERGY_ROWS": 87, "VACUUM_ROWS": 184},
}


def run(folder, *command):
    if shutil.which(command[0]) is None:
        pytest.skip(f"{command[0]} is not installed")
    process = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    return process.stdout


@pytest.mark.parametrize(("release", "count"), [("3356c55", 51), ("d4cdd38", 112)])
def test_c_prototypes_constants_and_symbols(tmp_path, release, count):
    text = (RELEASES[release] / "c.txt").read_text()
    prototypes = re.findall(r"^(extern|inline) (.*?)(polylogs_\w+)(\(.*\))$", text, re.MULTILINE)
    assert len(prototypes) == count
    lines = ["#include <polylogs.h>", "const char *version = POLYLOGS_VERSION;"]
    for _, result, name, parameters in prototypes:
        pointer = f"{result}(*){parameters}"
        lines.append(f'_Static_assert(_Generic(&{name}, {pointer}: 1, default: 0), "{name}");')
        lines.append(f"{result}(*use_{name}){parameters} = {name};")
    lines += [f'_Static_assert(POLYLOGS_{k} == {v}, "{k}");' for k, v in CONSTANTS.items()]
    (tmp_path / "client.c").write_text("\n".join(lines) + "\n")
    run(tmp_path, "cc", "-std=c11", f"-I{INCLUDE}", "-c", "client.c")

    # A call that became inline would be missing from the library that old programs link to.
    # tests/clients checks that the library exports what the header leaves undefined.
    undefined = re.findall(r"polylogs_\w+", run(tmp_path, "nm", "-u", "client.o"))
    assert {name for linkage, _, name, _ in prototypes if linkage == "extern"} <= {*undefined}


def test_the_macros_that_a_program_may_define(tmp_path):
    (tmp_path / "client.c").write_text("""
        typedef struct { double re, im; } pair;
        typedef struct { long double re, im; } long_pair;
        #define POLYLOGS_COMPLEX_TYPE pair
        #define POLYLOGS_COMPLEXL_TYPE long_pair
        #define POLYLOGS_NO_VECTOR_CALLS
        #include <polylogs.h>
        pair f(pair z) { return polylogs_li2_complex(z, POLYLOGS_ABOVE); }
        long_pair g(long_pair z) { return polylogs_li2l_complex(z, POLYLOGS_ABOVE); }
        void h(double *x) { for (int i = 0; i < 64; i++) x[i] = polylogs_li2(x[i]); }
    """)
    run(tmp_path, "cc", "-std=c99", "-O3", f"-I{INCLUDE}", "-c", "client.c")
    assert "_ZGV" not in run(tmp_path, "nm", "-u", "client.o")


@pytest.mark.parametrize(("release", "count"), [("3356c55", 42), ("d4cdd38", 99)])
def test_fortran_names_and_constants(tmp_path, release, count):
    names = (RELEASES[release] / "fortran.txt").read_text().split()
    assert len(names) == count
    lines = [f"use polylogs, only: {name}" for name in names]
    lines += [f"use polylogs, only: POLYLOGS_{name}" for name in CONSTANTS]
    # A division by zero does not compile.
    lines += [
        f"integer, parameter :: is_{name} = 1 / merge(1, 0, POLYLOGS_{name} == {value})"
        for name, value in CONSTANTS.items()
    ]
    (tmp_path / "client.f90").write_text("\n".join(["program client", *lines, "end program\n"]))
    run(tmp_path, "gfortran", "-fsyntax-only", str(INCLUDE / "polylogs.f90"), "client.f90")
