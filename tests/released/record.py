"""Writes data/. Run it only on a build of the release: `python -m tests.released.record`."""

import functools
import json
import pickle
import re

import polylogs
import polylogs.jax
from polylogs import Accuracy
from polylogs.conformance import Report, Result, assert_conforms, check
from polylogs_backends import c
from tests.released import DATA, ROOT
from tests.released.calls import BOUNDS, evaluate
from tests.released.series import discover
from tests.released.test_signatures import RELEASED, UFUNCS


class Lazy:
    """Keeps what a Dask array would put in its graph."""

    def __array_ufunc__(self, task, method, *inputs):
        return task


def objects():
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
    }


def value(call):
    array = evaluate(call)
    return [array.dtype.name, array.shape, " ".join(map(float.hex, array.ravel().view(float)))]


def prototypes():
    header = (ROOT / "csrc/include/polylogs.h").read_text()
    for start, prototype in re.findall(r"^(POLYLOGS_API|static inline) ([^)]*\))", header, re.M):
        yield " ".join(["extern" if start == "POLYLOGS_API" else "inline", *prototype.split()])


def fortran_names():
    module = (ROOT / "csrc/include/polylogs.f90").read_text()
    return re.findall(r"\w+", " ".join(re.findall(r"^  public :: (.*)", module, re.M)))


def write_json(name, entries):
    lines = [f"{json.dumps(key)}: {json.dumps(entry)}" for key, entry in entries.items()]
    (DATA / name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    for name, item in objects().items():
        (DATA / f"{name}.pickle").write_bytes(pickle.dumps(item, 4))
    write_json("values.json", {call: value(call) for call in BOUNDS})
    write_json("benchmarks.json", discover())
    (DATA / "c.txt").write_text("\n".join(prototypes()) + "\n")
    (DATA / "fortran.txt").write_text("\n".join(fortran_names()) + "\n")
