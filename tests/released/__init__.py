"""What release 0.1.0 (commit 3356c55) promised. Later versions may add to it, and never take away.

A failure here means that users' code, pickles, caches or stored results would break: mend the
product, and leave the test and `data/` alone. `record.py` wrote `data/` with that release.
"""

from pathlib import Path

DATA = Path(__file__).resolve().parent / "data"
ROOT = DATA.parents[2]
