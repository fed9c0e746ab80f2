"""Writes the folder of the newest release.

Run it only on a build of that release: `python -m tests.released.record`.
"""

import contextlib
import functools
import importlib
import json
import pickle
import re
import tempfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import polylogs
import polylogs.jax
from polylogs import Accuracy
from polylogs._cli.options import _parsers
from polylogs.conformance import Report, Result, assert_conforms, check
from polylogs_backends import c
from tests.released import RELEASES, ROOT, commands, texts
from tests.released.arrays import packed
from tests.released.calls import BOUNDS, evaluate, loop_values
from tests.released.series import discover
from tests.released.tasks import CHUNK, TASKS
from tests.released.test_signatures import ADDED, RELEASED, UFUNCS

*EARLIER, FOLDER = RELEASES.values()


class Lazy:
    """Keeps what a Dask array would put in its graph."""

    def __array_ufunc__(self, task, method, *inputs):
        return task


def added(module):
    names = {name.partition(".")[0] for name in ADDED[module]}
    return {name: getattr(importlib.import_module(module), name) for name in sorted(names)}


def objects():
    # Its li3 is told from any other by being li2.
    polylogs.register_backend(SimpleNamespace(name="sent", li3=c.li2))
    facts = {"function": "li3", "interval": "[0, 1]", "bound": Accuracy(ulp=1)}
    good = Result(**facts, error=0.5, worst_input=(0.25,))
    bad = Result(**facts, error=float("inf"), worst_input=(), exception="ValueError: no")
    functions = [name for name in RELEASED["polylogs"] if name != "Accuracy"]
    return {
        "functions": {name: getattr(polylogs, name) for name in functions},
        "kit_functions": [check, assert_conforms],
        "jax_functions": {name: getattr(polylogs.jax, name) for name in RELEASED["polylogs.jax"]},
        "partial": functools.partial(polylogs.polylog, 3, side="above", backend="python"),
        "ufuncs": {name: getattr(c, name) for name in UFUNCS},
        "table": polylogs.hpl_table(2, [0.25, 0.5], alphabet=(0, 1)),
        "accuracy": [Accuracy(ulp=2), Accuracy(relative=5e-15)],
        "report": Report(backend="mine", results=(good, bad)),
        "task_li3": polylogs.li3(Lazy()),
        "task_polylog": polylogs.polylog(2.5, Lazy(), side="above", backend="python"),
        "task_hpl": polylogs.hpl((0, 1), Lazy()),
        "task_gpl": polylogs.gpl((2, Lazy()), 1),
        "task_multiple_polylog": polylogs.multiple_polylog((2, 1), (Lazy(), 0.5)),
        "task_with_backend": polylogs.li3(Lazy(), backend="sent"),
        "tasks": {name: list(call(Lazy())) for name, call in TASKS.items()},
        **{f"added_to_{module}": added(module) for module in ADDED},
        "set": polylogs.GplSet([(1,), (0, 1), (2, 0, 1)]),
        "loop_values": loop_values(),
        "formulas": {name: texts.parse(name) for name in texts.TEXTS},
        "files": {name: texts.read(name, Path()) for name in texts.FILES},
    }


def seen(formula):
    return [texts.facts(formula), packed(texts.values(formula))]


def flags(parser):
    options = (action for action in parser._actions if action.option_strings)
    return [word for own in options for word in (*own.option_strings, *(own.choices or ()))]


def entries():
    known = {call for old in EARLIER for call in json.loads((old / "values.json").read_text())}
    top, parsers = _parsers()
    return {
        "values": {call: packed(evaluate(call)) for call in BOUNDS if call not in known},
        "benchmarks": discover(),
        "loop_values": {
            name: [" ".join(values), packed(values.array)] for name, values in loop_values().items()
        },
        "tasks": {name: packed(np.array(call(CHUNK), complex)) for name, call in TASKS.items()},
        "texts": {name: seen(texts.parse(name)) for name in texts.TEXTS},
        "files": {
            name: {key: seen(formula) for key, formula in texts.read(name, Path()).items()}
            for name in texts.FILES
        },
        "flags": {name: flags(parser) for name, parser in {"": top, **parsers}.items()},
        "printed": {line: commands.printed(line) for line in commands.LINES},
    }


def prototypes():
    header = (ROOT / "csrc/include/polylogs.h").read_text().replace(" POLYLOGS_VECTOR_CALL", "")
    for start, prototype in re.findall(r"^(POLYLOGS_API|static inline) ([^)]*\))", header, re.M):
        yield " ".join(["extern" if start == "POLYLOGS_API" else "inline", *prototype.split()])


def fortran_names():
    module = (ROOT / "csrc/include/polylogs.f90").read_text().replace("&\n", "")
    return re.findall(r"\w+", " ".join(re.findall(r"^  public :: (.*)", module, re.M)))


def write_json(name, entries):
    lines = [f"{json.dumps(key)}: {json.dumps(entry)}" for key, entry in entries.items()]
    (FOLDER / name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for name, own in entries().items():
            write_json(f"{name}.json", own)
        for name, item in objects().items():
            (FOLDER / f"{name}.pickle").write_bytes(pickle.dumps(item, 4))
    (FOLDER / "c.txt").write_text("\n".join(prototypes()) + "\n")
    (FOLDER / "fortran.txt").write_text("\n".join(fortran_names()) + "\n")
