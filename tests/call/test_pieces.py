"""How a long call is cut up: for its orders, for its memory, and for Ctrl-C."""

import itertools
import signal
import threading
import tracemalloc
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs_backends import c
from tests.support import assert_same_bits, run_python

COMPILED = c.for_isa(c.instruction_sets()[0])
ORDERS, Z = np.linspace(1.01, 4.99, 700), np.linspace(-2, 0.9, 6)
LAYOUTS = {
    "orders last": (ORDERS, Z[:, None]),
    "orders first": (ORDERS[:, None], Z),
    "orders between": (ORDERS[:, None], Z.reshape(2, 1, 3)),
    "a mesh": np.meshgrid(ORDERS, Z),
    "tiled": (np.tile(ORDERS, 6), np.repeat(Z, 700)),
    "few orders, long rows": (ORDERS[:3], np.linspace(-2, 1, 150_000)[:, None]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_elements_of_an_order_come_together(register, layout):
    seen = []

    def into(s, x, out):
        seen.extend(order for order, _ in itertools.groupby(s.tolist()))
        out[:] = s + 10 * x

    s, z = LAYOUTS[layout]
    name = register(SimpleNamespace(name="mine", polylog_fractional_into=into))
    assert_same_bits(polylogs.polylog(s, z, backend=name), s + 10 * z)
    assert len(list(itertools.groupby(seen))) == np.unique(s).size


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("s", [np.array([3, -1, 7]), np.array([2.5, 2, -0.5, np.nan, 2.5])])
def test_sorting_by_order_changes_no_bit(s, workers):
    z = np.random.default_rng(0).uniform(-3, 3, (4, 9000, 1))
    expected = np.concatenate([polylogs.polylog(n, z, side="above") for n in s], axis=2)
    assert_same_bits(polylogs.polylog(s, z, side="above", workers=workers), expected)
    spread = np.repeat(z, s.size, axis=2) + 0j
    assert_same_bits(polylogs.polylog(s, spread, side="above", out=spread), expected)


@pytest.mark.parametrize("function", [polylogs.multiple_polylog, polylogs.gpl])
def test_memory_beside_out_does_not_grow(function):
    x = np.linspace(0.1, 0.2, 200_000)
    arguments = ((x,), 0.01) if function is polylogs.gpl else ((2, 1), (x, 0.1))
    out = function(*arguments)
    tracemalloc.start()
    try:
        function(*arguments, out=out)
        assert tracemalloc.get_traced_memory()[1] < x.nbytes / 4
    finally:
        tracemalloc.stop()


def test_ctrl_c_waits_for_no_other_thread_of_a_slow_backend():
    """The other thread never ends, and the call would take its time limit."""
    code = """
        import threading, types, numpy as np, polylogs
        other_has_begun = threading.Event()

        def li3_scalar(x):
            if threading.current_thread() is threading.main_thread():
                other_has_begun.wait()
                raise KeyboardInterrupt
            other_has_begun.set()
            threading.Event().wait()

        polylogs.register_backend(types.SimpleNamespace(name="slow", li3_scalar=li3_scalar))
        out = np.zeros(20_000)
        try:
            polylogs.li3(np.ones(20_000), backend="slow", workers=2, out=out)
        except KeyboardInterrupt:
            print(out.any())
    """
    assert run_python(code) == "False"


def test_after_an_interruption_other_threads_do_little_more(register):
    calls = []

    def li3_scalar(x):
        calls.append(x)
        if len(calls) == 5:
            raise KeyboardInterrupt
        return x

    name = register(SimpleNamespace(name="mine", li3_scalar=li3_scalar))
    with pytest.raises(KeyboardInterrupt):
        polylogs.li3(np.ones(200_000), backend=name, workers=2)
    assert len(calls) < 50_000


def random_words(count, weight):
    return tuple(map(tuple, np.random.default_rng(0).integers(11, size=(count, weight)).tolist()))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
def test_signals_are_handled_while_a_large_set_is_planned():
    """The fifth stops it. Reading the words takes three at most, and a deaf call would get one."""
    words, count = random_words(300_000, 12), itertools.count(1)

    def handler(*_):
        if next(count) == 5:
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGVTALRM, handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.005, 0.005)
        with pytest.raises(KeyboardInterrupt):
            COMPILED.gpl_plan(words)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def test_ctrl_c_stops_the_piece_of_a_set_that_another_thread_has_begun(register):
    """With the letters on the path, that piece would take seconds."""
    words, other_has_begun, finished = random_words(50_000, 10), threading.Event(), []
    compiled = COMPILED.gpl_plan(words)

    def plan(*arguments):
        if threading.current_thread() is threading.main_thread():
            other_has_begun.wait()
            raise KeyboardInterrupt
        other_has_begun.set()
        finished.append(compiled(*arguments))

    mine = SimpleNamespace(name="mine", gpl_into=COMPILED.gpl_into, gpl_plan=lambda _: plan)
    letters, z = np.linspace(0.01, 0.9, 11).tolist(), np.ones(16)
    with pytest.raises(KeyboardInterrupt):
        polylogs.GplSet(words)(letters, z, backend=register(mine), workers=2)
    assert not finished
