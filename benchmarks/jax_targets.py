"""Measure li3 under jax.jit against the NumPy call, on 10^6 doubles."""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any

import jax
import numpy as np

import polylogs
import polylogs.jax

from .suite.timing import Job, best_times

_SIZE = 10**6
#: The most that li3 may cost under jit, in NumPy calls.
_TARGET = 2


def _job(function: Callable[[Any], jax.Array], x: jax.Array) -> Job:
    compiled = jax.jit(function)
    return Job(lambda: compiled(x).block_until_ready(), _SIZE)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.jax_targets", description=__doc__)
    parser.add_argument("--rounds", type=int, default=40, help="default: %(default)s")
    rounds = parser.parse_args().rounds
    if rounds < 1:
        parser.error("--rounds must be at least 1")

    jax.config.update("jax_enable_x64", True)  # type: ignore[no-untyped-call]
    print(f"JAX {jax.__version__}; best of {rounds} alternating rounds, {_SIZE:,} elements.\n")
    print("| li3 on | NumPy, ns | `jit`, ns | ratio | target | met | `jit` of `grad`, ns |")
    print("| --- " * 7 + "|")
    for low, high in ((-1, 0.5), (-3, 3)):
        x = np.random.default_rng(0).uniform(low, high, _SIZE)
        jobs = {
            "numpy": Job(partial(polylogs.li3, x), _SIZE),
            "jit": _job(polylogs.jax.li3, jax.device_put(x)),
            "grad": _job(jax.vmap(jax.grad(polylogs.jax.li3)), jax.device_put(x)),
        }
        ns = {name: 1e9 * seconds for name, seconds in best_times(jobs, rounds).items()}
        ratio = ns["jit"] / ns["numpy"]
        print(
            f"| [{low}, {high}] | {ns['numpy']:.2f} | {ns['jit']:.2f} | {ratio:.2f} "
            f"| ≤ {_TARGET} | {'yes' if ratio <= _TARGET else '**no**'} | {ns['grad']:.2f} |"
        )


if __name__ == "__main__":
    main()
