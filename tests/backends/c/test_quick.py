"""The compiled quick entries give what the general path gives: the bits, the type or the error."""

import random
import sys
import sysconfig
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs._contract import parameters
from polylogs._contract.catalog import FUNCTIONS
from polylogs_backends import c
from tests.support import assert_same_bits, run_python

(C,) = c.polylogs_get_backends()
NUMBERS = [0.3, -2.5, 1.0, 7.25, 0.0, -0.0, 1e300, np.inf, np.nan]
INTEGER_TYPES = [int, np.int64, np.int32, np.uint8, float, np.float32, np.array]
DTYPES = ["f8", "f8", "f8", "c16", "f4", "c8", "i8", "i2", "u1", "?", "f2", ">f8"]


def point(draw):
    x, size = draw.choice(NUMBERS), draw.choice([1, 3, 3, 3, 0])
    values = np.array([draw.choice([0.3, 2.5, 1.0, 7.25]) for _ in range(2 * size)])
    values = values.astype(draw.choice(DTYPES))
    return draw.choice(
        [
            *(x, x, np.float64(x), complex(x, draw.choice([0.0, -0.0, 1.5])), np.complex128(x)),
            *(2, -1, True, 2**70, np.int16(3), np.uint64(2), np.float32(0.3), np.complex64(2 - 1j)),
            *(np.array(x), values[:size], values[::2], values[::-2], values.reshape(2, size)),
            *(values.reshape(size, 2).T, values[:size].tolist(), (x, 2, 1j), [np.float32(1), 2, 3]),
            *([[x], [1.5]], None),
        ]
    )


def integer(draw, choices):
    n = draw.choice(choices)
    kind = draw.choice(INTEGER_TYPES)
    return kind(n) if kind is not np.uint8 or 0 <= n < 256 else n


def argument(draw, parameter, count):
    collect = draw.choice([tuple, tuple, list])
    match parameter:
        case parameters.Count():
            return integer(draw, [0, 1, 2, 3, -1, 11])
        case parameters.Order():
            odd = [0.5, np.float64(-0.25), np.float32(1.5), np.nan, np.inf, 2**53 + 1, [2], -1.0]
            return draw.choice([integer(draw, [2, 3, 1, 0, -3, 9, -101]), draw.choice(odd)])
        case parameters.HarmonicWord() | parameters.Composition():
            return collect(integer(draw, [1, 1, 1, 2, 2, 0, -1, 9]) for _ in range(count))
        case parameters.MaxWeight():
            return integer(draw, [0, 1, 2, 2, -1])
        case parameters.Alphabet():
            return draw.choice([(-1, 0, 1), {0, 1}, [1, 1], (1, -1), (2,), ()])
        case parameters.Signs():
            signs = collect(integer(draw, [1, -1, 1, -1, 0]) for _ in range(count))
            return draw.choice([None, None, signs, signs, -1, (1, 1, 1, 1), True, np.True_])
        case parameters.Switch():
            return draw.choice([False, False, True, np.True_, 1])
        case parameters.Invariant():
            return draw.choice([point(draw), *[0.5, 2, np.float64(3)] * 3])
        case parameters.Selector():
            odd = [integer(draw, [1, 2]), -1, parameter.most + 1, True, np.True_]
            return draw.choice([*range(parameter.most + 1)] * 8 + odd)
        case parameters.Points():
            return collect(draw.choice([point(draw), 0.5, 1, 2j]) for _ in range(count))
    return point(draw)


def outcome(name, positional, keywords, backend):
    try:
        result = FUNCTIONS[name].public(*positional, **keywords, backend=backend)
    except (TypeError, ValueError, RuntimeWarning) as error:
        return type(error)
    return result.array if FUNCTIONS[name].has_rows else result


@pytest.fixture
def backends(register):
    """`c` with a count of its answers, and `c` without its quick entries."""
    answers = []

    def counted(entry):
        def count(*arguments):
            result = entry(*arguments)
            answers.extend([] if result is NotImplemented else [1])
            return result

        return count

    quick = {key: counted(entry) for key, entry in vars(C).items() if key.endswith("_quick")}
    plain = {key: item for key, item in vars(C).items() if key not in quick}
    register(SimpleNamespace(**{**plain, **quick, "name": "quick"}))
    register(SimpleNamespace(**{**plain, "name": "general"}))
    return answers


