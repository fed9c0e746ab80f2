"""What each release promised. Later versions may add to it, and never take away.

A failure here means that users' code, pickles, caches or stored results would break: mend the
product, and leave the test and `data/` alone. `record.py` wrote each folder with its release.
"""

import json
from pathlib import Path

DATA = Path(__file__).resolve().parent / "data"
ROOT = DATA.parents[2]
#: The folder of each release, by its commit, the oldest first.
RELEASES = {"3356c55": DATA, "d4cdd38": DATA / "d4cdd38"}


def recorded(name):
    """The entries of a JSON file, from every release that has it."""
    paths = (folder / f"{name}.json" for folder in RELEASES.values())
    files = (json.loads(path.read_text()) for path in paths if path.exists())
    return {key: entry for file in files for key, entry in file.items()}
