"""GplSet: the shared walk against GiNaC and `mpmath`, gpl's conventions, and the facade."""

import itertools
import pickle
import tracemalloc
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import GplSet, gpl
from polylogs_backends import c

BOUND = 1e-13
NAN, INF = float("nan"), float("inf")


def all_words(letters, weight):
    return [w for n in range(weight + 1) for w in itertools.product(range(letters), repeat=n)]


def word_by_word(words, alphabet, z, i0=None, **options):
    shape = np.broadcast(z, *alphabet, *(i0 or ())).shape
    rows = [gpl([alphabet[k] for k in w], z, i0 and [i0[k] for k in w], **options) for w in words]
    return np.array([np.broadcast_to(row, shape) for row in rows])


def assert_within_bound(values, true, floor=1):
    is_finite = np.isfinite(true)
    for part in np.real, np.imag:
        np.testing.assert_array_equal(part(values[~is_finite]), part(true[~is_finite]))
    values, true = values[is_finite], true[is_finite]
    assert (abs(values - true) <= BOUND * np.maximum(floor, abs(true))).all()


def square(random, *shape):
    return random.uniform(-2, 2, shape) + 1j * random.uniform(-2, 2, shape)


@pytest.fixture(params=c.instruction_sets(), scope="module")
def isa(request):
    """The name of a backend for each instruction set."""
    source = c.for_isa(request.param)
    source.name = f"sets-{request.param}"
    if source.name not in polylogs.available_backends():
        polylogs.register_backend(source)
    return source.name


CONVENTIONS = {
    "trailing zeros and z as a letter": ((0, 1, -1, 0.5j), 1, None),
    "a complex z as a letter": ((0, 2 + 1j, 1 + 0.5j, 3), 2 + 1j, None),
    "a negative z": ((0, -0.5, -3, -2), -2, (1, -1, 1, 1)),
    "on the path": ((0.25, 0.5, 0.75, 0), 1, (1, -1, 1, -1)),
    "equal letters": ((0.5, 0.5, 0.0, -0.0), 1, None),
    "pinches": ((0.5, 0.5, 0.25, 1), 1, (1, -1, 1, 1)),
    "nearly a pinch": ((0.5 + 1e-12j, 0.5 - 1e-12j, 0, 2), 1, None),
    "crowded ends": ((1e-12, 1 - 1e-12, 1, 0), 1, None),
    "infinite and NaN letters": ((INF, NAN, 1, 0), 1, None),
    "out of range": ((1e-320, 1e305, 0.5, 0), 1, None),
    "a stuck path": ((1e-250j, 2, 0, -1), 1e200, None),
    "z is 0": ((0, 1, INF, NAN), 0, None),
    "z is infinite": ((0, 1, INF, 2), INF, None),
    "z is NaN": ((0, 1, 2, 3), NAN, None),
    "z is tiny": ((0, 1, 1e-310, 3e-310), 2e-310, None),
}


@pytest.mark.parametrize("regularize", [False, True])
@pytest.mark.parametrize("case", CONVENTIONS)
def test_the_conventions_are_those_of_gpl(case, regularize):
    alphabet, z, i0 = CONVENTIONS[case]
    words = all_words(4, 3)
    true = word_by_word(words, alphabet, z, i0, regularize=regularize)
    chosen = GplSet(words)
    assert_within_bound(chosen(alphabet, z, i0, regularize=regularize), true)
    for column in chosen(alphabet, np.full(9, z), i0, regularize=regularize).T:
        assert_within_bound(column, true)


@pytest.mark.parametrize("case", list(CONVENTIONS)[:6])
def test_against_exact_arithmetic(case):
    alphabet, z, i0 = CONVENTIONS[case]
    random = np.random.default_rng(len(case))
    chosen = GplSet(random.integers(4, size=weight) for weight in (1, 2, 3, 4, 4, 6, 9))
    true = chosen(alphabet, z, i0, regularize=True, backend="python")
    assert_within_bound(chosen(alphabet, z, i0, regularize=True), true)


def test_a_small_value_is_held_to_its_own_size_beside_a_nearer_letter():
    words = [(0,), (1,) * 12, (2, 1, 1, 3), (1, 2), (2, 2, 1, 1, 3, 1, 2, 3)]
    alphabet, z = (1e-9j, 2 + 1j, 0, -3), 1e-3
    true = word_by_word(words, alphabet, z, backend="python")
    assert_within_bound(GplSet(words)(alphabet, z), true, floor=0)


