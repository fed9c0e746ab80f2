"""From a text to a graph."""
