"""Ordinary calls of each function, with the bound that docs/accuracy.md promised for them."""

import numpy as np

import polylogs
from polylogs import loops

REALS = [-7.5, -0.6, 0.3, 0.85, 2.5]
PLANE = [0.3 + 0.4j, -1.5 + 2j, 3 - 0.5j, 2.5 + 0j]
#: One ULP is at most this much of a value.
ULP = 2.0**-52

#: The masses of each loop integral. With s = 1 or -1, the natural size is 1.
_WITH_S = {"B": 2, "dB_ds": 2, "dB_dx": 2, "S": 3, "T": 3, "Tbar": 3, "U": 4, "V": 4, "M": 5}
_WITHOUT_S = {"A": 1, "I": 3, "E": 4, "F": 4, "Fbar": 4, "G": 5, "H": 6}
_MASSES = ["0.02", "0.05", "0.07", "0.11", "0.17"]

#: By their text, in which x is `REALS` and z is `PLANE`.
BOUNDS = {
    **{f"li{n}(x)": ULP for n in (2, 3, 4)},
    **{f"li{n}(z)": 1e-15 for n in (2, 3, 4)},
    "li3(x, side='above')": 1e-15,
    **{f"polylog({n}, z)": 4e-15 for n in (1, 7)},
    "polylog(7, x)": 4e-15,
    **{f"polylog({s}, {at})": 1e-13 for s in (-3, 2.5) for at in "xz"},
    **{f"{name}({n}, x)": 1e-15 for name in ("clausen", "glaisher") for n in (2, 3)},
    "fermi_dirac(0.5, x)": 2e-15,
    "bose_einstein(0.5, -abs(x))": 2e-15,
    **{f"{name}(1.5, z)": 1e-13 for name in ("fermi_dirac", "bose_einstein")},
    "fermi_dirac_inverse(0.5, abs(x))": 4e-15,
    **{f"hpl((1, -2, 0), {at})": 2e-14 for at in "xz"},
    "hpl((2, 1), x, side='above')": 2e-14,
    "hpl_table(2, x).array": 2e-14,
    "hpl_table(2, z, alphabet=(0, 1)).array": 2e-14,
    **{f"nielsen(2, 2, {at})": 2e-14 for at in "xz"},
    "gpl((1j, 0, -2), z)": 1e-13,
    "gpl((0.5, 4), abs(x), i0=(-1, 1))": 1e-13,
    "gpl((1, 2, 1), 1, regularize=True)": 1e-13,
    "multiple_polylog((3, 1), (1, 1))": 1e-13,
    "multiple_polylog((2, 1), (x / 8, 0.5))": 1e-13,
    "multiple_polylog((1, 2), (z / 4, 0.5j))": 1e-13,
    # From d4cdd38 on
    "bose_einstein_inverse(0.5, abs(x) / 4)": 4e-15,
    **{f"{name}(0.5 + 2j, -0.7)": 1e-13 for name in ("polylog", "fermi_dirac", "bose_einstein")},
    **{f"li{n}(x, backend='c-exact')": 0 for n in (2, 3, 4)},
    "li3(x.astype('g')).astype(float)": ULP,
    "polylog(5, z.astype('G')).astype(complex)": ULP,
    "hpl((12, 1), 0.5)": 2e-14,
    "gpl([1], 3, i0=[[1, -1]])": 1e-13,
    "gpl((1, 2), 3, i0=-1)": 1e-13,
    "GplSet([(1,), (0, 1), (2, 0, 1)])((0, 1j, -2), z)": 1e-13,
    "GplSet([(0, 1), (1, 2)])((1, 0.5, 0.25), 1, (1, -1, 1), regularize=True)": 1e-13,
    **{
        f"loops.{name}({', '.join(_MASSES[:count])}, [-1, 1], qq=2)": 1e-12
        for name, count in _WITH_S.items()
    },
    **{
        f"loops.{name}({', '.join([*_MASSES[: count - 1], '1'])}, qq=2)": 1e-12
        for name, count in _WITHOUT_S.items()
    },
}


def evaluate(call):
    names = {name: getattr(polylogs, name) for name in polylogs.__all__} | {"loops": loops}
    return np.asarray(eval(call, names | {"x": np.array(REALS), "z": np.array(PLANE)}))


def loop_values():
    """Their natural size is 1 too."""
    return {
        "self_energy": loops.self_energy(0.02, 0.05, 0.07, 0.11, 0.17, [1], qq=2),
        "vacuum": loops.vacuum(0.2, 0.3, 0.5, 0.7, 0.9, 1, qq=2),
    }
