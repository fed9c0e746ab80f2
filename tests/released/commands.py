"""Command lines from docs/command-line.md and docs/loops.md, and what they print."""

import re
import shlex

from tests.support.cli import run

FILES = {
    "r.m": "a = Log[x]; b = a y + G[y, 1]; f = {x, 2 y}\n",
    "li.m": "Li[{2, 1}, {x, y}] + G[y, 2, y]\n",
    "table.csv": "n;u\n1;0,5\n2;-3\n",
}
#: With their standard input.
LINES = {
    **{f"li{n} 0.5 -1e3 1/3 1+2i": "" for n in (2, 3, 4)},
    "li3 2 --side above --backend python": "",
    "li3 1/3 --digits 30": "",
    "li3": "# x\n5.0D-1\n\n-1.*^3  # far out\n(1.0, 2.0)\n",
    "li3 --column u --decimal comma": FILES["table.csv"],
    "polylog -3 0.5": "",
    **{f"{name} 2 1.0": "" for name in ("clausen", "glaisher")},
    **{f"{name} 1/2 -1": "" for name in ("fermi_dirac", "bose-einstein")},
    **{f"{name} 1/2 1": "" for name in ("fermi-dirac-inverse", "bose_einstein_inverse")},
    "hpl '{1, 0, -1}' 0.5": "",
    "nielsen 2 2 3 --side below": "",
    "hpl-table 2 --alphabet 0,1 0.5": "",
    "gpl 1/3,1/2 1 --i0 +,-": "",
    "gpl 1,2+i 1 --regularize": "",
    "multiple_polylog 2,1 --column b,a": "a,n,b\n1,7,-1\n",
    "self-energy 0 2 3 4 5 10 1": "",
    "vacuum 1 2 3 4 5 6 2 --backend c": "",
    "eval r.m x=0.3 y=1/4 --i0 y=-": "",
    "eval r.m --list": "",
    "eval r.m y=2 --name b --name 'f[[2]]' --digits 20": "x\n3\n-1\n",
    "eval r.m --name a --table table.csv --column x=u --tolerance 1e-12 --workers 2": "",
    "eval li.m x=0.3 y=0.5 --syntax mathematica --li-order ascending --regularize": "",
}
_NUMBER = re.compile(r"((?<![\w.])-?\d+\.\d*(?:e[-+]?\d+)?)")


def printed(line):
    """It writes `FILES` into the working directory."""
    for name, text in FILES.items():
        with open(name, "w") as file:
            file.write(text)
    status, lines, errors = run(*shlex.split(line), stdin=LINES[line].encode())
    assert status == 0, errors
    return [" ".join(row.split()) for row in lines]


def words_and_numbers(rows):
    parts = _NUMBER.split(re.sub(r"(?<=\d)([-+])(?=\d)", r" \1 ", "\n".join(rows)))
    return parts[::2], list(map(float, parts[1::2]))
