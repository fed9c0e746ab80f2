"""Another name for `python -m benchmarks.targets`, with these options."""

from .targets.command import main

if __name__ == "__main__":
    main("--only one_point --rounds 60")
