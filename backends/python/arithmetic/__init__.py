"""Arithmetic on integers at any precision, and the constants of our series."""
