"""The backends of this process, and which of them a call uses."""

import os
import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from types import SimpleNamespace
from typing import TYPE_CHECKING

from polylogs._contract import notices
from polylogs._contract.function import Method
from polylogs._registry import plugins
from polylogs._registry.backend import Backend
from polylogs._registry.kernel import Kernel
from polylogs._registry.quick import DECLINING, entries_of

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

_DEFAULT = "c"
_FALLBACK = "python"
_PRECISE_DEFAULT = "mpmath"
_SECONDS_TO_IMPORT = 10

#: The name that `use_backend` set for this thread or task.
_chosen: ContextVar[str | None] = ContextVar("polylogs_backend", default=None)
chosen = _chosen.get
#: The quick entries by the name of a backend, with None for the default. The public functions look
#: here themselves, as one more call would add a fifth to a point's cost. What is not a loaded
#: backend declines, and the general path then loads it or says what is wrong.
quick: dict[str | None, SimpleNamespace] = defaultdict(lambda: DECLINING)

#: The origin of a backend from `register_backend`.
REGISTERED = "registered in this process"
#: No backend can have this name. It stands for the one that `standing_in` set.
_STAND_IN = "(the caller's)"
_stand_in: ContextVar[Backend] = ContextVar("polylogs_stand_in")


@dataclass(frozen=True)
class _Failure:
    entry_point: "EntryPoint"
    error: BaseException

    @property
    def reason(self) -> str:
        return f"{type(self.error).__name__}: {self.error}"


