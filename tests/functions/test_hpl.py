"""hpl, hpl_table and nielsen: identities, limits, arguments, and the cache."""

import itertools
import math
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import arb

import polylogs
from polylogs import hpl, hpl_table, nielsen
from polylogs._registry.hpl_from_li import _shuffles
from tests.support import C_BACKENDS, assert_same_bits, mixed_complex, mixed_reals, run_python
from tools import oracle
from tools.sweep import iterated

INF = math.inf
every_backend = pytest.mark.parametrize("backend", ["c", "python", "mpmath"])

INSIDE = np.array([-1 + 1e-12, -0.9, -0.42, -0.41, -1e-12, 1e-13, 0.2, 0.41, 0.42, 0.8, 1 - 1e-13])
OUTSIDE = np.array([
    -3e12, -2.5, -2.4, -1 - 1e-12, 1 + 1e-12, 1.7, 2.5, 1e13, 0.3 + 0.2j, 1j, -0.6 + 0.8j, 2 - 2j,
    1 - 1e-12j, -1 + 1e-13j, 1e-12j, 0.9 + 0.3j, -1.3 - 0.4j, 5e12j,
])  # fmt: skip


def words(weight, count, seed=0):
    return [tuple(w) for w in np.random.default_rng(seed).integers(-1, 2, (count, weight)).tolist()]


def zeta(n):
    return float(arb(n).zeta())


@pytest.mark.parametrize("case", [c for c in iterated.CASES if c.function == "hpl"], ids=str)
def test_c_keeps_its_promise_on_random_words(case):
    error, call = iterated.worst(case, np.random.default_rng(5), 12, C_BACKENDS)
    assert error <= case.bound, call


@pytest.mark.parametrize(
    ("z", "bound"), [(INSIDE + 0j, 2e-15), (OUTSIDE, 2e-14)], ids=["in", "out"]
)
@pytest.mark.parametrize("weights", [(1, 1), (1, 3), (2, 2), (3, 5), (1, 7), (2, 10)], ids=str)
def test_shuffle_identity(weights, z, bound):
    for u, v in zip(words(weights[0], 4), words(weights[1], 4, seed=1), strict=True):
        terms = np.array([hpl(word, z) for word in _shuffles(u, v)])
        first, second = hpl(u, z), hpl(v, z)
        scale = 2 * np.maximum(1, abs(first)) * np.maximum(1, abs(second))
        allowed = bound * (scale + np.maximum(1, abs(terms)).sum(axis=0))
        assert (abs(terms.sum(axis=0) - first * second) <= allowed).all(), (u, v)


@pytest.mark.parametrize("word", words(2, 3) + words(5, 4) + words(8, 6), ids=str)
def test_derivative_rule(word):
    """In integral form: Gauss's rule for the inner word, along a chord that passes no letter."""
    nodes, weights = np.polynomial.legendre.leggauss(24)
    for centre in np.concatenate([INSIDE, OUTSIDE]):
        radius = min(abs(centre - letter) for letter in (-1, 0, 1)) / 4
        if radius < 1e-10 * abs(centre):
            continue  # too few doubles there for the nodes; see the next test
        t = centre + radius * nodes
        kernel = 1 / (1 - t) if word[0] == 1 else 1 / (t - word[0])
        ends = hpl(word, centre + radius * np.array([-1, 1]))
        inner = hpl(word[1:], t)
        allowed = 2e-14 * (2 * max(1, *abs(ends)) + max(1, *abs(inner)))
        assert abs(radius * weights @ (kernel * inner) - (ends[1] - ends[0])) <= allowed, centre


@pytest.mark.parametrize("end", [1, -1])
def test_derivative_rule_next_to_the_ends(end):
    """Where the inner word tends to c, H(end, ...) grows as c ln(1 - end x)."""
    for inner in [(0, 1), (-end, 0, 1), (0, 0, -1, 1, 1, 0, 1)]:
        near, nearer = hpl((end, *inner), end * (1 - 2.0 ** np.array([-50, -52])))
        assert nearer - near == pytest.approx(end * hpl(inner, end) * math.log(4), abs=1e-12)


