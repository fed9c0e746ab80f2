"""The documented names, and the name, kind, place and default of each parameter."""

import importlib
import importlib.util
import inspect

import numpy as np
import pytest

import polylogs
from polylogs_backends import c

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


@pytest.mark.parametrize(
    ("module", "name"), [(module, name) for module in RELEASED for name in RELEASED[module]]
)
def test_signature(module, name):
    if module == "polylogs.jax" and importlib.util.find_spec("jax") is None:
        pytest.skip("JAX is not installed")
    namespace = importlib.import_module(module)
    assert name in namespace.__all__
    released = parameters(eval(f"lambda {RELEASED[module][name]}: None"))
    present = parameters(getattr(namespace, name))

    positional = [old for old in released if old.kind is not old.KEYWORD_ONLY]
    assert present[: len(positional)] == positional
    assert [old for old in released if old not in present] == []
    assert [new for new in present if new not in released and new.default is new.empty] == []


def test_the_other_names():
    assert {"HplTable", "hookimpl"} <= {*polylogs.__all__}
    assert isinstance(polylogs.hpl_table(1, 0.5), polylogs.HplTable)
    assert polylogs.hookimpl.project_name == "polylogs"
    assert {"c", "c-rational", "mpmath", "python"} <= {*polylogs.available_backends()}


@pytest.mark.parametrize(("name", "types"), UFUNCS.items())
def test_bare_ufunc(name, types):
    ufunc = getattr(c, name)
    assert isinstance(ufunc, np.ufunc)
    assert (ufunc.__name__, ufunc.nin, ufunc.nout) == (name, len(types), 1)
    assert ufunc(*(np.ones(1, kind) for kind in types)).dtype == types[-1]
