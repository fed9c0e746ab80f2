"""The rows of the loop integrals that give many values: where each goes, by name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polylogs._contract import loop_names
from polylogs._contract.catalog import FUNCTIONS, SELF_ENERGY, VACUUM
from polylogs._contract.function import Function
from tools.tables import c_source


@dataclass(frozen=True)
class Diagrams:
    """Those of one kind, each given by its masses, and the values that a kernel needs of each."""

    name: str
    masses: Sequence[str]
    #: A name, or several, in which a digit in braces picks a mass and {m} stands for all.
    values: dict[str, str]


def _whole(*integrals: str) -> dict[str, str]:
    """Of a divergent one, the coefficient of eps^0. Those of the poles follow it."""
    is_divergent = {own: len(own) == 2 and own[0] == own[1] for own in integrals}
    return {own: f"{own}{{m}}{'0' * is_divergent[own]}" for own in integrals}


_DOTTED_IN_TURN = "F{0}{1}{2}{3} F{1}{0}{2}{3} F{2}{0}{1}{3} F{3}{0}{1}{2}"
_ENDS_OF_FIRST = {"I": "I{0}{1}{2} I{0}{3}{4}"}
_UNDOTTED = {"I": "I{1}{2}{3}"}
#: What a chain's lines make once others shrink to a point. Pairs go by the lines of its inner loop.
_PARTS_OF_CHAIN = {
    **{own: own + "{0}{1}" for own in ("B", "Beps")},
    **{"I": "I{1}{2}{3}", "S": "S{0}{2}{3}", "SS": "SS{0}{2}{3}0"},
    **{own: f"{own}{{2}} {own}{{3}}" for own in ("A", "Aeps")},
    **{own: f"{own}{{2}}{{3}}{{0}} {own}{{3}}{{2}}{{0}}" for own in ("T", "TBAR")},
    "TT": "TT{2}{3}{0}0 TT{3}{2}{0}0",
}
_DIAGRAMS = {
    SELF_ENERGY: [
        Diagrams("chain", loop_names.CHAINS, _whole("U", "V", "UU", "VV") | _PARTS_OF_CHAIN),
        Diagrams("whole", [loop_names.KITE], _whole("M")),
    ],
    VACUUM: [
        Diagrams("triple", loop_names.TRIPLES, _whole("I", "II")),
        Diagrams("vertex", loop_names.VERTICES, _whole("I")),
        Diagrams("dotted_four", loop_names.DOTTED_FOURS, _whole("F", "FBAR", "FF") | _UNDOTTED),
        Diagrams("four", loop_names.FOURS, _whole("E", "EE") | {"F": _DOTTED_IN_TURN}),
        Diagrams("five", loop_names.FIVES, _whole("G", "GG") | _ENDS_OF_FIRST),
        Diagrams("whole", [loop_names.TETRAHEDRON], _whole("H", "HH")),
    ],
}
_EACH = """\
#define EACH_DIAGRAM(kind, at) \\
    for (const struct kind *at = kind##_rows; at < kind##_rows + LENGTH(kind##_rows); at++)
"""


def _table(function: Function, diagrams: Diagrams) -> str:
    places = [invariant.name for invariant in function.invariants]

    def entry(masses: str) -> str:
        fields = [c_source.braces(str(places.index(mass)) for mass in masses)]
        for pattern in diagrams.values.values():
            rows = [str(function.row_of[own]) for own in pattern.format(*masses, m=masses).split()]
            fields.append(c_source.braces(rows) if len(rows) > 1 else rows[0])
        return f"    /* {masses} */ {c_source.braces(fields)}"

    members = [f"lines[{len(diagrams.masses[0])}]"]
    for member, pattern in diagrams.values.items():
        members.append(member + f"[{len(pattern.split())}]" * (" " in pattern))
    name = f"{function.name}_{diagrams.name}"
    declaration = f"static const struct {name} {{\n    int {', '.join(members)};\n}} {name}_rows[]"
    return c_source.array(declaration, map(entry, diagrams.masses))


def _spellings(function: Function) -> str:
    prefix, rows = function.name.upper(), sorted(function.row_of.items())
    listed = ", ".join(f'{{"{name}",{row}}}' for name, row in rows)
    counts = (
        f"enum {{ {prefix}_ROWS = {len(function.names)}, {prefix}_SPELLINGS = {len(rows)} }};\n"
    )
    declaration = f"static const struct spelling {function.name}_spellings[{prefix}_SPELLINGS]"
    return counts + c_source.array(declaration, [c_source.wrapped(listed, hanging=0)])


def _header(name: str, description: str, parts: list[str]) -> tuple[str, str]:
    guard = f"POLYLOGS_{name.upper()}_H"
    head = f"{c_source.header(description)}#ifndef {guard}\n#define {guard}\n"
    return f"csrc/tables/{name}.h", "\n".join([head, *parts, "#endif\n"])


def files() -> Iterator[tuple[str, str]]:
    yield _header(
        "loop_rows",
        """The diagrams of self_energy and vacuum. `lines` are places among the masses of the call,
        and the other members are the rows of the values of those names. The poles of a divergent
        integral follow its row.""",
        [_EACH, *(_table(function, own) for function, kinds in _DIAGRAMS.items() for own in kinds)],
    )
    with_rows = [function for function in FUNCTIONS.values() if function.names]
    room = 1 + max(len(name) for function in with_rows for name in function.row_of)
    yield _header(
        "loop_spellings",
        "Every name of a row of each loop integral that has rows, in the order of strcmp.",
        [
            f"struct spelling {{\n    char name[{room}];\n    short row;\n}};\n",
            *map(_spellings, with_rows),
        ],
    )
