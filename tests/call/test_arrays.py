"""What the facade accepts, gives back and refuses."""

import pickle
import tracemalloc

import numpy as np
import pytest

import polylogs
from polylogs import li3
from tests.support import assert_same_bits

X = np.linspace(-3, 3, 24)


@pytest.fixture(params=["c", "c-rational", "python", "mpmath"])
def backend(request):
    with polylogs.use_backend(request.param):
        yield request.param


@pytest.mark.usefixtures("backend")
class TestInput:
    @pytest.mark.parametrize("one", [1, 1.0, True, np.float64(1), np.int8(1), np.array(1.0)])
    def test_scalar_gives_scalar(self, one):
        assert type(li3(one)) is np.float64
        assert li3(one) == 1.2020569031595942

    @pytest.mark.parametrize("dtype", [np.int8, np.uint16, np.int64, np.uint64, bool, object])
    def test_integers_give_float64(self, dtype):
        assert_same_bits(li3(np.array([0, 1], dtype)), li3(np.array([0.0, 1.0])))

    def test_sequences(self):
        assert_same_bits(li3([[1, 0.5], (2, 10**30)]), li3(np.array([[1, 0.5], [2, 1e30]])))
        assert_same_bits(li3(range(3)), li3(np.arange(3.0)))

    @pytest.mark.parametrize("dtype", [np.float32, np.float16])
    def test_single_precision_stays_so(self, dtype):
        x = X.astype(dtype)
        assert_same_bits(li3(x), li3(x.astype(float)).astype(np.float32))
        assert type(li3(x[3])) is np.float32

    @pytest.mark.parametrize("shape", [(0,), (3, 0), (1,), (1, 1)])
    def test_degenerate_shapes(self, shape):
        assert_same_bits(li3(np.ones(shape)), np.full(shape, li3(1.0)))

    @pytest.mark.parametrize(
        "view",
        [
            lambda a: a[::-1],
            lambda a: a[1::5],
            lambda a: a.reshape(4, 6).T,
            lambda a: a.reshape(2, 3, 4)[:, ::-2, 1:],
            lambda a: np.broadcast_to(a[:3], (2, 3)),
        ],
    )
    def test_views(self, view):
        assert_same_bits(li3(view(X)), view(li3(X)))

    def test_fortran_order_is_kept(self):
        assert li3(np.asfortranarray(X.reshape(4, 6))).flags.f_contiguous

    @pytest.mark.parametrize("dtype", [">f8", "<f8"])
    def test_byte_order_and_alignment(self, dtype):
        x, out = (np.zeros(8 * X.size + 1, np.uint8)[1:].view(dtype) for _ in range(2))
        x[...] = X
        assert not x.flags.aligned
        assert_same_bits(li3(x), li3(X))
        np.testing.assert_array_equal(li3(x, out=out), li3(X))

    def test_masked_array(self):
        x = np.ma.masked_greater(X, 1)
        result = li3(x)
        assert_same_bits(result.mask, x.mask)
        assert_same_bits(result.compressed(), li3(x.compressed()))
        result[0] = np.ma.masked
        assert not x.mask[0]

    def test_masked_constant(self):
        assert li3(np.ma.masked) is np.ma.masked


