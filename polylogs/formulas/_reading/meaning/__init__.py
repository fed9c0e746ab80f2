"""From terms to nodes: what the statements of a text define, and what that comes to."""
