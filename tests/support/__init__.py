"""What several test modules share."""

import os
import subprocess
import sys
import textwrap

import numpy as np

from polylogs._registry.registry import registry
from polylogs.conformance._measure import Truth
from polylogs_backends import c
from tools import oracle

BUILT_IN = ["c", "c-exact", "c-rational", "mpmath", "python"]
C_BACKENDS = [f"c-{isa}" for isa in c.instruction_sets()]
# On x86 the plain scalar kernel has no FMA either.
WITHOUT_FMA = ["c-sse2", "c-scalar"] if "c-sse2" in C_BACKENDS else []
WITH_FMA = [name for name in C_BACKENDS if name not in WITHOUT_FMA]


def backends_with(kernel):
    return [backend.name for backend in registry.backends() if kernel in backend.kernels]


def tolerance(backend, kernel, scale):
    """The absolute error that the backend promises for values of this modulus."""
    bound = registry.get(backend).accuracy(kernel)
    return bound.ulp * np.spacing(np.abs(scale)) if bound.ulp else bound.relative * np.abs(scale)


def real_truth(order, arguments):
    return Truth.of([[oracle.midpoint(oracle.real_polylog(order, x))] for x in arguments])


def mixed_reals(count, seed=0):
    """Arguments for every method of the real kernels, shuffled together."""
    random = np.random.default_rng(seed)
    sign = random.choice([-1, 1], count)
    kinds = [
        random.uniform(-3, 3, count),
        random.uniform(-700, 700, count),
        sign * 10 ** random.uniform(-320, 308, count),
        1 + sign * 10 ** random.uniform(-16, 0, count),
        random.choice([0.0, -0.0, 1.0, -1.0, np.inf, -np.inf, np.nan], count),
    ]
    return np.choose(random.choice(5, count, p=[0.4, 0.2, 0.2, 0.15, 0.05]), kinds)


def mixed_complex(count, seed=0):
    return mixed_reals(2 * count, seed).view(complex)


def assert_same_bits(actual, expected):
    actual, expected = np.asarray(actual), np.asarray(expected)
    np.testing.assert_array_equal(actual, expected, strict=True)
    for part in (np.real, np.imag):
        numbers = ~np.isnan(part(expected))
        assert (np.signbit(part(actual)) == np.signbit(part(expected)))[numbers].all()


def search_path(folder):
    """A PYTHONPATH with this folder first. The rest may be how polylogs itself is found."""
    return os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))


def run_python(code, **environment):
    """Run code in a new interpreter, which must succeed, and return what it printed."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("POLYLOGS_")}
    if "PYTHONPATH" in environment:
        environment["PYTHONPATH"] = search_path(environment["PYTHONPATH"])
    process = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code)],
        env=inherited | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert process.returncode == 0, process.stderr
    return process.stdout.strip()
