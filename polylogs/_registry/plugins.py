"""The plugin hook, and loading it from entry points."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

#: The name of pluggy's project, of the entry-point group and of our distribution.
PROJECT = "polylogs"

#: Marks a plugin's `polylogs_get_backends` function.
hookimpl = pluggy.HookimplMarker(PROJECT)

_OBJECT_REFERENCE = re.compile(r"[\w.]+\s*(:\s*[\w.]+\s*)?(\[.*\]\s*)?")


class _Hooks:
    @pluggy.HookspecMarker(PROJECT)
    def polylogs_get_backends(self) -> Iterable[object]:
        """Return this plugin's backends."""
        raise NotImplementedError


def is_ours(entry_point: "EntryPoint") -> bool:
    # Not by its `module`, which raises if the entry point is misspelt.
    return entry_point.value.startswith("polylogs_backends.")


def origin(entry_point: "EntryPoint") -> str:
    package = entry_point.dist
    return f"{package.name} {package.version}" if package else entry_point.value


def installed() -> list["EntryPoint"]:
    """Every plugin, not yet imported. Ours come first, so that none can take their names."""
    from importlib.metadata import entry_points

    try:
        found = list(entry_points(group=PROJECT))
    except ValueError:
        found = list(_unchecked_entry_points())
    return sorted(found, key=lambda entry: (not is_ours(entry), entry.name))


def _unchecked_entry_points() -> Iterator["EntryPoint"]:
    """Python 3.15 lists no entry point at all if one is misspelt, in any package and group."""
    from importlib.metadata import Distribution, EntryPoint, distributions

    class Unchecked(EntryPoint):
        def __init__(self, name: str, value: str, package: Distribution) -> None:
            vars(self).update(name=name, value=value, group=PROJECT, dist=package)

    # Of two copies of a package, the first on the path counts.
    first_copies: dict[str, Distribution] = {}
    for package in distributions():
        section = None
        for line in map(str.strip, (package.read_text("entry_points.txt") or "").splitlines()):
            if line.startswith("["):
                section = line.strip("[]")
            elif section == PROJECT and "=" in line and not line.startswith("#"):
                name, _, value = line.partition("=")
                if first_copies.setdefault(package.name, package) is package:
                    yield Unchecked(name.strip(), value.strip(), package)


def load(entry_point: "EntryPoint") -> list[object]:
    """Import one plugin and ask it for its backends."""
    if not _OBJECT_REFERENCE.fullmatch(entry_point.value):
        raise ValueError(f"{entry_point.value!r} is not the name of a module, or module:attribute")
    # A manager of its own keeps a plugin's faults from reaching the others.
    manager = pluggy.PluginManager(PROJECT)
    manager.add_hookspecs(_Hooks)
    manager.register(entry_point.load(), name=entry_point.name)
    manager.check_pending()
    hook = manager.hook.polylogs_get_backends
    if not hook.get_hookimpls():
        raise TypeError(
            f"{entry_point.value} has no polylogs_get_backends function marked @polylogs.hookimpl"
        )
    answers = hook()
    if not answers or not isinstance(answers[0], Iterable) or isinstance(answers[0], str):
        raise TypeError("polylogs_get_backends must return a list of backends")
    return [backend for answer in answers for backend in answer]
