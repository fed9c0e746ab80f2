"""Programs for hplog, CHAPLIN and handyG run on ours. .ci/library installs them and runs this."""

import cmath
import itertools
import math
import random
from functools import cache

import numpy as np
import pytest

import polylogs
from tools import generate, ginac

from . import check_library
from .check_library import HERE, LIB, STRICT

#: The documented bounds, as fractions of max(1, |value|).
HPL_BOUND, GPL_BOUND = 2e-14, 1e-13
FORTRAN = f"gfortran -std=f2008 -fopenmp {STRICT}"

shell = check_library.shell


def flags(name, options="--cflags --libs"):
    return f"$(pkg-config {options} polylogs-{name})"


@pytest.fixture
def run(shell, tmp_path):
    """Feeds ./a.out a line for each call, and returns the numbers on each line that it prints."""

    def run(calls=()):
        (tmp_path / "calls").write_text("".join(f"{call}\n" for call in calls))
        return [np.array(line.split(), float) for line in shell("./a.out <calls").splitlines()]

    return run


@pytest.fixture
def build(shell):
    """Compiles and links in two steps, as a Makefile does."""

    def build(name):
        shell(f"{FORTRAN} {flags(name, '--cflags')} -c {HERE}/{name}.f90")
        shell(f"{FORTRAN} {name}.o {flags(name, '--libs')}")

    return build


@pytest.fixture
def refusal(shell):
    """What ./a.out says as it fails."""
    return lambda call: shell(f"echo '{call}' | ./a.out 2>&1 >/dev/null; test $? = 1")


def assert_close(values, expected, bound, label=""):
    values, expected = np.asarray(values, complex), np.asarray(expected, complex)
    assert values.shape == expected.shape, label
    finite = np.isfinite(expected)
    assert np.array_equal(values.real[~finite], expected.real[~finite]), label
    errors = abs(values[finite] - expected[finite]) / np.maximum(1, abs(expected[finite]))
    assert np.all(errors <= bound), label


@cache
def hpl_table(weight, z, letters=(-1, 0, 1)):
    return polylogs.hpl_table(weight, z, alphabet=letters, side="above", backend="mpmath")


def test_hplog(build, run):
    points = [0.3, 0.9, 2.5, -0.4, -7.0, 0.0, 1.0, -1.0]
    ranges = [(-1, 1), (0, 1), (-1, 0)]
    calls = [(4, x, nw, *ends) for x in points for nw in (1, 2, 4) for ends in ranges]
    calls += [(5, 2.5, 5, -1, 0), (5, 0.3, 3, -1, 1), (6, 0.1, 6, -1, 1), (6, 2.5, 5, -1, 0)]
    build("hplog")
    lines = iter(run(" ".join(map(str, call)) for call in calls))
    for call in calls:
        _, x, nw, n1, n2 = call
        letters = tuple(range(n1, n2 + 1))
        table = hpl_table(nw, x, letters) if nw > 4 else hpl_table(4, x)
        for weight in range(1, 7):
            re, im, hr, hi = next(lines).reshape(-1, 4).T
            words = itertools.product(letters, repeat=weight) if weight <= nw else ()
            expected = [table[word[::-1]] for word in words]  # as the first index runs fastest
            assert_close(list(map(complex, re, im)), expected, HPL_BOUND, call)
            assert np.array_equal(hr, re), call
            np.testing.assert_allclose(hi * math.pi, im, rtol=5e-16)


def test_hplog_keeps_small_logarithms_and_refuses_bad_calls(build, run, refusal):
    build("hplog")
    x = 1e-10
    expected = [math.log1p(x), math.log(x), -math.log1p(-x)]
    np.testing.assert_allclose(run([f"4 {x} 1 -1 1"])[0][::4], expected, rtol=1e-14)
    assert "hplog: the weight nw is 5, and must be from 1 to 4" in refusal("4 0.5 5 -1 1")
    assert "hplog5: the weight nw is 0" in refusal("5 0.5 0 -1 1")
    for n1, n2 in (0, 0), (1, 1), (-2, 1), (1, -1), (0, 2):
        assert f"hplog6: the range (n1, n2) is ({n1}, {n2})" in refusal(f"6 0.5 2 {n1} {n2}")


