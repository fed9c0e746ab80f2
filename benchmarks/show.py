"""Measure the installed package, build the dashboard, and open it in a browser."""

import argparse
import contextlib
import threading
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from ._asv import configured_path
from ._overview import OVERVIEW
from .dashboard import SOME_FAILED, measure_and_publish

_FIRST_LOOK = r"^(intervals|accuracy)\.li3\."


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def serve(site: Path) -> None:
    """Until Ctrl-C, and to this machine alone. asv's pages cannot be read as files."""
    handler = partial(_QuietHandler, directory=str(site))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        url = f"http://127.0.0.1:{server.server_port}/{OVERVIEW}"
        print(f"The dashboard is at {url} until you press Ctrl-C.", flush=True)
        # A browser in the terminal returns only when it is closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            server.serve_forever()


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.show", description=__doc__)
    what = parser.add_mutually_exclusive_group()
    what.add_argument(
        "--bench",
        action="append",
        metavar="PATTERN",
        help="measure the series that match; by default, the time and the error of li3",
    )
    what.add_argument("--stored", action="store_true", help="open the dashboard as last built")
    options = parser.parse_args()

    site, status = configured_path("html_dir"), 0
    if not options.stored:
        patterns = [f"--bench={pattern}" for pattern in options.bench or [_FIRST_LOOK]]
        status = measure_and_publish(["-E", "existing", "--set-commit-hash", "main", *patterns])
        if status not in (0, SOME_FAILED):
            return status
    if not (site / OVERVIEW).exists():
        raise SystemExit(f"{site} holds no dashboard; run python -m benchmarks.show to build one")
    serve(site)
    return status


if __name__ == "__main__":
    raise SystemExit(main())