@pytest.mark.parametrize("n", [2, 3, 8, 12])
def test_classical_words_agree_with_arb(n):
    for z in OUTSIDE.tolist():
        true = complex(*map(float, oracle.complex_polylog(n, z)))
        assert abs(hpl((n,), z) - true) <= 2e-14 * max(1, abs(true))


@every_backend
@pytest.mark.parametrize(
    ("word", "x", "limit"),
    [
        ((2, 1), 1, zeta(3)),
        ((3, 1, 3, 1), 1, 2 * math.pi**8 / math.factorial(10)),
        ((1, 0), 1, -zeta(2)),
        ((1, 1, 0), 1, -INF),
        ((1, -1), 1, INF),
        ((-1,), -1, -INF),
        ((-2,), 1, zeta(2) / 2),
        ((0, 0), 0, INF),
        ((0, 0, 0), 0, -INF),
        ((1, 0, 0), 0, 0),
        ((0, 1), INF, -INF),
        ((-1, -1), -INF, INF),
    ],
)
def test_limit(word, x, limit, backend):
    assert hpl(word, x, backend=backend) == pytest.approx(limit, abs=2e-15)


def test_limits_of_every_word_agree_between_backends():
    z = [0, -0.0, 1, -1, INF, -INF, complex(0, INF), complex(-INF, INF), complex(INF, -1)]
    ours, theirs = (hpl_table(3, z, backend=name).array.view(float) for name in ("c", "python"))
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=2e-14)


@every_backend
def test_word_that_another_library_refused(backend):
    right = -0.25454297772039644319 + 0.27861285229476603363j
    assert hpl([1, 0, 1], -2 / 25 - 1j, backend=backend) == pytest.approx(right, abs=1e-15)


@every_backend
@pytest.mark.parametrize("x", [-7.0, -1.5, -0.5, 0.5, 1.5, 7.0])
def test_sides(x, backend):
    word = (1, -1, 0)
    above, below = (hpl(word, x, side=side, backend=backend) for side in ("above", "below"))
    assert above == pytest.approx(hpl(word, complex(x, 1e-200)), abs=5e-14)
    assert below == above.conjugate()
    for zero in (0.0, -0.0):
        assert hpl(word, complex(x, zero), backend=backend) == (above if x < 0 else below)
    assert hpl(word, x, backend=backend) == above.real


@every_backend
def test_empty_word_and_signed_zero(backend):
    assert_same_bits(hpl((), [0.5, INF, math.nan], backend=backend), [1, 1, math.nan])
    assert hpl([], 0.5, backend=backend) == hpl((), 2j, backend=backend) == 1
    assert_same_bits([hpl(w, -0.0, backend=backend) for w in [(1,), (0, -1)]], [-0.0, -0.0])


def test_ways_to_write_a_word():
    expected = hpl((0, 0, -1, 0, 1, 0), 0.3)
    for word in [(-3, 2, 0), [-3.0, 2.0, 0.0], np.array([-3, 2, 0], np.int8)]:
        assert hpl(word, 0.3) == expected


def test_any_precision():
    with mpmath.workdps(60):
        assert abs(hpl((2, 1), mpmath.mpf(1)) - mpmath.zeta(3)) < 1e-58
        assert abs(hpl((0,), "-2", side="below") - mpmath.log(-2).conjugate()) < 1e-58
        assert abs(nielsen(2, 1, "1/3") - mpmath.polylog(3, mpmath.mpf(1) / 3)) < 1e-58
        assert abs(hpl_table(1, "1/2")[1,] - mpmath.ln2) < 1e-58
        assert hpl((), "1/2") == 1


@every_backend
def test_nielsen(backend):
    n, p, z = np.array([[0], [1], [3]]), np.array([0, 1, 2]), 0.7 - 2j
    expected = [[hpl((0,) * i + (1,) * j, z, backend=backend) for j in p] for i in n.flat]
    assert_same_bits(nielsen(n, p, z, backend=backend), expected)
    assert nielsen(3, 2, 1, backend=backend) == pytest.approx(
        2 * zeta(5) - zeta(2) * zeta(3), abs=3e-15
    )
    assert nielsen(np.ma.array([1, 99], mask=[0, 1]), 1, 0.5).mask.tolist() == [False, True]


