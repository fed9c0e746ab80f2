"""The documented names, and the name, kind, place and default of each parameter."""

import importlib
import importlib.util
import inspect
from operator import attrgetter

import numpy as np
import pytest

import polylogs
from polylogs_backends import c
from tests.support import run_python

COMMON = "backend=None, out=None, workers=None"
WITH_CUT = {
    **dict.fromkeys(("li2", "li3", "li4"), "z"),
    "polylog": "s, z",
    **dict.fromkeys(("fermi_dirac", "bose_einstein"), "j, eta"),
    "hpl": "word, z",
    "nielsen": "n, p, z",
}
WITHOUT_CUT = {"clausen": "n, theta", "glaisher": "n, theta", "fermi_dirac_inverse": "j, y"}
RELEASED = {
    "polylogs": {
        **{name: f"{given}, /, *, side=None, {COMMON}" for name, given in WITH_CUT.items()},
        **{name: f"{given}, /, *, {COMMON}" for name, given in WITHOUT_CUT.items()},
        "hpl_table": f"max_weight, z, /, *, alphabet=(-1, 0, 1), side=None, {COMMON}",
        "gpl": f"letters, z, /, i0=None, *, regularize=False, {COMMON}",
        "multiple_polylog": f"m, x, /, *, side=None, {COMMON}",
        "Accuracy": "*, ulp=None, relative=None",
        "available_backends": "",
        "failed_plugins": "",
        "register_backend": "backend",
        "use_backend": "name",
    },
    "polylogs.jax": {
        **{name: f"{given}, /, *, side=None, backend=None" for name, given in WITH_CUT.items()},
        **{name: f"{given}, /, *, backend=None" for name, given in WITHOUT_CUT.items()},
    },
    "polylogs.conformance": {
        "check": "backend",
        "assert_conforms": "backend",
        "Report": "*, backend, results",
        "Result": "*, function, interval, error, bound, worst_input, exception=None",
    },
    "polylogs_backends.c": {"for_isa": "isa", "instruction_sets": ""},
}
LOOPS = {
    **{"A": "x", "I": "xyz", "G": "wuzvy"},
    **dict.fromkeys(("B", "dB_ds", "dB_dx"), "xys"),
    **dict.fromkeys(("S", "T", "Tbar"), "xyzs"),
    **dict.fromkeys(("U", "V"), "xyzus"),
    **dict.fromkeys(("M", "self_energy"), "xyzuvs"),
    **dict.fromkeys(("E", "F", "Fbar"), "uvyz"),
    **dict.fromkeys(("H", "vacuum"), "uvwxyz"),
}
CONVENTIONS = "syntax=None, i0=None, regularize=False, li_order=None"
#: What d4cdd38 added.
ADDED = {
    "polylogs": {
        "bose_einstein_inverse": f"j, y, /, *, {COMMON}",
        "GplSet": "words",
        "GplSet.__call__": f"self, alphabet, z, /, i0=None, *, regularize=False, {COMMON}",
    },
    "polylogs.jax": {
        "bose_einstein_inverse": "j, y, /, *, backend=None",
        "hpl_table": "max_weight, z, /, *, alphabet=(-1, 0, 1), side=None, backend=None",
        "gpl": "letters, z, /, i0=None, *, regularize=False, backend=None",
        "multiple_polylog": "m, x, /, *, side=None, backend=None",
    },
    "polylogs.formulas": {
        "parse": f"text, /, *, {CONVENTIONS}",
        "read": f"path, /, *, {CONVENTIONS}, strict=True",
        **dict.fromkeys(
            ("Formula.__call__", "Formula.with_errors"),
            "self, values=None, /, *, digits=None, tolerance=None, backend=None, workers=None, "
            "**named",
        ),
    },
    "polylogs.loops": {
        name: f"{', '.join(given)}, *, qq=1, {COMMON}" for name, given in LOOPS.items()
    },
}
SIGNATURES = {
    (module, name): signature
    for release in (RELEASED, ADDED)
    for module, names in release.items()
    for name, signature in names.items()
}
#: With the types of their operands and result.
UFUNCS = {
    **dict.fromkeys(("li2", "li3", "li4"), "d"),
    **dict.fromkeys(("li2_complex", "li3_complex", "li4_complex"), "D"),
    **dict.fromkeys(("polylog", "clausen", "glaisher"), "qd"),
    "polylog_complex": "qD",
}


def parameters(function):
    listed = inspect.signature(function).parameters.values()
    return [parameter.replace(annotation=parameter.empty) for parameter in listed]


@pytest.mark.parametrize(("module", "name"), SIGNATURES)
def test_signature(module, name):
    if module == "polylogs.jax" and importlib.util.find_spec("jax") is None:
        pytest.skip("JAX is not installed")
    namespace = importlib.import_module(module)
    assert name.partition(".")[0] in namespace.__all__
    released = parameters(eval(f"lambda {SIGNATURES[module, name]}: None"))
    present = parameters(attrgetter(name)(namespace))

    positional = [old for old in released if old.kind < old.KEYWORD_ONLY]
    assert present[: len(positional)] == positional
    assert [old for old in released if old not in present] == []
    assert [new for new in present if new not in released and new.default is new.empty] == []


def test_the_other_names():
    assert {"HplTable", "hookimpl"} <= {*polylogs.__all__}
    assert isinstance(polylogs.hpl_table(1, 0.5), polylogs.HplTable)
    assert polylogs.hookimpl.project_name == "polylogs"
    assert {"c", "c-rational", "mpmath", "python"} <= {*polylogs.available_backends()}


def test_the_other_names_of_d4cdd38():
    assert "c-exact" in polylogs.available_backends()
    assert "LoopValues" in polylogs.loops.__all__
    assert isinstance(polylogs.loops.self_energy(1, 2, 3, 4, 5, 6), polylogs.loops.LoopValues)
    code = "import polylogs as p; print(p.formulas.parse.__name__, p.loops.B.__name__)"
    assert run_python(code) == "parse B"


@pytest.mark.parametrize(("name", "types"), UFUNCS.items())
def test_bare_ufunc(name, types):
    ufunc = getattr(c, name)
    assert isinstance(ufunc, np.ufunc)
    assert (ufunc.__name__, ufunc.nin, ufunc.nout) == (name, len(types), 1)
    assert ufunc(*(np.ones(1, kind) for kind in types)).dtype == types[-1]
