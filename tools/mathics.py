"""Compare the reader with Mathics3 on random expressions and programs; exit 1 if they differ.

Mathics3 pins its own dependencies, so give it an environment of its own:

    python -m venv build/mathics && build/mathics/bin/pip install Mathics3 packaging
    python -m tools.mathics build/mathics/bin/python
"""

import argparse
import cmath
import random
import re
import subprocess
import sys
from collections import Counter

from polylogs import formulas
from tools.random_texts import MATHEMATICA, expression, program

#: Mathics3 has its variables from the start, as a formula decides its cases at each point.
_POINT = {"x": 0.375 + 0.25j, "y": -1.25}
_START = (
    'ClearAll["Global`*"]; x = 3/8 + I/4; y = -5/4; $RecursionLimit = 200; $IterationLimit = 200'
)
#: Symbols that a program may leave with no value.
_FREE = {"a": 11, "b": 13, "c": 17, "v[1]": 19, "i": 23}
_TOLERANCE = 1e-11

#: It answers each line with a complex number, or with nan.
_WORKER = """
import signal, sys
from mathics.core.load_builtin import import_and_load_builtins
import_and_load_builtins()
from mathics.session import MathicsSession
session, answers, sys.stdout = MathicsSession(), sys.stdout, sys.stderr
signal.signal(signal.SIGALRM, lambda *_: sys.exit())
for line in sys.stdin:
    try:
        signal.alarm(10)
        session.evaluation.out.clear()
        session.evaluate(line.split("\\t")[0])
        session.evaluate("result = (" + line.split("\\t")[1] + ")")
        rules = line.split("\\t")[2].strip()
        parts = [session.evaluate(f"N[{p}[N[result /. {rules}, 30]]]") for p in ("Re", "Im")]
        value = complex(*(part.to_python() for part in parts))
    except BaseException:
        value = "nan"
    signal.alarm(0)
    print(value, file=answers, flush=True)
"""


def _theirs(python: str, texts: list[str]) -> list[complex]:
    rules = ", ".join(f"HoldPattern[{name}] -> {value}" for name, value in _FREE.items())
    # Mathics3 simplifies some functions of exact constants wrongly, such as (-I Sinh[1])^(1/3).
    inexact = (
        re.sub(r"\b(?:I|Pi|E|EulerGamma)\b|PolyGamma\[., 1/3\]", r"N[\g<0>, 40]", t) for t in texts
    )
    lines = "".join(f"{_START}\t{text}\t{{{rules}}}\n" for text in inexact)
    run = subprocess.run([python, "-c", _WORKER], input=lines, capture_output=True, text=True)
    answers = run.stdout.splitlines()[-len(texts) :]
    if run.returncode or len(answers) != len(texts):
        sys.exit(f"Mathics3 did not run:\n{run.stderr[-2000:]}")
    return list(map(complex, answers))


def _verdict(text: str, true: complex) -> str:
    if not cmath.isfinite(true):
        return "no number in Mathics3"
    try:
        formula = formulas.parse(text, syntax="mathematica")
    except ValueError as error:
        print(f"refused: {text}\n    {error}")
        return "refused"
    point = {name: (_POINT | _FREE)[name] for name in formula.variables}
    value = complex(formula(point, tolerance=_TOLERANCE / 100))
    if cmath.isnan(value):
        print(f"NaN: {text}")
        return "NaN here"
    if abs(value - true) <= _TOLERANCE * abs(true) + 1e-20:
        return "equal"
    print(f"DIFFERENT: {text}\n    {value} here, and {true} in Mathics3")
    return "different"


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m tools.mathics",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("python", help="the interpreter that has Mathics3")
    parser.add_argument("--size", type=int, default=1000, help="expressions, and programs")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    draw = random.Random(options.seed)
    texts = [expression(draw, MATHEMATICA, 2) for _ in range(options.size)]
    texts += [program(draw) for _ in range(options.size)]
    counts = Counter(map(_verdict, texts, _theirs(options.python, texts)))
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()))
    return int(bool(counts["different"]) or not counts["equal"])


if __name__ == "__main__":
    sys.exit(main())