def test_bits_depend_on_neither_the_place_nor_the_lanes(isa):
    random = np.random.default_rng(1)
    words = all_words(11, 3)
    chosen = GplSet(words[k] for k in random.integers(len(words), size=300))
    alphabet = square(random, 11, 21)
    alphabet[:, :10] = abs(alphabet[:, :10]) + 1  # real throughout a vector, or in a part of one
    alphabet[:, 12:15] = alphabet[:, 12:15].real
    alphabet[3, ::2], alphabet[7, ::3], alphabet[5, 13], alphabet[2, 16] = 0, 1, INF, 1 - 1e-12
    whole = chosen(alphabet, 1, backend=isa)
    alone = np.transpose([chosen(point, 1, backend=isa) for point in alphabet.T])
    assert whole.tobytes() == alone.tobytes()
    assert whole[:, 3:].tobytes() == chosen(alphabet[:, 3:], 1, backend=isa).tobytes()
    if isa in ("sets-avx512", "sets-avx2", "sets-scalar-fma"):
        assert (
            whole.tobytes()
            == chosen(alphabet, 1, backend="sets-" + c.instruction_sets()[0]).tobytes()
        )
    assert_within_bound(whole, word_by_word(chosen.words, alphabet, 1))


@pytest.mark.parametrize(("letters", "weight", "count"), [(300, 3, 400), (3, 12, 900)])
def test_more_letters_or_tails_than_share_one_path(letters, weight, count):
    random = np.random.default_rng(letters)
    words, alphabet = random.integers(letters, size=(count, weight)), square(random, letters, 2)
    true = gpl(alphabet[words.T], 0.75)
    assert_within_bound(GplSet(words)(alphabet, 0.75), true)
    assert_within_bound(GplSet(words)(alphabet, [[0.75]])[:, 0], true)


def test_rows_broadcasting_and_types():
    chosen = GplSet([(1, 0), (), [1, 0], np.array([2])])
    assert (len(chosen), chosen.words) == (4, ((1, 0), (), (1, 0), (2,)))
    alphabet, z = (0, [[2.0], [0.25]], 1j, NAN), np.array([0.5, 1, 3])
    i0 = (1, np.array([1, -1, 1]), -1, 1)
    values = chosen(alphabet, z, i0)
    assert (values.shape, values.dtype) == ((4, 2, 3), complex)
    assert_within_bound(values, word_by_word(chosen.words, alphabet, z, i0))
    assert np.array_equal(chosen(alphabet, z, -1), chosen(alphabet, z, [-1] * 4))
    assert np.array_equal(chosen((0, 0.5, 2), 1, -1), chosen((0, 0.5, 2), 1).conj())
    assert chosen((0, 2, 3), np.float32([0.5])).dtype == np.complex64
    assert chosen((0, 2, 3), np.empty((0, 2))).shape == (4, 0, 2)
    assert GplSet([])((), [1, 2]).shape == (0, 2)
    assert GplSet([()])((), 2).tolist() == [1]
    masked = chosen((0, np.ma.array([2, 3], mask=[0, 1]), 3), 1)
    assert masked.mask.tolist() == [[False, True]] * 4


def test_out_and_workers():
    chosen, z = GplSet(all_words(3, 3)), np.linspace(0.1, 3, 4001) + 0j
    expected = chosen((0, 1, 2j), z)
    for out in np.empty_like(expected)[::-1], np.empty_like(expected, order="F"):
        assert chosen((0, 1, 2j), z, out=out, workers=2) is out
        assert np.array_equal(out, expected)
    for workers in None, 2:
        out = np.tile(z, (len(chosen), 1))
        assert np.array_equal(chosen((0, 1, 2j), out[5], out=out, workers=workers), expected)
    with pytest.raises(ValueError, match=r"out has shape \(4001,\)"):
        chosen((0, 1, 2j), z, out=z)