class Registry:
    def __init__(self) -> None:
        self._backends: dict[str, Backend] = {}
        self._failures: list[_Failure] = []
        self._unloaded: list[EntryPoint] | None = None
        self._default: Backend | None = None
        # Re-entrant, as a plugin may call polylogs while it is imported.
        self._lock = threading.RLock()

    def backends(self) -> list[Backend]:
        with self._lock:
            self._load_plugins()
            return [self._backends[name] for name in sorted(self._backends)]

    def failures(self) -> dict[str, str]:
        with self._lock:
            self._load_plugins()
            reasons: dict[str, list[str]] = {}
            for failure in self._failures:
                reasons.setdefault(failure.entry_point.name, []).append(
                    f"{failure.reason} (plugin from {plugins.origin(failure.entry_point)})"
                )
            return {name: "; ".join(texts) for name, texts in reasons.items()}

    def register(self, source: object) -> None:
        backend = Backend(source, REGISTERED)
        with self._lock:
            self._load_plugins()
            self._add(backend)

    def get(self, name: str | None) -> Backend:
        """The backend of this name; for None, the one that `use_backend` chose, or the default."""
        if name is None:
            name = chosen()
        if name is None:
            return self._default or self._choose_default()
        if not isinstance(name, str):
            raise TypeError(f"backend must be a name, not {type(name).__name__}")
        return self._backends.get(name) or self._find(name, f"unknown backend {name!r}")

    def kernel(
        self, name: str | None, method: Method, is_exact: bool = False, weight: int = 0
    ) -> Kernel:
        """What only `mpmath` is expected to do goes there, unless the call names a backend."""

        def is_able(backend: Backend) -> bool:
            return method.name in backend.offered(is_exact) and weight <= backend.max_weight

        backend = self.get(name)
        if is_able(backend):
            return backend.offered(is_exact)[method.name]
        is_heavy = weight > backend.max_weight
        if name is None and (is_exact or is_heavy or method.order_kind is complex):
            return self.kernel(_PRECISE_DEFAULT, method, is_exact, weight)
        names = ", ".join(other.name for other in self.backends() if is_able(other))
        offer = f"these backends have it: {names}" if names else "no backend has it"
        if is_heavy:
            raise ValueError(
                f"{method.function}: a weight of {weight} is past the limit of "
                f"{backend.max_weight} of {backend}; {offer}"
            )
        if is_exact:
            raise TypeError(
                f"{backend} would have to round this argument to a double; pass a float, "
                f"or use {method.name} at any precision: {offer}"
            )
        raise NotImplementedError(f"{backend} has no {method.name}; {offer}")

    def _choose_default(self) -> Backend:
        with self._lock:
            if self._default is not None:
                return self._default
            name = os.environ.get("POLYLOGS_BACKEND", "").strip()
            problem = None
            if name:
                backend = self._find(name, f"POLYLOGS_BACKEND is {name!r}, an unknown backend")
            else:
                try:
                    backend = self.get(_DEFAULT)
                except ImportError as error:
                    backend, problem = self.get(_FALLBACK), error
            self._default = backend
            quick[None] = entries_of(backend)
        if problem:
            notices.warn(
                f"{problem}. Using the slower and less accurate {_FALLBACK!r} backend.",
                RuntimeWarning,
            )
        return backend

    def _find(self, name: str, complaint: str) -> Backend:
        if name == _STAND_IN:
            return _stand_in.get()
        with self._lock:
            # A built-in backend does not wait for other plugins to be imported.
            self._load_plugins(only_ours=name)
            if name not in self._backends and not self._failure(name):
                self._load_plugins()
            if name in self._backends:
                return self._backends[name]
            failure = self._failure(name)
        if failure is None:
            known = ", ".join(sorted(self._backends)) or "none, as polylogs is not installed"
            failed = ", ".join(self.failures())
            hint = f". These plugins failed, see polylogs.failed_plugins(): {failed}"
            raise ValueError(f"{complaint}; the known ones are {known}{hint if failed else ''}")
        if plugins.is_ours(failure.entry_point) and isinstance(failure.error, ValueError):
            # A bad setting, which no fallback should hide.
            raise ValueError(str(failure.error)) from None
        raise ImportError(f"backend {name!r} failed to load: {failure.reason}") from failure.error

    def _failure(self, name: str) -> _Failure | None:
        return next((item for item in self._failures if item.entry_point.name == name), None)

    def _load_plugins(self, only_ours: str | None = None) -> None:
        if self._unloaded is None:
            self._unloaded = plugins.installed()
        for entry_point in list(self._unloaded):
            wanted = only_ours is None or (
                entry_point.name == only_ours and plugins.is_ours(entry_point)
            )
            if wanted and entry_point in self._unloaded:
                self._unloaded.remove(entry_point)
                try:
                    self._load(entry_point)
                except KeyboardInterrupt:
                    self._unloaded.insert(0, entry_point)
                    raise

    def _load(self, entry_point: "EntryPoint") -> None:
        sources: list[object] = []
        with self._recording_failure(entry_point):
            sources = plugins.load(entry_point)
        for source in sources:
            with self._recording_failure(entry_point):
                self._add(Backend(source, plugins.origin(entry_point)))

    @contextmanager
    def _recording_failure(self, entry_point: "EntryPoint") -> Iterator[None]:
        try:
            yield
        except (Exception, SystemExit) as error:
            self._failures.append(_Failure(entry_point, error))

    def _add(self, backend: Backend) -> None:
        if backend.name in self._backends:
            raise ValueError(f"{backend} takes the name of {self._backends[backend.name]}")
        failure = self._failure(backend.name)
        if failure and plugins.is_ours(failure.entry_point):
            raise ValueError(f"{backend} takes the name of a built-in backend")
        self._backends[backend.name] = backend
        quick[backend.name] = entries_of(backend)

    def lock_before_fork(self) -> None:
        """A child must not inherit a plugin that another thread has half imported."""
        # That import could itself be waiting for a lock that the fork has taken.
        self._lock.acquire(timeout=_SECONDS_TO_IMPORT)

    def unlock_in_parent(self) -> None:
        with suppress(RuntimeError):  # if the wait ran out
            self._lock.release()

    def unlock_in_child(self) -> None:
        self._lock = threading.RLock()


registry = Registry()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=registry.lock_before_fork,
        after_in_parent=registry.unlock_in_parent,
        after_in_child=registry.unlock_in_child,
    )


@contextmanager
def standing_in(backend: Backend) -> Iterator[str]:
    """Make the default a backend that need not be this process's, and yield a name for it."""
    backend_token, name_token = _stand_in.set(backend), _chosen.set(_STAND_IN)
    try:
        yield _STAND_IN
    finally:
        _chosen.reset(name_token)
        _stand_in.reset(backend_token)


def available_backends() -> list[str]:
    """The names of the backends that loaded, sorted. This imports every installed plugin."""
    return [backend.name for backend in registry.backends()]


def failed_plugins() -> dict[str, str]:
    """Why each installed plugin that failed to load did so, by the name of its entry point."""
    return registry.failures()


def register_backend(backend: object) -> None:
    """Add a backend to this process: an object with a `name` and any of the functions.

    Raises TypeError or ValueError if it is malformed or its name is taken.
    """
    registry.register(backend)


@contextmanager
def use_backend(name: str) -> Iterator[None]:
    """Make a backend the default inside a `with` block, for this thread or async task alone."""
    if name is None:
        raise TypeError("use_backend takes the name of a backend, not None")
    token = _chosen.set(registry.get(name).name)
    try:
        yield
    finally:
        _chosen.reset(token)