def test_chaplin(build, run, refusal):
    points = [0.3, complex(2.5, -0.0), -0.4, -7.0, 0.0, 1.0, -1.0, 0.6 - 0.8j, -2 + 1e-3j]
    truth = [(complex(z), *entry) for z in points for entry in hpl_table(4, z).items()]
    truth = [entry for entry in truth if cmath.isfinite(entry[2])]
    build("chaplin")
    lines = run(f"{z.real} {z.imag} {len(w)} {' '.join(map(str, w))}" for z, w, _ in truth)
    whole, by_parts = np.array(lines).view(complex).T
    assert_close(whole, [value for *_, value in truth], HPL_BOUND)
    assert np.array_equal(whole, by_parts)

    assert "HPL2(0, 2, (0.5, 0)): an index must be -1, 0 or 1" in refusal("0.5 0 2 0 2")
    for call in "0 0 1 0", "1 0 1 1", "-1 0 1 -1", "0 0 3 0 0 0", "1 0 4 1 0 0 1", "-1 0 2 -1 0":
        assert "the value is divergent" in refusal(call)


@pytest.mark.parametrize(("compiler", "ways"), [("cc -std=c99", 2), ("c++ -std=c++11 -xc++", 3)])
def test_chaplin_through_its_header(shell, run, compiler, ways):
    shell(f"{compiler} {STRICT} {HERE}/chaplin.c {flags('chaplin')}")
    words = [(1,), (0, 1), (0, 0, 1), (-1, 0, 0, 1)]
    expected = [polylogs.hpl(word, 2 - 0.5j, backend="mpmath") for word in words]
    assert_close([complex(*line) for line in run()], np.repeat(expected, ways), HPL_BOUND)


def inum(number, i0=1):
    return f"({complex(number).real},{complex(number).imag}) {i0}"


def call_of_g(letters, y, i0=None, y_i0=1):
    pairs = zip(letters, i0 or [1] * len(letters), strict=True)
    return f"{inum(y, y_i0)} {len(letters)} " + " ".join(f"1 {inum(*pair)}" for pair in pairs)


def ginac_g(letters, y, i0=None):
    return complex(ginac.gpl([ginac.GplCall(letters, y, i0)])[0])


@cache
def calls_of_g():
    """Each closed form on each kind of path, with its value from GiNaC."""
    rng = random.Random(0)
    # A letter is one of these fractions of y. The products are exact.
    fractions = [0.5, 0.25, 1, 2, 64, -0.5, 0.5 + 0.75j]
    shapes = ["", "0", "000", "a", "0a", "0000a", "a0", "0a00", "a000", "ab", "ab0", "a0b00", "aba"]
    calls, problems, mirrors = [], [], []
    for y, shape, _ in itertools.product([1.5, -1.5, 0.75 - 1j], shapes, range(4)):
        chosen = dict(zip("0ab", [0, *rng.sample(fractions, 2)], strict=True))
        letters = [chosen[name] * y for name in shape]
        i0, y_i0 = [rng.choice([1, -1]) for _ in shape], rng.choice([1, -1])
        if y.imag and "b" in shape:  # where the oracle takes only letters above the path
            i0 = [1] * len(shape)
        calls.append(call_of_g(letters, y, i0, y_i0))
        mirrors.append(y == -1.5 and y_i0 < 0)
        if mirrors[-1]:  # as the oracle reads it as y + i0
            letters, i0 = [a.conjugate() for a in letters], [-sign for sign in i0]
        problems.append(ginac.GplCall(letters, y, i0))
    values = np.array([complex(value) for value in ginac.gpl(problems)])
    return calls, np.where(mirrors, values.conj(), values)


@pytest.fixture(params=["compiled module", "source of the module"])
def g(request, shell, build, run):
    if request.param == "compiled module":
        build("handyg")
    else:
        module = flags("handyg", "--variable=fortran_module")
        shell(f"{FORTRAN} {module} {HERE}/handyg.f90 {flags('handyg', '--libs')}")
    return lambda *calls: [complex(*line) for line in run(calls)]


