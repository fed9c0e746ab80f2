"""Equations of our own, whose solutions other functions give."""

import itertools

import numpy as np

from polylogs import equations, formulas


def matrix_of(size, entries):
    rows = (", ".join(entries.get((i, j), "0") for j in range(size)) for i in range(size))
    return formulas.parse("{{" + "}, {".join(rows) + "}}")


def first_only(weight, size):
    values = np.zeros((weight + 1, size), int)
    values[0, 0] = 1
    return values


def words_of(letters, weight):
    return [word for n in range(weight + 1) for word in itertools.product(letters, repeat=n)]


def iterated(logarithms, weight, start, **options):
    """An integral for each word: that of its first letter's logarithm over the rest."""
    words = words_of(logarithms, weight)
    entries = {(i, words.index(w[1:])): logarithms[w[0]] for i, w in enumerate(words) if w}
    matrix, values = matrix_of(len(words), entries), first_only(weight, len(words))
    return words, equations.Canonical(matrix, start=start, values=values, **options)


def by_word(words, results):
    return results[[*map(len, words)], range(len(words))]


def harmonic(weight):
    return iterated({-1: "Log[1 + x]", 0: "Log[x]", 1: "-Log[1 - x]"}, weight, {"x": 0})


#: With r = Sqrt[1 - 4/s] and L = Log[(r - 1)/(r + 1)], these are 1, L and L^2/2.
MASSIVE = matrix_of(3, dict.fromkeys([(1, 0), (2, 1)], "Log[(r - 1)/(r + 1)]")).substitute(
    formulas.parse("r -> Sqrt[1 - 4/s]")
)


def massive(start, **options):
    """From s = 0, where the root is infinite, or from s = -4/3, where it is 2."""
    rows = "{0, 0, 0}, {0, 0, 0}" if start == 0 else "{0, -Log[3], 0}, {0, 0, Log[3]^2/2}"
    values = formulas.parse(f"{{{{1, 0, 0}}, {rows}}}")
    return equations.Canonical(MASSIVE, start={"s": start}, values=values, **options)


def box():
    """The bubbles (-s)^-eps and (-t)^-eps, and the massless box times eps^2 s t, to weight 2."""
    matrix = formulas.parse("""{{-Log[s], 0, 0}, {0, -Log[t], 0},
        {2 Log[s/(s + t)], 2 Log[t/(s + t)], Log[(s + t)/(s t)]}}""")
    values = formulas.parse("{{1, 1, 4}, {0, 0, 0}, {0, 0, -Pi^2}}")
    return equations.Canonical(matrix, start={"s": -1, "t": -1}, values=values)


def logarithm(letter, start, **options):
    """Its second integral at weight 1 is the change in the logarithm of the letter."""
    return iterated({0: f"Log[{letter}]"}, 1, start, **options)[1]
