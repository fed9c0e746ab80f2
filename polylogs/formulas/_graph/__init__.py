"""Expressions as a graph of operations. It knows no language, and runs nothing."""
