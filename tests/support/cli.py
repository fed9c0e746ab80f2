"""Running the `polylogs` command in this process."""

import io
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from unittest.mock import patch

from polylogs._cli import main


def run(*arguments, stdin=b""):
    """The exit status, the lines of output, and the messages."""
    output, errors = io.StringIO(), io.StringIO()
    with tempfile.TemporaryFile() as file, patch.object(sys, "stdin", file):
        file.write(stdin)
        file.seek(0)
        with redirect_stdout(output), redirect_stderr(errors):
            status = main(arguments)
    return status, output.getvalue().splitlines(), errors.getvalue()
