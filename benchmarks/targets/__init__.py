"""The command `python -m benchmarks.targets`, and its tables."""