@pytest.mark.parametrize("name", FUNCTIONS)
def test_both_ways_agree(name, backends):
    draw, function = random.Random(name), FUNCTIONS[name]
    for _ in range(700 if function.cost < 1000 else 80):
        count, positional, keywords = draw.choice([0, 1, 2, 2, 3]), [], {}
        for parameter in function.parameters:
            value = argument(draw, parameter, count)
            if parameter.is_optional or parameter.name in ("qq", "mu2"):
                keywords[parameter.name] = value
            else:
                positional.append(value)
        if function.cut:
            keywords["side"] = draw.choice([None, None, None, "above", "below", "up"])
        keywords["workers"] = draw.choice([None] * 6 + [1, 2, -1, 0, True])
        expected = outcome(name, positional, keywords, "general")
        actual = outcome(name, positional, keywords, "quick")
        assert type(actual) is type(expected), (positional, keywords)
        if isinstance(expected, type):
            assert actual is expected, (positional, keywords)
            continue
        assert_same_bits(actual, expected)
        out = np.full(np.shape(expected), 7, expected.dtype)
        assert outcome(name, positional, {**keywords, "out": out}, "quick") is out
        assert_same_bits(out, expected)
    assert len(backends) > 20


@pytest.mark.parametrize(
    "call",
    [
        "li3(0.3)",
        "li3(np.float64(0.3), side='above')",
        "li2(2, workers=2)",
        "li4(np.array(0.3))",
        "li3(np.float32(0.3))",
        "li3([0.1, 2])",
        "li3(np.arange(8))",
        "polylog(2.5, 1j)",
        "clausen(np.int64(2), 1)",
        "nielsen(2, 2, 0.3)",
        "hpl([2, -1], 3.0, side='below')",
        "hpl_table(4, 0.3, alphabet={0, 1})",
        "gpl((np.arange(8.0), 2j), 9, i0=(1, -1))",
        "multiple_polylog((2, 1), (0.3, 0.4))",
    ],
)
def test_everyday_calls_are_answered(call, backends):
    with polylogs.use_backend("quick"):
        eval(call, {**vars(polylogs), "np": np})
    assert len(backends) == 1


@pytest.mark.parametrize("shift", [-3, 0, 3])
def test_out_may_overlap(shift):
    x = np.linspace(0.1, 3, 700)
    source, target = x[3:-3], x[3 + shift :][:694]
    expected = polylogs.li3(source.copy())
    assert_same_bits(polylogs.li3(source, out=target), expected)
    table = np.linspace(0.1, 3, 12).reshape(3, 4)
    expected = polylogs.hpl_table(1, table[1].copy()).array
    assert_same_bits(polylogs.hpl_table(1, table[1], out=table).array, expected)


def test_no_reference_is_kept_or_lost():
    x, out, word = np.ones(3), np.ones(3), (0, 1)
    # From Python 3.12 on NotImplemented is immortal, and its count means nothing.
    held = [x, out, word, *([NotImplemented] if sys.version_info < (3, 12) else [])]
    before = list(map(sys.getrefcount, held))
    for _ in range(100):
        (
            polylogs.hpl(word, x, out=out),
            polylogs.hpl(word, x),
            C.hpl_quick(word, x, None, word, None),
        )
    assert list(map(sys.getrefcount, held)) == before


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="the GIL guards lists")
@pytest.mark.parametrize(
    "call",
    [
        "C.li3_quick(shared, None, None, None)",
        # These two are refused, once they are read, so that nearly all the time goes into reading.
        "C.gpl_quick([shared], [1, 2], None, True, None, None)",
        "plan(shared, 1, None, True, None)",
    ],
)
def test_another_thread_may_change_a_list(call):
    """That frees its items while they are read. The process must not crash."""
    run_python(f"""
        import contextlib, threading
        from polylogs_backends import c

        (C,) = c.polylogs_get_backends()
        plan, shared = C.gpl_plan([(0, 1)]), []

        def change():
            for turn in range(10000):
                shared[:] = [2.5 + turn] * 5000 if turn % 2 else []
                sum(range(5000))

        (thread := threading.Thread(target=change)).start()
        while thread.is_alive():
            with contextlib.suppress(TypeError):
                {call}
    """)


@pytest.mark.parametrize("size", [1, 17, 1025, 3000])
@pytest.mark.parametrize("shift", [0, 1, -1, None])
@pytest.mark.parametrize(("dtype", "side"), [(np.float32, None), (np.complex64, "above")])
def test_single_precision_may_overlap_out(dtype, side, size, shift):
    store = np.linspace(-5, 5, size + 2).astype(dtype)
    x, out = store[1:-1], None if shift is None else store[1 + shift :][:size]
    expected = polylogs.li3(x.astype(np.result_type(x, float)), side=side).astype(dtype)
    assert_same_bits(polylogs.li3(x, side=side, backend="c", out=out), expected)