def test_memory_does_not_grow_with_the_points():
    chosen, z = GplSet([(0,), (1, 0)]), np.linspace(0.01, 0.1, 300_000)
    out = np.empty((2, len(z)), complex)
    tracemalloc.start()
    chosen((2, 3), z, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2e6


def test_exact_numbers_and_high_weights():
    chosen = GplSet([(1,), (0, 1), ()])
    with mpmath.workdps(40):
        values = chosen((0, mpmath.mpf(3)), "1/2")
        sixth = mpmath.mpf(1) / 6
        true = [mpmath.log(1 - sixth), -mpmath.polylog(2, sixth), 1]
        assert all(type(value) is mpmath.mpc for value in values)
        assert max(abs(values - true)) < 1e-39
    heavy = GplSet([(0,) * 13 + (1,), (1,)])
    true = np.array([-complex(mpmath.polylog(14, 0.5)), np.log(0.5)])
    assert_within_bound(heavy((0, 2), 1), true)
    with pytest.raises(ValueError, match="weight of 14 is past the limit of 12"):
        heavy((0, 2), 1, backend="c")


def test_pickles_hold_only_the_words():
    chosen = GplSet(all_words(2, 2))
    values = chosen((0, 2), 0.5)
    assert b"_functions" not in pickle.dumps(chosen)
    assert np.array_equal(pickle.loads(pickle.dumps(chosen))((0, 2), 0.5), values)


def test_a_backend_with_only_gpl_or_with_a_plan():
    def method(letters, z, i0):
        return gpl(letters, z, i0, regularize=True, backend="c")

    def gpl_plan(words):
        made.append(words)

        def plan(alphabet, z, i0, regularize, out):
            assert i0 is None or {*map(type, i0)} == {int}
            out[...] = word_by_word(words, alphabet, z, i0, regularize=regularize, backend="c")

        return plan

    made, chosen = [], GplSet(all_words(3, 2))
    polylogs.register_backend(SimpleNamespace(name="sets-bare", gpl=method))
    polylogs.register_backend(SimpleNamespace(name="sets-plan", gpl=method, gpl_plan=gpl_plan))
    arguments = (0, 1, 0.5), np.array([1, 2, 0.25]), (1, 1, np.array([1, -1, 1]))
    true = word_by_word(chosen.words, *arguments)
    for backend in "sets-bare", "sets-plan", "sets-plan":
        np.testing.assert_array_equal(chosen(*arguments, backend=backend), true)
    assert made == [chosen.words]
    with pytest.raises(NotImplementedError, match="has no gpl"):
        chosen(*arguments, backend="c-rational")


@pytest.mark.parametrize(
    ("words", "error", "text"),
    [
        ({(0,), (1,)}, TypeError, "in order"),
        (3, TypeError, "in order"),
        ([0, 1], TypeError, "word 0 of GplSet must be a sequence"),
        ([(0,), (0, -1)], ValueError, r"word 1 of GplSet is \(0, -1\)"),
        ([(10**6,)], ValueError, "from 0 to 999,999"),
        ([(0.5,)], ValueError, "each letter in word 0 of GplSet must be an integer"),
        ([(0,) * 65], ValueError, "weight of 65"),
        (itertools.repeat(()), ValueError, "at most 1,000,000 words"),
    ],
)
def test_bad_words(words, error, text):
    with pytest.raises(error, match=text):
        GplSet(words)


@pytest.mark.parametrize(
    ("alphabet", "options", "error", "text"),
    [
        ((1,), {}, ValueError, "has the letter 1, counted from 0, but the alphabet has only 1"),
        (2, {}, TypeError, "alphabet of GplSet must be a sequence"),
        (([1, 2], [1, 2, 3]), {}, ValueError, "do not broadcast"),
        ((1, 2), {"i0": [1]}, ValueError, "one sign for each of the 2 letters"),
        ((1, 2), {"i0": [1, 0]}, ValueError, "must be 1 or -1"),
        ((1, 2), {"i0": True}, ValueError, "must be 1 or -1"),
        ((1, 2), {"regularize": 1}, TypeError, "True or False"),
        ((1, 2), {"workers": 0}, ValueError, "workers"),
        ((1, np.broadcast_to(2.0, 10**12)), {}, MemoryError, "1,000,000,000,000 points"),
    ],
)
def test_bad_calls(alphabet, options, error, text):
    with pytest.raises(error, match=text):
        GplSet([(0, 1)])(alphabet, 0.5, **options)


@pytest.mark.parametrize("points", [1, 9])
def test_a_letter_on_the_path_leaves_other_words_real_and_their_tiny_parts(points):
    chosen, x = GplSet([(0, 1), (2,), (1, 3)]), np.full(points, 0.5)
    assert not chosen((2, 3, 0.1, 0), x)[[0, 2]].imag.any()
    # d/dx G(a, b; x) = G(b; x)/(x - a)
    slopes = chosen((2, 3, 0.1, 0), x + 1e-30j)[[0, 2]].imag / 1e-30
    np.testing.assert_allclose(slopes, [np.log1p(-x / 3) / (x - 2), np.log(x) / (x - 3)], 1e-13)
    on_cut = chosen((2, 3, -0.1, 0), -x)[2].imag
    np.testing.assert_allclose(on_cut, np.pi * np.log1p(x / 3), 1e-13)
