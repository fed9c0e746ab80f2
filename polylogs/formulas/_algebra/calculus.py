"""Derivatives and Laurent coefficients of whole formulas, with their lists and remainders."""

import math
from functools import cache, partial

from polylogs.formulas._algebra.workspace import Expression, Item, Items, Workspace
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.derivatives import derivatives
from polylogs.formulas._graph.laurent import Laurent
from polylogs.formulas._running.samples import samples


def differentiated(expression: Expression, name: str) -> Expression:
    graph = Workspace()
    root, x = graph.copied(expression), graph.variable(name)
    has_x = cache(lambda small: x in graph.variables_of(small))

    def change(items: Items) -> Items:
        slopes = derivatives(graph, [item.value for item in items.values()], {x: graph.one})
        return {
            node: Item(slope, {t: order - has_x(t) for t, order in item.remainders.items()})
            for (node, item), slope in zip(items.items(), slopes, strict=True)
        }

    return graph.mapped(root, change)


def coefficient_of(expression: Expression, name: str, power: int) -> Expression:
    graph = Workspace()
    root, x = graph.copied(expression), graph.variable(name)
    laurent = Laurent(graph, x, partial(samples, graph))
    has_x = cache(lambda small: x in graph.variables_of(small))

    @cache
    def check_is_known(small: int, order: float) -> None:
        if order == -math.inf:
            raise Refusal(
                f"a rule or an operation has lost the order of a series in {name}; "
                "take the coefficients first, or leave out the remainder, as Normal does"
            )
        if (step := laurent.leading_power(small)) <= 0:
            raise Refusal(f"the formula is a series about another point than {name} = 0")
        if power >= step * order:
            end = f"O({name}^{step * order})"
            raise Refusal(f"{name}^{power} is past the last order of a series that ends in {end}")

    def change(items: Items) -> Items:
        for item in items.values():
            for small in filter(has_x, item.remainders):
                check_is_known(small, item.remainders[small])
        terms = laurent.coefficients([item.value for item in items.values()], power)
        return {
            node: Item(term, {t: order for t, order in item.remainders.items() if not has_x(t)})
            for (node, item), term in zip(items.items(), terms, strict=True)
        }

    return graph.mapped(root, change)
