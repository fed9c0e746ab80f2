from types import SimpleNamespace

import pytest

from polylogs import formulas
from polylogs_backends import c


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "result.m").write_bytes(text.encode(encoding))
        return formulas.read(tmp_path / "result.m", **options)

    return read


@pytest.fixture
def without_tape(register):
    """The name of a backend with the kernels of c, for which NumPy evaluates a formula."""
    methods = {n: own for n, own in vars(c.for_isa(c.chosen_isa())).items() if "formula" not in n}
    return register(SimpleNamespace(**methods | {"name": "without-tape"}))
