"""From the caller's objects to flat operands and back: types, containers, sides, threads."""
