"""`polylogs backends`: what is installed, and what failed to load."""

import argparse
import textwrap

from polylogs._cli.display import Status, table, tell
from polylogs._registry.backend import Backend
from polylogs._registry.derived import WEIGHT_FROM_LI
from polylogs._registry.registry import registry


def run(options: argparse.Namespace) -> Status:
    default = None
    try:
        default = registry.get(None)
    except (ValueError, ImportError) as error:
        # The list is what someone with a bad setting needs to see.
        tell(f"warning: there is no default backend: {error}")
    sections = [_section(backend, backend is default) for backend in registry.backends()]
    print("\n\n".join(filter(None, [*sections, failed_plugins_section()])))
    return Status.OK


def failed_plugins_section() -> str:
    reasons = [f"{name}: {reason}" for name, reason in registry.failures().items()]
    return _indented("failed to load", reasons) if reasons else ""


def _section(backend: Backend, is_default: bool) -> str:
    rows = [("origin", backend.origin)]
    if backend.isa:
        rows.append(("instruction set", str(backend.isa)))
    rows += [(name, _accuracy(backend, name)) for name in backend.kernels]
    if "hpl" in backend.offered(is_exact=False).keys() - backend.kernels.keys():
        rows.append(("hpl", f"through li2 and li3, to weight {WEIGHT_FROM_LI} for x from 0 to 1"))
    if backend.precise:
        rows.append(("any precision", ", ".join(backend.precise)))
    return _indented(backend.name + " (default)" * is_default, table(rows))


def _accuracy(backend: Backend, kernel: str) -> str:
    groups = backend.accuracy_groups(kernel)
    exceptions = [f"{group}: {backend.accuracy(kernel, group)}" for group in groups]
    return "; ".join([str(backend.accuracy(kernel)), *exceptions])


def _indented(heading: str, lines: list[str]) -> str:
    return heading + "\n" + textwrap.indent("\n".join(lines), "  ")
