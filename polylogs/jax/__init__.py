"""The functions of polylogs for JAX: under jit and vmap, and differentiable to any order."""

try:
    import jax as _jax  # noqa: F401
except ModuleNotFoundError as _error:
    raise ModuleNotFoundError(
        "polylogs.jax needs JAX: pip install 'polylogs[jax]'", name=_error.name
    ) from _error

from polylogs.jax._functions import (
    bose_einstein,
    bose_einstein_inverse,
    clausen,
    fermi_dirac,
    fermi_dirac_inverse,
    glaisher,
    gpl,
    hpl,
    hpl_table,
    li2,
    li3,
    li4,
    multiple_polylog,
    nielsen,
    polylog,
)

__all__ = [
    "bose_einstein",
    "bose_einstein_inverse",
    "clausen",
    "fermi_dirac",
    "fermi_dirac_inverse",
    "glaisher",
    "gpl",
    "hpl",
    "hpl_table",
    "li2",
    "li3",
    "li4",
    "multiple_polylog",
    "nielsen",
    "polylog",
]
