"""Whole programs. docs/examples.md describes them."""
