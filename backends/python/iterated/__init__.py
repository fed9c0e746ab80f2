"""Iterated integrals at any precision."""