class TestTable:
    @pytest.mark.parametrize("backend", C_BACKENDS)
    @pytest.mark.parametrize("arguments", [mixed_reals, mixed_complex])
    def test_has_the_bits_of_single_words(self, arguments, backend):
        z = arguments(300).reshape(3, 100)
        table = hpl_table(5, z, backend=backend)
        assert table.array.shape == (363, 3, 100)
        for word in list(table)[::7]:
            assert_same_bits(table[word], hpl(word, z, backend=backend))

    def test_is_a_mapping_over_one_array(self):
        table = hpl_table(3, [0.2, 0.4], alphabet={1, 0})
        assert list(table)[:4] == [(0,), (1,), (0, 0), (0, 1)]
        assert len(table) == len(dict(table)) == 14
        assert_same_bits(list(table.values()), table.array)
        assert np.shares_memory(table[3,], table.array)
        assert_same_bits(table[3,], table[0, 0, 1])
        assert not any(key in table for key in [(), (-1,), (0, 0, 0, 1), 1, "0", (0.5,)])
        assert_same_bits(pickle.loads(pickle.dumps(table))[1, 0], table[1, 0])
        assert hpl_table(2, 0.5)[0, 1] == hpl((0, 1), 0.5)
        assert len(hpl_table(0, 0.5)) == 0
        assert hpl_table(2, []).array.shape == (12, 0)

    @pytest.mark.parametrize("side", [None, "above", "below"])
    @pytest.mark.parametrize("dtype", [np.float32, np.float64])
    def test_options(self, dtype, side):
        x = np.linspace(-3, 3, 9000, dtype=dtype)
        expected = np.array([hpl(word, x, side=side) for word in hpl_table(2, 0)])
        assert_same_bits(hpl_table(2, x, side=side, workers=2).array, expected)
        for out in (np.empty_like(expected), np.empty_like(expected, order="F")):
            assert hpl_table(2, x, side=side, out=out).array is out
            assert_same_bits(out, expected)

    def test_argument_may_be_a_row_of_out(self):
        out = np.tile(np.linspace(0, 1, 5000), (363, 1))
        expected = hpl_table(5, out[0]).array
        assert_same_bits(hpl_table(5, out[0], out=out).array, expected)

    def test_masks_and_other_backends(self):
        x = np.ma.array([0.3, 9, -2], mask=[0, 1, 0])
        table = hpl_table(2, x, backend="python")
        assert table[1, 0].mask.tolist() == [False, True, False]
        assert np.ma.allclose(table.array, hpl_table(2, x).array, rtol=0, atol=2e-14)

    def test_needs_little_memory_beside_its_result(self):
        x = np.linspace(0, 1, 50_000)
        tracemalloc.start()
        size = hpl_table(4, x).array.nbytes
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 1.02 * size

    def test_refuses_what_cannot_fit(self):
        with pytest.raises(MemoryError, match="9,840 rows at 10,000,000,000 points takes 787,200"):
            hpl_table(8, np.broadcast_to(0.5, 10**10))


class TestOnTopOfLi2AndLi3:
    @pytest.fixture
    def calls(self, register):
        calls = []

        def recorded(function):
            return lambda x: calls.append(function.__name__) or function(x)

        register(
            SimpleNamespace(name="two", li2=recorded(polylogs.li2), li3=recorded(polylogs.li3))
        )
        return calls

    def test_every_word_agrees_with_the_general_method(self, calls):
        x = np.array([0, 1e-12, *np.linspace(0.01, 0.99, 30), 1 - 1e-12, 1, math.nan])
        ours, theirs = hpl_table(3, x).array, hpl_table(3, x, backend="two").array
        finite = np.isfinite(ours)
        np.testing.assert_array_equal(theirs[~finite], ours[~finite])
        # Next to 0 and 1, terms with the square of a logarithm cancel.
        log = np.log(np.where(x * (1 - x) > 0, x * (1 - x), 1))
        allowed = 1e-14 * np.maximum(1, abs(ours)) + 2e-16 * log**2
        assert (abs(theirs[finite] - ours[finite]) <= allowed[finite]).all()

    def test_really_calls_them(self, calls, register):
        hpl((0, -1, 1), 0.3, backend="two")
        assert set(calls) == {"li2", "li3"}
        register(SimpleNamespace(name="off", li2=polylogs.li2, li3=lambda x: 2 * polylogs.li3(x)))
        assert hpl((3,), 0.3, backend="off") == pytest.approx(2 * polylogs.li3(0.3))

    @pytest.mark.parametrize(("word", "x"), [((0, 0, 0, 1), 0.5), ((1,), [0.5, 2]), ((1,), 1j)])
    def test_refuses_the_rest(self, calls, word, x):
        with pytest.raises(NotImplementedError, match=r"'two'.*\bc, .*mpmath"):
            hpl(word, x, backend="two")


