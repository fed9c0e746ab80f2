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
    hpl,
    li2,
    li3,
    li4,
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
    "hpl",
    "li2",
    "li3",
    "li4",
    "nielsen",
    "polylog",
]