def test_handyg(g, refusal):
    calls, expected = calls_of_g()
    assert_close(g(*calls), expected, GPL_BOUND)

    assert "G has weight 13, and the most is 12" in refusal(call_of_g([2] * 13, 1))
    assert "G has weight 40" in refusal(f"{inum(1)} 1 40 {inum(2)}")
    assert "must be positive" in refusal(f"{inum(1)} 1 0 {inum(2)}")
    assert "letters 2 and 3 pinch the path" in refusal(call_of_g([3, 1, 1], 2, [1, 1, -1]))
    assert "its i0 must be 1 or -1" in refusal(call_of_g([1, 3], 2, [0, 1]))


def test_the_conventions_of_handyg(build, run):
    turned = 1 + 1j
    cases = {
        # Rounding errors are absorbed: beside 0, beside the real axis and beside y.
        call_of_g([2, 1e-17], 0.5): ginac_g([2, 0], 0.5),
        call_of_g([0.5 - 1e-17j, 2], 1): ginac_g([0.5, 2], 1),
        call_of_g([math.nextafter(30, 0), 60], 30): -(math.pi**2) / 12,
        call_of_g([1 + 2.0**-40], 1): math.log(2.0**-40 / (1 + 2.0**-40)),
        # Off the real axis, i0 is the side of a/y.
        call_of_g([turned / 2, 2 * turned], turned, [-1, 1]): ginac_g([0.5, 2], 1, [-1, 1]),
        # A lone letter may have no side, and so may a negative y.
        call_of_g([1], 3, [0]): math.log(2),
        call_of_g([0, 1], 3, [0, 0]): ginac_g([0, 1], 3),
        call_of_g([0, -1], -3, [0, 0]): ginac_g([0, -1], -3, [1, 1]),
        call_of_g([0], -3, y_i0=0): math.log(3),
        # The closed form would cancel here.
        call_of_g([0] * 6 + [0.15, 0, 0, 0], -8e8): ginac_g([0] * 6 + [0.15, 0, 0, 0], -8e8),
        call_of_g([0], 0): 0,
        call_of_g([2, 0], 0): 0,
        call_of_g([math.inf, 2], 1): 0,
        f"{inum(1)} 1 12 {inum(-1)}": 1414477 * math.pi**12 / 1307674368000,
    }
    build("handyg")
    assert_close([complex(*line) for line in run(cases)], list(cases.values()), GPL_BOUND)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("G([1, 1], [2d0], 1d0)", "as many weights m as letters z"),
        ("G([integer ::])", "G has no argument"),
    ],
)
def test_handyg_refuses_arrays_that_do_not_fit(shell, refusal, statement, message):
    program = f"use handyG; print *, {statement}; end"
    shell(f"echo '{program}' >bad.f90 && {FORTRAN} bad.f90 {flags('handyg')}")
    assert message in refusal("")


def test_handyg_from_c(shell, run):
    shell(f"cc {STRICT} {HERE}/handyg.c -static {flags('handyg', '--static --libs')}")
    assert_close(complex(*run()[0]), ginac_g([1, 5], 3, [-1, 1]), GPL_BOUND)


def test_the_compiled_module_is_current(shell):
    if shell("gfortran -dumpversion").split(".")[0].strip() != "12":
        pytest.skip("each version of gfortran writes it a little differently")
    assert not list(generate.drifted("handyg_module"))


def test_only_the_names_of_the_originals_are_exported(shell):
    def exported(library):
        return set(shell(f"nm -g --defined-only --format=just-symbols {library}").split())

    assert exported(f"-D {LIB}/libpolylogs-hplog.so") == {"hplog_", "hplog5_", "hplog6_"}
    chaplin = {f"hpl{weight}{part}_" for weight in range(1, 5) for part in ("", "real", "im")}
    assert exported(f"-D {LIB}/libpolylogs-chaplin.so") == chaplin
    shell(f"gfortran -c {flags('handyg', '--variable=fortran_module')}")
    procedures = {name for name in exported("handyg.o") if "_MOD___" not in name}
    for_c = {f"__globals_MOD_{name}" for name in ("mpldelta", "lidelta", "hoeldercircle")}
    for_c.add("__gpl_module_MOD_g_superflatn")
    handyg = procedures - {"__ieps_MOD_with_side"} | for_c
    assert exported(f"-D {LIB}/libpolylogs-handyg.so") == handyg
