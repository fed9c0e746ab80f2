"""A formula inside numba.njit gives the bits that it gives outside."""

import gc
import pickle

import numpy as np
import pytest

from polylogs import formulas
from tests.support import assert_same_bits, run_python

numba = pytest.importorskip("numba")
TypingError = numba.core.errors.TypingError

F = formulas.parse("PolyLog[3, x y] Log[1 - x] + G[0, 1/y, x]/y + Zeta[3]")
MATRIX = formulas.parse("{{Log[x], y}, {1, x y}, {PolyLog[2, x], 0}}")


def assert_compiles_alike(function, *cases):
    compiled = numba.njit(function)
    for case in cases:
        assert_same_bits(np.asarray(compiled(*case)), np.asarray(function(*case)))


def test_scalars():
    cases = [(0.3, 0.2), (2.5, -4.0), (0.3, 0.0), (np.nan, 1.0), (0.3 + 1j, 3)]
    assert_compiles_alike(lambda a, b: F(y=b, x=a), *cases, (np.float32(0.1), np.array(True)))


def test_lists_and_constants():
    assert_compiles_alike(lambda a: MATRIX(y=2, x=a), (-0.5,))
    constant = formulas.parse("Zeta[3]")
    assert_compiles_alike(lambda: constant(), ())


def test_arrays_broadcast():
    x, y = np.linspace(-2, 3, 8)[::2], np.array([[1], [2]])
    assert_compiles_alike(lambda a, b: MATRIX(x=a, y=b), (x, y), (x[:0], y))
    compiled = numba.njit(lambda a, b: F(x=a, y=b))
    assert_same_bits(compiled(x, y.T[:, :1] * 0.5j), F(x=x, y=[[0.5j]]))
    with pytest.raises(ValueError, match="do not broadcast"):
        compiled(x, y.T * 0.5j)


def test_names_that_python_cannot_spell():
    f = formulas.parse(r"v[10] - 2 v[2] + 4 \[Epsilon] + 8 lambda")
    assert f.variables == ("lambda", "v[2]", "v[10]", "ϵ")
    calls = numba.njit(lambda p: (f(*p), f(p[0], p[1], p[2], ϵ=p[3])))
    assert calls((1000, 10.0, 1, 100)) == (8381, 8381)


def test_an_argument_is_compiled_once_for_its_variables():
    call = numba.njit(lambda f, a: f(x=a, y=2))
    assert [call(formulas.parse(f"x + {k} y"), 0.5) for k in range(1, 4)] == [2.5, 4.5, 6.5]
    assert call(F, 0.25) == F(x=0.25, y=2)
    assert len(call.signatures) == 1
    assert pickle.loads(pickle.dumps(F))(x=0.25, y=2) == F(x=0.25, y=2)


def test_compiled_code_may_hold_a_formula_that_python_has_dropped():
    @numba.njit
    def values(f):
        for k in range(3):
            yield f(x=k)

    running = values(formulas.parse("x^2 + 1"))
    assert next(running) == 1
    gc.collect()
    assert [*running] == [2, 5]


def test_threads():
    @numba.njit(parallel=True, nogil=True)
    def scan(f, x):
        out = np.empty(x.size, np.complex128)
        for k in numba.prange(x.size):
            out[k] = F(y=0.2, x=x[k]) + f(y=x[k], x=3)[2, 0]
        return out

    x = np.linspace(-3, 3, 1000)
    assert_same_bits(scan(MATRIX, x), F(x=x, y=0.2) + MATRIX(x=3, y=x)[2, 0])


def test_a_scalar_call_allocates_nothing():
    compiled = numba.njit(lambda a: F(x=a, y=0.2))
    compiled(0.3)
    assert "NRT_MemInfo_alloc" not in compiled.inspect_llvm(compiled.signatures[0])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda f: f(x=1), "formula in x, y has no value for y"),
        (lambda f: f(x=1, y=2, z=3), "has no variable z"),
        (lambda f: f(x=1, y=2, tolerance=1e-9), "takes no other keyword"),
        (lambda f: f({"x": 1, "y": 2.5}), "takes no mapping"),
        (lambda f: f(1, x=2), "is given x twice"),
        (lambda f: f(1, 2, 3), "takes 2 values, not 3"),
        (lambda f: f(x=1, y="1/3"), "variable y of a formula must be a number"),
    ],
)
def test_bad_calls_do_not_compile(call, message):
    with pytest.raises(TypingError, match=message):
        numba.njit(call)(F)


def test_what_the_library_cannot_run_does_not_compile():
    f = formulas.parse(f"G[{'a, 1, ' * 7}x]")
    with pytest.raises(TypingError, match="words only up to weight 12"):
        numba.njit(lambda: f(a=2, x=0.5))()


def test_a_failure_raises_or_gives_nan_without_the_gil():
    from polylogs_backends._numba.formulas import array_of

    def call(f):
        return f(x=1.0)

    checked, released, f = numba.njit(call), numba.njit(call, nogil=True), formulas.parse("{x, 2}")
    assert checked(formulas.parse("{x, 3}")).tolist() == [1, 3]
    array_of(f)[1] += 1  # the version of its tape
    with pytest.raises(ValueError, match="needs a later version"):
        checked(f)
    assert np.isnan(released(f)).all()


CACHED = """
import os
import numba
from polylogs import formulas

F = formulas.parse("PolyLog[2, x]")
OTHER = formulas.parse(os.environ["TEXT"])

@numba.njit(cache=True)
def of_global(x):
    return F(x=x)

@numba.njit(cache=True, nogil=True)
def released(x):
    return F(x=x)

@numba.njit(cache=True)
def of_argument(f, x):
    return f(x=x)

def closure(f):
    return numba.njit(cache=True)(lambda x: f(x=x))
"""


def test_cache(tmp_path):
    (tmp_path / "cached.py").write_text(CACHED)
    code = """
        import sys, numba.core.entrypoints
        numba.core.entrypoints.init_all()
        assert "polylogs_backends._numba.formulas" in sys.modules
        assert "polylogs.formulas" not in sys.modules, "Numba alone must not pay for it"

        from cached import *
        calls = of_global, released, of_argument, closure(OTHER)
        values = calls[0](1.0), calls[1](1.0), calls[2](OTHER, 2.0), calls[3](2.0)
        print(*(f"{value.real:.4f}" for value in values))
        print(*(len(call.stats.cache_hits) for call in calls))
    """

    def run(code, text):
        return run_python(code, PYTHONPATH=tmp_path, TEXT=text).splitlines()

    assert run(code, "x^2") == ["1.6449 1.6449 4.0000 4.0000", "0 0 0 0"]
    assert run(code, "x^3") == ["1.6449 1.6449 8.0000 8.0000", "1 1 1 0"]
    without_extension = """
        import sys
        sys.modules["polylogs_backends._glue"] = None
        from cached import *
        print(released(1.0))
        for call in lambda: of_global(1.0), lambda: of_argument(OTHER, 2.0):
            try:
                call()
            except Exception as error:
                print(type(error).__name__, "did not load" in str(error))
    """
    assert run(without_extension, "x") == ["(nan+nanj)", "ImportError True", "TypingError True"]
