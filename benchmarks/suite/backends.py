"""The backends to measure, under names that are the same on every CPU and at every commit."""

from functools import cache

import polylogs
from polylogs_backends import c

BASELINE = "c-rational"
BY_INSTRUCTION_SET = ("c-avx512", "c-avx2", "c-neon", "c-sse2", "c-scalar-fma", "c-scalar")
COMPILED = ("c", BASELINE, *BY_INSTRUCTION_SET, "c-exact")
BUILT_IN = (*COMPILED, "python", "mpmath")


@cache
def plugins() -> tuple[str, ...]:
    """Every other backend. A plugin that fails to load at some commit keeps its place."""
    names = {*polylogs.available_backends(), *polylogs.failed_plugins()}
    return tuple(sorted(names - {*BUILT_IN}))


def chosen_instruction_set() -> str:
    """The one that `c` runs on."""
    return str(vars(c.polylogs_get_backends()[0])["isa"])


def runnable() -> list[str]:
    """The backends for the instruction sets that this CPU has."""
    return [f"c-{isa}" for isa in c.instruction_sets()]


def require(backend: str) -> None:
    """Make the backend usable, or raise NotImplementedError, which asv takes as a skip."""
    if backend in polylogs.available_backends():
        return
    if backend in BY_INSTRUCTION_SET:
        if backend not in runnable():
            raise NotImplementedError(f"this CPU cannot run {backend}")
        polylogs.register_backend(c.for_isa(backend.removeprefix("c-")))
    elif backend == "c-exact":
        raise NotImplementedError(f"this commit has no {backend}")
    elif backend in plugins():
        raise NotImplementedError(polylogs.failed_plugins()[backend])
