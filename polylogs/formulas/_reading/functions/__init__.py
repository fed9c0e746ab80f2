"""The functions that the languages name, as nodes of a graph. Each takes the graph first."""