@pytest.mark.usefixtures("backend")
class TestOut:
    def test_is_returned(self):
        out = np.empty_like(X)
        assert li3(X, out=out) is out
        assert_same_bits(out, li3(X))
        assert li3(X, out=(out,)) is out

    @pytest.mark.parametrize("shape", [(), (3,)])
    def test_takes_a_scalar(self, shape):
        out = np.empty(shape)
        assert li3(0.5, out=out) is out
        assert (out == li3(0.5)).all()

    def test_wider_than_the_input_gets_every_digit(self):
        x = X.astype(np.float32)
        assert_same_bits(li3(x, out=np.empty_like(X)), li3(x.astype(float)))

    def test_masked(self):
        x = np.ma.masked_greater(X, 1)
        expected = li3(x)
        assert li3(x, out=np.empty_like(X)).tolist() == expected.tolist()
        assert li3(x, out=x) is x
        assert x.tolist() == expected.tolist()
        assert not li3(X, out=x).mask.any()

    @pytest.mark.parametrize(
        ("out", "error", "message"),
        [
            ([0.0] * 24, TypeError, "NumPy array"),
            (np.zeros(24, int), TypeError, "int64"),
            (np.zeros(24, np.float32), TypeError, "float32"),
            (np.zeros(24, complex), TypeError, "complex128"),
            (np.zeros(23), ValueError, "shape"),
            (np.zeros((24, 1)), ValueError, "shape"),
            (np.frombuffer(bytes(8 * 24)), ValueError, "read-only"),
            (np.lib.stride_tricks.as_strided(np.zeros(1), (24,), (0,)), ValueError, "share"),
        ],
    )
    def test_wrong_one_is_refused_untouched(self, out, error, message):
        with pytest.raises(error, match=message):
            li3(X, out=out)
        assert not np.any(out)


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (np.s_[:], np.s_[:]),
        (np.s_[:-1], np.s_[1:]),
        (np.s_[1:], np.s_[:-1]),
        (np.s_[:], np.s_[::-1]),
        (np.s_[::2], np.s_[1::2]),
        (np.s_[:1], np.s_[:]),
    ],
)
@pytest.mark.parametrize(
    ("backend", "size", "workers"),
    [("c", 1000, None), ("c", 300_000, None), ("c", 300_000, 2), ("python", 50, 3)],
)
def test_overlapping_out(source, target, backend, size, workers):
    x = np.linspace(-3000, 3000, size)
    expected = np.broadcast_to(li3(x[source], backend=backend), x[target].shape)
    li3(x[source], out=x[target], backend=backend, workers=workers)
    assert_same_bits(x[target], expected)


@pytest.mark.parametrize("shape", [(600, 500), (3, 100_000), (150_000, 2), (2, 1, 150_000)])
@pytest.mark.parametrize("order", "CF")
def test_large_arrays_are_cut_along_any_axis(shape, order):
    flat = np.linspace(-3, 3, 300_000)
    x = np.asarray(flat.reshape(shape), order=order)
    assert_same_bits(li3(x, workers=2).ravel(), li3(flat))


@pytest.mark.parametrize("dtype", ["f8", "f4", "i8", ">f8"])
@pytest.mark.parametrize("step", [1, 2])
def test_out_makes_no_large_temporary(dtype, step):
    x, out = np.ones(2_000_000, dtype)[::step], np.empty(2_000_000)[::step]
    li3(1.0)
    tracemalloc.start()
    li3(x, out=out, workers=2)
    li3(out, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_000_000


@pytest.mark.parametrize(
    ("argument", "error"),
    [
        (None, TypeError),
        ([1.0, None], TypeError),
        (b"0.5", TypeError),
        ({0.5}, TypeError),
        (np.datetime64("2020-01-01"), TypeError),
        (np.timedelta64(1, "s"), TypeError),
        ("half", ValueError),
        ("", ValueError),
        ([0.5, "x"], ValueError),
        ([[1], [1, 2]], ValueError),
        (10**400, ValueError),
    ],
)
@pytest.mark.parametrize("name", [None, "c", "mpmath"])
def test_non_numbers_are_refused(argument, error, name):
    with pytest.raises(error):
        li3(argument, backend=name)


@pytest.mark.parametrize(
    ("workers", "error"),
    [(0, ValueError), (-10_000, ValueError), (1.0, TypeError), ("2", TypeError), (True, TypeError)],
)
@pytest.mark.parametrize("argument", [0.5, X])
def test_bad_workers(workers, error, argument):
    with pytest.raises(error, match="workers"):
        li3(argument, workers=workers)


def test_functions_can_be_sent_to_other_processes():
    assert pickle.loads(pickle.dumps(li3)) is li3
