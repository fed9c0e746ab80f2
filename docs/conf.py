"""Sphinx's configuration. `.ci/manual` builds the site, which needs no network to be read."""

import re
from pathlib import Path

from docutils import nodes  # type: ignore[import-untyped]
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

import polylogs

ROOT = Path(__file__).resolve().parent.parent

project = "polylogs"
author = "The polylogs developers"
copyright = author
release = polylogs.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon"]
templates_path = ["_templates"]
smartquotes_action = "D"

myst_enable_extensions = ["dollarmath"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 3

default_role = "py:obj"
autodoc_typehints = "none"
napoleon_google_docstring = False
napoleon_use_param = False
napoleon_use_rtype = False
toc_object_entries = False

html_theme = "furo"
html_title = f"polylogs {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_copy_source = False
# A page that is opened as a file may not fetch others for their excerpts.
html_show_search_summary = False
html_math_renderer = "mathml"


def _write_formula(writer: HTML5Translator, node: nodes.Element) -> None:
    """Browsers draw MathML themselves, so no script has to be fetched."""
    is_block = isinstance(node, nodes.math_block)
    formula = convert(node.astext(), display="block" if is_block else "inline")
    if unknown := re.search(r"\\[A-Za-z]+", formula):
        raise ValueError(f"{node.source}: {unknown[0]} has no translation into MathML")
    # Only an operator is set off from its neighbours.
    formula = re.sub(
        r"<mi>(ln|sin|cos)</mi>", r'<mo lspace=".17em" rspace=".17em">\1</mo>', formula
    )
    writer.body.append(f'<div class="formula">{formula}</div>' if is_block else formula)
    raise nodes.SkipNode


def _link_within_site(app: Sphinx, page: str, source: list[str]) -> None:
    """The pages link to each other as files of the repository, where one lies outside docs/."""
    if page == "contributing":
        source[0] = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8").replace("](docs/", "](")
    source[0] = source[0].replace("](../CONTRIBUTING.md", "](contributing.md")


def _hide_private_constructor(
    app: Sphinx, kind: str, name: str, *_: object
) -> tuple[str, str] | None:
    """Users get these objects from functions, and never construct them."""
    return ("", "") if name.endswith((".Formula", ".HplTable", ".LoopValues")) else None


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (_write_formula, None), (_write_formula, None))
    app.connect("autodoc-process-signature", _hide_private_constructor)
    app.connect("source-read", _link_within_site)
