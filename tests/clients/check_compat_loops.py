"""Programs for TSIL and 3VIL run on our interfaces. .ci/library installs those and runs this."""

import cmath
import functools
import re

import mpmath
import pytest

from polylogs import loops
from polylogs._contract.loop_names import RENORMALISED_VACUUM, SELF_ENERGY, dimension

from . import check_library
from .check_library import HERE, LIB, STRICT

shell = check_library.shell

CLIENTS = HERE / "compat_loops"
FLAGS = "$(pkg-config --cflags --libs polylogs-tsil polylogs-3vil) -lm"
#: Only ours are static, as a static libgfortran crashes in a program that has threads.
STATIC_FLAGS = (
    "$(pkg-config --cflags polylogs-tsil polylogs-3vil) -Wl,-Bstatic"
    " $(pkg-config --libs polylogs-tsil polylogs-3vil) -Wl,-Bdynamic"
)
SIZES = ["-DTSIL_SIZE_LONG", "-DTSIL_SIZE_DOUBLE"]
#: That of docs/loops.md, of the modulus or of the natural size.
BOUND = 1e-12

mp = mpmath.mp.clone()
mp.dps = 60


def ford_jack_jones(x, y, z, qq):
    """I, for complex masses below the real axis, of which x has the largest real part."""
    lx, ly, lz = (mp.log(mass / qq) for mass in (x, y, z))
    root = mp.sqrt(x * x + y * y + z * z - 2 * (x * y + y * z + z * x))
    a, b = (x + z - y - root) / (2 * x), (x + y - z - root) / (2 * x)
    bracket = mp.log(a) * mp.log(b) - mp.polylog(2, a) - mp.polylog(2, b) + mp.zeta(2)
    xi = root * (2 * bracket - (ly - lx) * (lz - lx))
    mixed = (x - y - z) * ly * lz + (y - z - x) * lz * lx + (z - x - y) * lx * ly
    return (mixed - xi) / 2 + 2 * (x * lx + y * ly + z * lz) - 5 * (x + y + z) / 2


def closed_i(x, y, z, qq, by=None):
    def of_masses(*masses):
        ordered = sorted(masses, reverse=True)
        return ford_jack_jones(*(mass - mp.mpf("1e-20") * 1j for mass in ordered), qq)

    return mp.diff(of_masses, (x, y, z), by) if by else of_masses(x, y, z)


OF_MPMATH = ["catalan", "euler", "exp", "gamma", "inf", "log", "pi", "taylor", "zeta"]
ORACLES = {
    **{name: getattr(mp, name) for name in OF_MPMATH},
    **{name: getattr(loops, name) for name in loops.__all__},
    "closed_i": closed_i,
    "kite": functools.cache(lambda *point: loops.self_energy(*point[:-1], qq=point[-1])),
    "tetrahedron": functools.cache(lambda *point: loops.vacuum(*point[:-1], qq=point[-1])),
}


def natural_size(expression):
    """For a value of a kite or a tetrahedron. Other expressions have arguments of order 1."""
    parts = re.fullmatch(r"\w+\((.*)\)\[.(\w+).\]", expression)
    if not parts:
        return 1
    largest = max(abs(float(number)) for number in parts[1].split(",")[:-1])
    return (largest or 1) ** dimension(parts[2])


def assert_as_in_python(output, least_lines):
    lines, wrong = output.splitlines(), []
    for line in dict.fromkeys(lines):
        expression, parts = line.split("|")
        value, expected = complex(*map(float, parts.split())), complex(eval(expression, ORACLES))
        if cmath.isinf(expected):
            is_right = value == complex(cmath.inf, cmath.inf)
        else:
            is_right = abs(value - expected) <= BOUND * max(abs(expected), natural_size(expression))
        if not is_right:
            wrong.append(f"{line}, but Python has {expected}")
    assert not wrong, "\n".join(wrong)
    assert len(lines) >= least_lines


@pytest.mark.parametrize("size", SIZES)
def test_tsil(shell, size):
    shell(f"cc -std=c99 {STRICT} {size} {CLIENTS}/tsil.c {FLAGS} -o client")
    assert_as_in_python(shell("./client"), 1000)


def test_3vil(shell):
    shell(f"cc -std=c99 {STRICT} {CLIENTS}/3vil.c {FLAGS} -o client")
    assert_as_in_python(shell("./client"), 3000)


@pytest.mark.parametrize("size", SIZES)
def test_cpp(shell, size):
    shell(f"c++ -std=c++11 {STRICT} {size} {CLIENTS}/both.cpp {FLAGS} -o client")
    assert_as_in_python(shell("./client"), 13)


