"""A Numba cache that a release wrote is loaded by this version, and gives the right values.

A cache fits one CPU and one Numba, so the release's own source, from git, writes it here.
"""

import subprocess

import pytest

from tests.released import RELEASES, ROOT
from tests.support import run_python

CACHED = """
import numba, numpy as np, polylogs as p

@numba.njit(cache=True)
def values(x, z):
    t = x[0]
    return (
        p.li2(x), p.li3(x), p.li4(x), p.li2(z), p.li3(z), p.li4(z),
        p.polylog(2.5, x), p.polylog(5, z, side="above"), p.clausen(2, x), p.glaisher(3, x),
        p.fermi_dirac(0.5, x), p.fermi_dirac(0.5, z), p.fermi_dirac_inverse(0.5, x),
        p.bose_einstein(0.5, x), p.bose_einstein(0.5, z),
        p.hpl((1, -2), x), p.hpl((1, -2), z), p.nielsen(2, 2, x), p.nielsen(2, 2, z),
        p.gpl((1j, 2j), z), p.hpl_table(2, z).array,
        p.multiple_polylog((2, 1), (0.5, 0.25)), p.multiple_polylog((2, 1), (z, z)),
        MORE
    )

@numba.njit(cache=True)
def table(x):
    return p.hpl_table(2, x)

X, Z = np.array([0.25, 0.5]), 0.25 + 0.5j
"""
#: More calls for each release, at a real scalar t. From d4cdd38 on, that has symbols of its own.
MORE = {
    "3356c55": "p.li2(t),",
    "d4cdd38": """
        p.li2(t), p.li3(t), p.li4(t), p.polylog(2.5, t), p.clausen(2, t), p.glaisher(3, t),
        p.fermi_dirac(0.5, t), p.bose_einstein(0.5, -t), p.fermi_dirac_inverse(0.5, t),
        p.bose_einstein_inverse(0.5, t), p.bose_einstein_inverse(0.5, x),
        p.hpl((1, -2), t), p.nielsen(2, 2, t), p.gpl((0.125, 2.0), t, -1),
        loops.A(t), loops.B(t, 1, 9, qq=2), loops.dB_ds(t, 1, 9), loops.dB_dx(t, 1, 9),
        loops.I(t, 1, 2), loops.S(t, 1, 2, 9), loops.T(t, 1, 2, 9), loops.Tbar(t, 1, 2, 9),
        loops.U(t, 1, 2, 3, 9), loops.V(t, 1, 2, 3, 9), loops.M(t, 1, 2, 3, 4, 9),
        loops.E(t, 1, 2, 3), loops.F(t, 1, 2, 3), loops.Fbar(t, 1, 2, 3),
        loops.G(t, 1, 2, 3, 4), loops.H(t, 1, 2, 3, 4, 5),
    """.replace("loops.", "p.loops."),
}


@pytest.mark.parametrize("commit", RELEASES)
def test_a_cache_of_the_release(tmp_path, commit):
    archive = subprocess.run(
        ["git", "archive", commit, "polylogs", "backends"], cwd=ROOT, capture_output=True
    )
    if archive.returncode:
        pytest.skip(f"this checkout lacks commit {commit}")
    release = tmp_path / "release"
    release.mkdir()
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=release, check=True)
    (release / "backends").rename(release / "polylogs_backends")
    (tmp_path / "cached.py").write_text(CACHED.replace("MORE", MORE[commit]))

    # Compiling needs only the names of the C functions, so the release's C is not built.
    write = f"""
        import sys
        from types import SimpleNamespace
        sys.path[:0] = [{str(release)!r}, {str(tmp_path)!r}]
        # The finder of an editable install would go before that path.
        sys.meta_path[:] = [own for own in sys.meta_path if "_editable_" not in own.__module__]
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
