"""From a graph to numbers: in doubles with an estimate of the error, or to any precision."""