@pytest.mark.parametrize(
    ("form", "flags"), [("fixed", FLAGS), ("free", STATIC_FLAGS)], ids=["fixed", "free"]
)
def test_fortran(shell, form, flags):
    shell(f"gfortran -std=f2008 -f{form}-form -Wall -Werror {CLIENTS}/both.f {flags} -o client")
    assert_as_in_python(shell("./client"), 22)


def test_threads(shell):
    shell(f"cc {STRICT} -pthread {CLIENTS}/threads.c {FLAGS} -o client && ./client")


@pytest.mark.parametrize(
    ("library", "own_names"),
    [
        ("tsil", r"TSIL_\w+|printTSILWarns|tsilfevaluate_|results_"),
        ("3vil", r"TVIL_\w+|tvilfevaluate_|tvilresults_"),
    ],
)
def test_only_the_original_names_are_exported(shell, library, own_names):
    names = shell(f"nm -D --defined-only -j {LIB}/libpolylogs-{library}.so").split()
    assert names
    assert [name for name in names if not re.fullmatch(own_names, name)] == []


@pytest.fixture
def outputs_of(shell, tmp_path):
    """Runs each piece of C as a process of its own. Its output ends with the exit status."""

    def run(pieces):
        cases = "".join(f"case {k}: {piece}; break;\n" for k, piece in enumerate(pieces))
        (tmp_path / "client.c").write_text(f"""
            #include "tsil.h"
            #include "3vil.h"
            #define KITE(u) TSIL_SetParameters(&d, 1, 2, 3, u, 5, 1), TSIL_Evaluate(&d, 30)
            #define STU TSIL_SetParametersSTU(&d, 1, 3, 4, 5, 1), TSIL_Evaluate(&d, 30)
            #define ST TSIL_SetParametersST(&d, 1, 4, 5, 1), TSIL_Evaluate(&d, 30)
            #define VACUUM(u) TVIL_Evaluate(u, 2, 3, 4, 5, 6, 1, &r)
            #define EF TVIL_EvaluateEF(1, 3, 4, 5, 1, &r)
            TSIL_DATA d; TSIL_RESULT c; TVIL_RESULT r; TSIL_COMPLEX z[6];
            int main(int count, char **words) {{ switch (atoi(words[count - 1])) {{ {cases} }} }}
        """)
        shell(f"cc client.c {FLAGS} -o client")
        return [shell(f"./client {k} 2>&1; echo $?") for k in range(len(pieces))]

    return run


#: The exit status, and what the one line of the message must hold.
MESSAGES = {
    "TSIL_SetParameters(&d, 1, -2, 3, 4, 5, 1)": (2, "ERROR (TSIL_SetParameters): Squared mass"),
    "TSIL_SetParametersST(&d, 1, 2, 3, 0)": (2, "scale squared must be positive"),
    "TSIL_Evaluate(&d, 1)": (3, "TSIL_SetParameters first"),
    'TSIL_GetFunction(&d, "M")': (22, "not yet been evaluated"),
    'KITE(4), TSIL_GetFunction(&d, "Uxyzu")': (23, "Uxyzu"),
    'KITE(4), TSIL_GetFunction(&d, "Ax")': (23, "Ax"),
    'KITE(4), TSIL_GetData(&d, "W", z)': (111, "Invalid identifier specified: W"),
    'KITE(4), TSIL_GetBoldFunction(&d, "Suxv", 3)': (24, "Invalid power"),
    'KITE(4), TSIL_GetBoldFunction(&d, "TBARuxv", 0)': (1, "TBARuxv has no bold form"),
    'STU, TSIL_GetFunction(&d, "Uzxyv")': (1, "STU does not have Uzxyv"),
    'ST, TSIL_GetData(&d, "B", z)': (1, "ST does not have Bxz"),
    "TSIL_PermuteResult(&c, 4, &c)": (9, "Invalid permutation"),
    "TSIL_Sanalytic(0, 1, 2, 3 + I, 1, z)": (2, "(TSIL_Sanalytic): polylogs cannot serve"),
    "TSIL_B(-1, 2, 3, 1)": (2, "(TSIL_B): polylogs cannot serve"),
    "TSIL_Bp(-1, 2, 3 + I, 1)": (2, "(TSIL_Bp): polylogs cannot serve"),
    "TSIL_I2p(1, -2, 3, 1)": (2, "(TSIL_I2p): polylogs cannot serve"),
    "TSIL_I2(1, -2, 3, 0)": (2, "(TSIL_I2): polylogs cannot serve"),
    'TSIL_Error("main", "Enough.", 7)': (7, "ERROR (main): Enough."),
    'KITE(0), TSIL_GetFunction(&d, "Tuxv")': (0, "WARNING (TSIL_GetFunction): Function not"),
    'KITE(1e-70), TSIL_GetFunction(&d, "Tuxv")': (0, "these parameters: Tuxv"),
    "TSIL_WarnsOff(), TSIL_Ap(0, 1), TSIL_WarnsOn(), TSIL_B(0, 0, 0, 1)": (0, "(TSIL_B): The"),
    "VACUUM(-1)": (2, "(TVIL_Evaluate): polylogs cannot serve"),
    "TVIL_EvaluateEF(1, -3, 4, 5, 1, &r)": (2, "(TVIL_EvaluateEF): polylogs cannot serve"),
    "TVIL_Ieps(-1, 2, 3, 1)": (2, "(TVIL_Ieps): polylogs cannot serve"),
    "TVIL_Hanalytic(0, 0, 0, 0, 0, -1, 1, z)": (2, "(TVIL_Hanalytic): polylogs cannot serve"),
    'TVIL_GetFunction(&r, "H")': (22, "not yet been evaluated"),
    'VACUUM(1), TVIL_GetFunction(&r, "Iuvw")': (23, "Iuvw"),
    'VACUUM(1), TVIL_GetBoldFunction(&r, "H", 2)': (24, "bold H"),
    'EF, TVIL_GetFunction(&r, "Gvuxwy")': (88, "subset: Gvuxwy"),
    "TVIL_InversePerm(24)": (321 % 256, "Invalid permutation"),
    "EF, TVIL_PermuteResult(&r, 1, &r)": (0, "WARNING (TVIL_PermuteResult)"),
    'VACUUM(0), TVIL_GetFunction(&r, "Fuvyz")': (0, "these parameters: Fuvyz"),
}


