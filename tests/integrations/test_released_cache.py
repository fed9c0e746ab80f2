"""A Numba cache that release 0.1.0 wrote is loaded by this version, and gives the right values.

A cache fits one CPU and one Numba, so the release's own source, from git, writes it here.
"""

import subprocess

import pytest

from tests.released import ROOT
from tests.support import run_python

RELEASE = "3356c55"
CACHED = """
import numba, numpy as np, polylogs as p

@numba.njit(cache=True)
def values(x, z):
    return (
        p.li2(x), p.li3(x), p.li4(x), p.li2(z), p.li3(z), p.li4(z),
        p.polylog(2.5, x), p.polylog(5, z, side="above"), p.clausen(2, x), p.glaisher(3, x),
        p.fermi_dirac(0.5, x), p.fermi_dirac(0.5, z), p.fermi_dirac_inverse(0.5, x),
        p.bose_einstein(0.5, x), p.bose_einstein(0.5, z),
        p.hpl((1, -2), x), p.hpl((1, -2), z), p.nielsen(2, 2, x), p.nielsen(2, 2, z),
        p.gpl((1j, 2j), z), p.hpl_table(2, z).array,
        p.multiple_polylog((2, 1), (0.5, 0.25)), p.multiple_polylog((2, 1), (z, z)),
    )

@numba.njit(cache=True)
def table(x):
    return p.hpl_table(2, x)

X, Z = np.array([0.25, 0.5]), 0.25 + 0.5j
"""


def test_a_cache_of_the_release(tmp_path):
    archive = subprocess.run(
        ["git", "archive", RELEASE, "polylogs", "backends"], cwd=ROOT, capture_output=True
    )
    if archive.returncode:
        pytest.skip(f"this checkout lacks commit {RELEASE}")
    release = tmp_path / "release"
    release.mkdir()
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=release, check=True)
    (release / "backends").rename(release / "polylogs_backends")
    (tmp_path / "cached.py").write_text(CACHED)

    # Compiling needs only the names of the C functions, so the release's C is not built.
    write = f"""
        import sys
        from types import SimpleNamespace
        sys.path[:0] = [{str(release)!r}, {str(tmp_path)!r}]
        sys.modules["polylogs_backends.c"] = SimpleNamespace(_chosen=SimpleNamespace(isa=""))
        sys.modules["polylogs_backends._extension"] = SimpleNamespace(
            addresses=lambda symbols, isa: dict.fromkeys(symbols, 1), message=str
        )
        from polylogs_backends._numba import overloads
        from cached import *
        assert overloads.__file__.startswith(sys.path[0]) and p.__file__.startswith(sys.path[0])
        values.compile((numba.typeof(X), numba.typeof(Z)))
        table.compile((numba.typeof(X),))
    """
    read = f"""
        import sys
        sys.path.insert(0, {str(tmp_path)!r})
        from cached import *
        for cached, plain in zip(values(X, Z), values.py_func(X, Z), strict=True):
            np.testing.assert_allclose(cached, plain, 1e-13)
        np.testing.assert_array_equal(table(X).array, p.hpl_table(2, X).array)
        print(len(values.stats.cache_hits), len(table.stats.cache_hits))
    """
    run_python(write, NUMBA_CACHE_DIR=tmp_path)
    assert run_python(read, NUMBA_CACHE_DIR=tmp_path) == "1 1"
