import pytest

import polylogs
from polylogs._registry.registry import quick, registry
from polylogs_backends import c

# Every backend that is installed, and the C kernels once per instruction set.
for isa in c.instruction_sets():
    polylogs.register_backend(c.for_isa(isa))


@pytest.fixture
def register():
    """`register_backend`, undone after the test."""
    names = []

    def add(backend):
        polylogs.register_backend(backend)
        names.append(backend.name)
        return backend.name

    yield add
    for name in names:
        del registry._backends[name]
        del quick[name]
