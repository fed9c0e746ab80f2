"""A result depends on its own argument alone, and the kernels are true ufuncs."""

import pickle
import zlib
from functools import partial

import numpy as np
import pytest

import polylogs
from polylogs_backends import c
from tests.support import (
    C_BACKENDS,
    WITH_FMA,
    assert_same_bits,
    mixed_complex,
    mixed_reals,
    run_python,
)

# A function of one array, and arguments that reach all of its methods.
CASES = {
    "li3": (polylogs.li3, mixed_reals),
    "complex li2": (polylogs.li2, mixed_complex),
    "complex li3": (polylogs.li3, mixed_complex),
    **{f"Li_{n}": (partial(polylogs.polylog, n), mixed_reals) for n in (-5, 1, 7, 70)},
    **{f"complex Li_{n}": (partial(polylogs.polylog, n), mixed_complex) for n in (-4, 1, 8, 70)},
    "H": (partial(polylogs.hpl, (1, 1, 0, -1, 1, -1, 0, 0)), mixed_reals),
    "complex H": (partial(polylogs.hpl, (-1, 0, 1, 0)), mixed_complex),
    **{f"Li_{s}": (partial(polylogs.polylog, s), mixed_reals) for s in (-2.5, 1.5)},
    **{f"complex Li_{s}": (partial(polylogs.polylog, s), mixed_complex) for s in (-2.5, 0.3)},
    "F": (partial(polylogs.fermi_dirac, 0.5), mixed_reals),
    "complex B": (partial(polylogs.bose_einstein, 2), mixed_complex),
    "inverse B": (partial(polylogs.bose_einstein_inverse, 0.5), mixed_reals),
    "inverse F": (partial(polylogs.fermi_dirac_inverse, 0.5), mixed_reals),
    "Cl_2": (partial(polylogs.clausen, 2), mixed_reals),
    "Sl_4": (partial(polylogs.glaisher, 4), mixed_reals),
}


@pytest.fixture(params=CASES)
def case(request):
    return CASES[request.param]


def test_instruction_sets_with_fma_give_the_same_bits(case):
    function, arguments = case
    x = arguments(20_000)
    results = [function(x, backend=backend) for backend in WITH_FMA]
    if len(results) < 2:
        pytest.skip("this CPU has fewer than two instruction sets with FMA")
    for result in results[1:]:
        assert_same_bits(result, results[0])


@pytest.mark.parametrize("backend", C_BACKENDS)
class TestIndependence:
    def test_of_neighbours(self, case, backend):
        """Sorted, whole blocks take one method; shuffled, every vector is mixed."""
        function, arguments = case
        x = arguments(6000)
        ranking = np.argsort(x)
        assert_same_bits(
            function(x[ranking], backend=backend), function(x, backend=backend)[ranking]
        )

    def test_of_position_and_length(self, case, backend):
        function, arguments = case
        x = arguments(600)
        expected = function(x, backend=backend)
        for length in [*range(20), 127, 128, 129, 255, 256, 257, 513]:
            part = slice(length % 9, length % 9 + length)
            assert_same_bits(function(x[part], backend=backend), expected[part])

    def test_of_scalar_or_array(self, case, backend):
        function, arguments = case
        x = arguments(500)
        one_by_one = [function(item, backend=backend) for item in x.tolist()]
        assert_same_bits(one_by_one, function(x, backend=backend))

    def test_of_stride_and_place(self, case, backend):
        function, arguments = case
        x = arguments(3000)
        expected = function(x, backend=backend)
        assert_same_bits(function(x[::-2], backend=backend), expected[::-2])
        assert_same_bits(function(x, backend=backend, out=x), expected)


def test_thread_count_changes_no_bit(case):
    function, arguments = case
    # More than one piece.
    x = np.resize(arguments(5000), 20_001 if arguments is mixed_complex else 140_001)
    assert_same_bits(function(x, workers=2), function(x))


@pytest.mark.parametrize("workers", [3, -1])
def test_other_thread_counts(workers):
    x = mixed_reals(400_001)
    assert_same_bits(polylogs.li3(x, workers=workers), polylogs.li3(x))


def test_no_floating_point_warning_escapes(case):
    function, arguments = case
    x = arguments(2000)
    with np.errstate(all="raise"):
        assert function(x).shape == x.shape


def test_kernel_is_a_ufunc():
    assert isinstance(c.li3, np.ufunc)
    assert pickle.loads(pickle.dumps(c.li3)) is c.li3
    out = np.zeros(2)
    c.li3([0.5, 2], out=out, where=[False, True])
    assert out.tolist() == [0, polylogs.li3(2)]


def test_best_instruction_set_is_the_default():
    code = "from polylogs_backends import c; print(c.polylogs_get_backends()[0].isa)"
    assert run_python(code) == c.instruction_sets()[0]


@pytest.mark.parametrize("isa", c.instruction_sets())
def test_environment_forces_an_instruction_set(isa):
    code = """
        import polylogs, zlib, numpy as np
        from polylogs_backends import c
        x = np.linspace(-300, 300, 100_000)
        print(c.polylogs_get_backends()[0].isa, zlib.crc32(polylogs.li3(x)))
    """
    expected = zlib.crc32(polylogs.li3(np.linspace(-300, 300, 100_000), backend=f"c-{isa}"))
    assert run_python(code, POLYLOGS_ISA=isa) == f"{isa} {expected}"


def test_unavailable_instruction_set_is_an_error_not_a_fallback():
    code = """
        import polylogs
        try:
            polylogs.li3(0.5)
        except ValueError as error:
            print(error)
    """
    message = run_python(code, POLYLOGS_ISA="altivec")
    assert "POLYLOGS_ISA is 'altivec'" in message
    assert ", ".join(c.instruction_sets()) in message
