"""The public header, and the choice of an instruction set at run time."""

import pytest

from polylogs.conformance import assert_conforms

from .builds import ARM, BUILDS, INSTRUCTION_SETS, X86
from .driver import C_KERNELS
from .samples import assert_same_bits, samples

WITHOUT_FMA = ["sse2", "scalar"]
CPUS = {
    "qemu64": WITHOUT_FMA,  # the first x86-64
    "SandyBridge": WITHOUT_FMA,  # AVX
    "Opteron_G5": ["scalar-fma", *WITHOUT_FMA],  # FMA, but no AVX2
    "Haswell": ["avx2", "scalar-fma", *WITHOUT_FMA],
    "Haswell,-fma": WITHOUT_FMA,  # a hypervisor can hide any feature
    "Haswell,-xsave": WITHOUT_FMA,  # the operating system does not save AVX registers
}


def assert_header_runs_on(driver, isa):
    assert driver.chosen == isa
    for name in driver.in_header:
        for order, argument in samples(name)[::3]:
            argument = argument[:40]
            expected = driver.run(isa, name, argument, order)
            for route in ("array", "single"):
                actual = driver.run(route, name, argument, order)
                assert_same_bits(actual, expected, argument, f"{route} {name}, order {order}")


def test_driver_has_every_kernel(start):
    with start(X86) as driver:
        assert sorted(driver.functions) == sorted(C_KERNELS)


@pytest.mark.parametrize("build", BUILDS, ids=str)
def test_header_uses_the_best_instruction_set(start, build):
    with start(build) as driver:
        ranking = INSTRUCTION_SETS[build.machine]
        assert driver.available in (ranking, [isa for isa in ranking if isa != "avx512"])
        assert_header_runs_on(driver, driver.available[0])


@pytest.mark.parametrize(("cpu", "offered"), CPUS.items(), ids=list(CPUS))
def test_older_x86_cpu(start, cpu, offered):
    # qemu stops the driver at an instruction that the CPU lacks.
    with start(X86, cpu) as driver:
        assert driver.available == offered
        assert driver.chosen == offered[0]
        for route in ("array", "single"):
            assert_conforms(driver.backend(route, ["li3"]))
        # check_kernels.py has judged their results; here they need only run.
        for name in C_KERNELS:
            for order, argument in samples(name)[::5]:
                driver.run(driver.chosen, name, argument[:9], order)


def test_oldest_arm_cpu(start):
    with start(ARM, "cortex-a53") as driver:
        assert_header_runs_on(driver, "neon")


@pytest.mark.parametrize(("build", "isa"), [(X86, "avx2"), (X86, "sse2"), (ARM, "scalar")], ids=str)
def test_environment_forces_an_instruction_set(start, build, isa):
    with start(build, forced_isa=isa) as driver:
        assert_header_runs_on(driver, isa)


@pytest.mark.parametrize("wanted", ["avx512", "neon", "sse", "sse2x", ""])
def test_absent_or_unknown_instruction_set_is_ignored(start, wanted):
    with start(X86, "Haswell", forced_isa=wanted) as driver:
        assert driver.chosen == "avx2"
