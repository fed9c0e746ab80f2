"""A formula for JAX and for SciPy. Neither is imported until a caller brings it or asks for it."""

import sys


def has_tracer(values: object) -> bool:
    """Whether JAX is tracing one of them, or an item of one."""
    jax = sys.modules.get("jax")
    # Another thread may be half way through importing it.
    if jax is None or not (hasattr(jax, "tree") and hasattr(jax, "core")):
        return False
    return any(issubclass(kind, jax.core.Tracer) for kind in {*map(type, jax.tree.leaves(values))})
