"""Every kernel, on every instruction set, from both compilers."""

import itertools
from functools import cache

import numpy as np
import pytest

from polylogs._contract.catalog import METHODS
from polylogs.conformance import assert_conforms

from .builds import BUILDS, INSTRUCTION_SETS, X86
from .driver import C_KERNELS, encode
from .samples import arguments, assert_same_bits, samples, slices

pytestmark = pytest.mark.parametrize(
    ("build", "isa"),
    [(build, isa) for build in BUILDS for isa in INSTRUCTION_SETS[build.machine]],
    ids=str,
)


@pytest.fixture
def driver(start, build, isa):
    with start(build) as driver:
        if isa == "avx512" and isa not in driver.available:
            pytest.skip("neither this CPU nor qemu has AVX-512")
        yield driver


def scalar_like(build, isa):
    """The scalar x86 instruction set that has the same bits: the one with FMA, or without."""
    return "scalar" if build.machine == "x86_64" and isa in ("sse2", "scalar") else "scalar-fma"


@pytest.fixture(scope="module")
def scalar_results(start):
    """What gcc's scalar x86 code gives for `samples(name)`."""

    @cache
    def results(name, isa):
        with start(X86) as driver:
            return [driver.run(isa, name, argument, order) for order, argument in samples(name)]

    return results


@pytest.fixture
def cases(scalar_results, build, isa, name):
    return zip(samples(name), scalar_results(name, scalar_like(build, isa)), strict=True)


def test_conforms(driver, build, isa):
    if isa == "scalar" and build.machine == "aarch64":
        pytest.skip("it is slow under qemu, and has the bits of neon")
    # The kit's hard loop integrals take minutes under qemu or a sanitizer.
    names = [name for name in C_KERNELS if build is X86 or not METHODS[name].function.is_loop]
    assert_conforms(driver.backend(isa, names))


@pytest.mark.parametrize("name", C_KERNELS)
def test_bits_match_scalar_x86(driver, isa, name, cases):
    for (order, argument), expected in cases:
        actual = driver.run(isa, name, argument, order)
        assert_same_bits(actual, expected, argument, f"order {order}")


@pytest.mark.parametrize("name", [name for name in C_KERNELS if METHODS[name].function.cost < 1000])
def test_bits_do_not_depend_on_length_or_on_writing_in_place(driver, isa, name, cases):
    placements = (False,) if METHODS[name].function.is_multivariate else (False, True)
    for ((order, argument), expected), parts in zip(cases, slices(name), strict=True):
        for part, in_place in itertools.product(parts, placements):
            actual = driver.run(isa, name, argument[part], order, in_place)
            context = f"{order=}, {part=}, {in_place=}"
            assert_same_bits(actual, expected[part], argument[part], context)


@pytest.mark.parametrize("name", ["hpl", "hpl_complex"])
def test_a_table_has_the_bits_of_single_words(start, driver, build, isa, name):
    random = np.random.default_rng(0)
    z = random.permutation(np.concatenate(arguments(name)))[:260]  # more than a block
    # More than a batch, with mixed weights and repeats. They are new to this driver's cache.
    words = [encode(random.integers(-1, 2, weight)) for weight in random.integers(0, 5, 70)]
    with start(X86) as reference:
        expected = [reference.run(scalar_like(build, isa), name, z, word) for word in words]
    for rows, count, gap in [
        (70, 260, 3),
        (65, 9, 0),
        (64, 1, 1),
        (1, 17, 0),
        (3, 0, 2),
        (0, 5, 0),
    ]:
        table = driver.table(isa, name, words[:rows], z[:count], gap)
        for word, actual, row in zip(words, table, expected, strict=False):
            assert_same_bits(actual, row[:count], z[:count], f"{word=}, {rows=}, {count=}")
