"""What the statements of a text define, and what a name or a call comes to.

As in Mathematica, a name with no value stays a symbol, and a call with no meaning stays as it is.
Each use of a stored value brings it up to date with what has been defined since. Every step costs
the graph's budget, so no text expands for ever.
"""