def test_plugin_gets_one_word_at_a_time(register):
    seen = []
    register(SimpleNamespace(name="mine", hpl=lambda word, x: seen.append(word) or x * len(word)))
    assert nielsen([0, 1, 1, 0], [0, 2, 2, 1], [5, 6, 7, 8], backend="mine").tolist() == [
        1,
        18,
        21,
        8,
    ]
    assert hpl((-2,), 1.0, backend="mine") == 2
    assert seen == [(1,), (0, 1, 1), (0, -1)]


def test_threads_share_the_cache():
    z, fresh = np.array([0.3, 0.7, -5, 1j, 2 + 2j]), words(9, 40, seed=77)
    with ThreadPoolExecutor(4) as pool:
        results = list(
            pool.map(lambda _: [hpl(word, np.tile(z, 200))[:5] for word in fresh], range(4))
        )
    for result in results:
        assert_same_bits(result, [hpl(word, z) for word in fresh])


def test_cache_is_bounded_and_refills():
    pytest.importorskip("resource")
    code = """
        import resource, sys, numpy as np, polylogs
        unit = 2**20 if sys.platform == "darwin" else 1024
        peak = lambda: resource.getrusage(0).ru_maxrss / unit
        first, before = polylogs.hpl((1, 0, -1), 9j), peak()
        polylogs.hpl_table(8, [9j, -9 + 1j])  # expansions of over 100 MB
        print(peak() - before < 48, first == polylogs.hpl((1, 0, -1), 9j))
    """
    assert run_python(code) == "True True"


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: hpl((1, 0.5), 0.3), ValueError, "must be an integer, not 0.5"),
        (lambda: hpl((1, math.nan), 0.3), ValueError, "must be an integer"),
        (lambda: hpl((INF,), 0.3), ValueError, "must be an integer"),
        (lambda: hpl((1, "0"), 0.3), TypeError, "must be an integer"),
        (lambda: hpl([[1], 0], 0.3), TypeError, "must be an integer"),
        (lambda: hpl(1, 0.3), TypeError, "must be a sequence"),
        (lambda: hpl("101", 0.3), TypeError, "must be a sequence"),
        (lambda: hpl({0, 1}, 0.3), TypeError, "must be a sequence"),
        (lambda: hpl((1,) * 33, 0.3), ValueError, "weight of 33 is past the limit"),
        (lambda: hpl((10**30,), 0.3), ValueError, "past the limit"),
        (lambda: hpl(range(10**12), 0.3), ValueError, "past the limit"),
        (lambda: hpl((1,), 2, side="up"), ValueError, "side must be"),
        (lambda: nielsen(17, 16, 0.3), ValueError, "past the limit"),
        (lambda: nielsen(-1, 2, 0.3), ValueError, "must be from 0"),
        (lambda: nielsen(1.5, 2, 0.3), ValueError, "must be an integer"),
        (lambda: nielsen(math.nan, 2, 0.3), ValueError, "must be integers"),
        (lambda: hpl_table(13, 0.3), ValueError, "past the limit"),
        (lambda: hpl_table(-1, 0.3), ValueError, "not be negative"),
        (lambda: hpl_table(2, 0.3, alphabet=[0, 2]), ValueError, "some of -1, 0 and 1"),
        (lambda: hpl_table(2, 0.3, alphabet=itertools.count()), ValueError, "some of"),
        (lambda: hpl_table(2, [0.3], out=np.empty((2, 12, 1))), ValueError, "out has shape"),
    ],
)
def test_bad_call(call, error, message):
    with pytest.raises(error, match=message):
        call()
