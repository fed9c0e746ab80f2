"""From text to a graph. `syntax` makes terms, and `meaning` makes nodes of those.

Both go by a record of `languages`, whose words are those of `functions`.
"""