def test_refusals_and_warnings(outputs_of):
    for (piece, (status, text)), output in zip(MESSAGES.items(), outputs_of(MESSAGES), strict=True):
        message, found_status = output.splitlines()
        assert (int(found_status), text in message) == (status, True), (piece, message)


def printed_names(output):
    return re.findall(r"^([A-Z]\S+) +=", output, re.MULTILINE)


def as_expressions(output, of):
    values = re.findall(r"^([A-Z]\w+) += +(\S+?)(?:,| \+) +(\S+)", output, re.MULTILINE)
    return "\n".join(f"{of}['{name}']|{real} {imaginary}" for name, real, imaginary in values)


def test_printing_of_tsil(outputs_of):
    pieces = [
        "KITE(4), TSIL_PrintStatus(&d), TSIL_PrintDataM(&d)",
        "KITE(0), TSIL_WriteData(stderr, &d)",
        "ST, TSIL_PrintData(&d)",
    ]
    mathematica, plain, subset = outputs_of(pieces)
    assert mathematica.startswith("(* Evaluation method: Integration along displaced contour *)\n")
    assert "\ns = 30.000000000000;\nqq = 1.000000000000;\n\nMxyzuv   = " in mathematica
    assert "\nSSuxv2   = -5.0000000000000000 +  0.0000000000000000 I;\n" in mathematica
    assert_as_in_python(as_expressions(mathematica, "kite(1, 2, 3, 4, 5, 30, 1)"), 87)
    assert "\nTuxv     =  ComplexInfinity\n" in plain
    assert "\nUUzxyv2  =  0.5000000000000000,  0.0000000000000000\n" in plain
    assert printed_names(plain) == list(SELF_ENERGY)
    assert printed_names(subset) == [name for name in SELF_ENERGY if not {*"yz"} & {*name}]


def test_printing_of_3vil(outputs_of):
    pieces = [
        "VACUUM(1), TVIL_PrintData(&r)",
        "TVIL_SetPrintStyle(0), TVIL_SetPrintBold(), EF, TVIL_WriteData(stderr, &r)",
        "TVIL_cprintf(1234.5)",
    ]
    mathematica, plain, number = outputs_of(pieces)
    assert "\nz  = 6.000000000000;\nqq = 1.000000000000;\n\n(* Basis Functions: *)\n" in mathematica
    assert printed_names(mathematica) == list(RENORMALISED_VACUUM)
    assert_as_in_python(as_expressions(mathematica, "tetrahedron(1, 2, 3, 4, 5, 6, 1)"), 50)
    assert plain.startswith("u  = 1.000000000000\nw  = 3.000000000000\n")
    assert re.search(r"\nFuwxy\[3\] = -[34]\.\d{16},  0\.0{16}\n", plain)
    assert len(printed_names(plain)) == 5 * 4 + 13
    assert number.startswith(" 1234.5000000000000 +  0.0000000000000 I;")
