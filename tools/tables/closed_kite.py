"""The rule of H, for csrc/kernels/loops/closed_kite.h: Eq. (47) of docs/loop-derivations.md.

Each of its three variables takes the trapezoidal rule after a map like Eq. (27), and a node gets
as many e-folds as its weight calls for. The margins below come from a search for the fewest nodes
that leave an error of 4e-13, at masses of every kind.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, fsum, log1p, pi

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tools.tables import c_source

Array = NDArray[np.float64]

#: For a node of weight 1, in the rules over ln p, ln(a/b) and theta.
EFOLDS = 40.0, 37.0, 38.5
FEWEST_EFOLDS = 3
#: The widest vector. So many nodes in p and a share their nodes in theta.
BLOCK = 8
#: So many nodes of similar e-folds are dealt into blocks by their span in theta.
BAND = 5 * BLOCK


def _bend(t: Array, start: float, width: float = 2) -> tuple[Array, Array]:
    """What a bend adds to u and to du/dt. From `start` on, the steps grow as exp(t/width)."""
    growth = np.sqrt(1 + np.exp(2 * (t - start) / width))
    return width * (growth - 1 - np.log((1 + growth) / 2)), growth - 1


def _folded_rule(efolds: float, start: float, reach: float) -> tuple[Array, Array]:
    """The positive nodes, and their weights, for an even integrand that ends at `reach`."""

    def mapped(t: Array) -> tuple[Array, Array]:
        (up, rise), (down, fall) = _bend(t, start), _bend(-t, start)
        return t + up - down, 1 + rise + fall

    grid = np.arange(1, 256) / 4
    end = np.interp(np.log(reach), np.log(mapped(grid)[0]), grid)
    count = ceil(end * efolds / (2 * pi**2))
    nodes, slopes = mapped((np.arange(count) + 0.5) * end / count)
    return nodes, slopes * end / count


def _outer_nodes(extra: float) -> Iterator[tuple[float, float, float, float, float]]:
    """Each p and a/b, b times its weight, and the e-folds and the span of its rule in theta."""
    step = 2 * pi**2 / (EFOLDS[0] + extra)
    t = np.arange(-100, 50, dtype=np.float64) * step
    # A light mass may put a singular point at any small p, so there the steps grow slowly.
    (up, rise), (down, fall) = _bend(t, 2.25 + extra / 4), _bend(-t, 9 + extra / 2, 10)
    for log_p, weight in zip(t + up - down, step * (1 + rise + fall), strict=True):
        # The weight falls as p ln^3 p. Beside that of a lone rung, it falls as ln^2(p)/p too.
        if log_p + weight / 2 < -44 - extra or log_p - weight / 2 > 36.5 + extra / 2:
            continue
        p = np.exp(log_p)
        size, flat = log_p - 2 * log1p(p) + extra, log1p(1 / p)
        efolds = max(EFOLDS[1] + size + (1 + (p > 1)) * log1p(abs(log_p)), FEWEST_EFOLDS)
        # The integrand is flat in ln a down to a = p, and then falls as a.
        for depth, share in zip(*_folded_rule(efolds, flat + 2.3, flat + efolds), strict=True):
            ratio = np.exp(-depth)
            inner = EFOLDS[2] + size - log1p(np.exp(depth - flat))
            inner = max(inner + 1.35 * log1p(abs(log_p) + depth), FEWEST_EFOLDS)
            span = log1p(p + p / ratio) - log_p / 2
            yield p, ratio, p * weight * share / (1 + ratio), inner, span


@dataclass(frozen=True)
class Block:
    p: Array
    ratio: Array
    weight: Array
    #: A row for each theta: 2 cosh theta, and its weight.
    angles: Array


def rule(extra: float = 0) -> list[Block]:
    """For a < b, with so many more e-folds than the kernel has."""
    nodes = sorted(_outer_nodes(extra), key=lambda node: -node[3])
    p, ratio, _, efolds, span = nodes[-1]
    nodes += [(p, ratio, 0, efolds, span)] * (-len(nodes) % BLOCK)
    for first in range(0, len(nodes), BAND):
        nodes[first : first + BAND] = sorted(nodes[first : first + BAND], key=lambda node: node[4])
    blocks = []
    for own in np.reshape(nodes, (-1, BLOCK, 5)):
        all_efolds, spans = own[:, 3], own[:, 4]
        reach = (all_efolds + 0.9 * spans).max() + 1.5
        theta, weights = _folded_rule(all_efolds.max(), 0.95 * spans.max() + 1.7, reach)
        blocks.append(Block(own[:, 0], own[:, 1], own[:, 2], np.c_[2 * np.cosh(theta), weights]))
    return blocks


def _quotient(x: Array) -> Array:
    return np.asarray(np.log1p(x) / x)


def _difference(x: Array, t: Array, low: Array, low_less_x: Array, gap: Array) -> Array:
    """B(x, low; -t) - B(x, low + gap; -t)"""
    ends = []
    for m, half in (low, (low_less_x + t) / 2), (low + gap, (low_less_x + gap + t) / 2):
        root = np.sqrt(half**2 + t * x)
        past_x = np.where(half < 0, t * x / (root + abs(half)), root + half)
        quotients = _quotient(t * (past_x + x) / (past_x * m))
        if x.any():
            quotients += _quotient(past_x / np.fmax(x, 1e-100))
        ends.append((root, past_x, quotients))
    roots, pasts, sums = zip(*ends, strict=True)
    rise = gap * (pasts[0] + pasts[1]) / (2 * (roots[0] + roots[1]))
    return np.asarray(np.log1p(rise / (pasts[0] + x)) + (sums[1] - sums[0]))


def terms(block: Block, kite: Sequence[ArrayLike]) -> Array:
    """For M(x, y, z, u, 1) closed by w: a row for each point, and a column for each node."""
    x, y, z, u, w = (np.reshape(np.asarray(mass, float), (-1, 1, 1)) for mass in kite)
    p, ratio = block.p, block.ratio
    b, a = 1 / (1 + ratio), ratio / (1 + ratio)
    inner, low = b * y + a * u, b * x + a * z + p
    rise = np.sqrt(inner + p) * block.angles[:, :1]
    gap = b * (1 - x) + a * (1 - z) + inner + rise
    both = ratio * _difference(x, p * ratio, low, a * (z - x) + p, gap)
    both = both + _difference(z, p / ratio, low, b * (x - z) + p, gap)
    summed = (both * (2 + rise) / ((low + gap) * gap) * block.angles[:, 1:]).sum(axis=1)
    return np.asarray(summed * block.weight * p / (p + a * b * w[:, 0]))


def files() -> Iterator[tuple[str, str]]:
    description = """
        The rule of H. A block has nodes p and a/b, and b times their weights. `lone` is the mean
        of their terms for a lone rung. Its nodes in theta are rows of polylogs_closed_kite_angles,
        which have 2 cosh theta and the weight.
    """
    blocks, rows, first = rule(), [], 0
    for block in blocks:
        lone = c_source.double(fsum(terms(block, [0] * 5)[0]) / BLOCK)
        columns = map(c_source.doubles, [block.p, block.ratio, block.weight])
        fields = c_source.braces([*columns, lone, str(first), str(len(block.angles))])
        rows.append(c_source.wrapped(fields, hanging=1))
        first += len(block.angles)
    angles = ", ".join(c_source.doubles(row) for block in blocks for row in block.angles)
    definitions = f"""\
#define MOST_ANGLES {max(len(block.angles) for block in blocks)}

struct closed_kite_block {{
    double p[{BLOCK}], ratio[{BLOCK}], weight[{BLOCK}], lone;
    int first_angle, angles;
}};
"""
    arrays = {
        f"struct closed_kite_block polylogs_closed_kite_blocks[{len(blocks)}]": rows,
        f"double polylogs_closed_kite_angles[{first}][2]": [c_source.wrapped(angles, hanging=0)],
    }
    yield from c_source.shared_tables("closed_kite", description, definitions, arrays)
