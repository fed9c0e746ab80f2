import os
from functools import cache
from pathlib import Path

import pytest

from .driver import Driver


@pytest.fixture(scope="session")
def build_folder(tmp_path_factory):
    """.ci/native and .ci/library share one, so that nothing is compiled twice."""
    return Path(os.environ.get("NATIVE_BUILD_FOLDER") or tmp_path_factory.mktemp("builds"))


@pytest.fixture(scope="session")
def start(build_folder):
    """Starts the driver of a build, which is compiled on first use."""

    @cache
    def program(build):
        return build.make(build_folder, "driver")

    def start(build, cpu=None, forced_isa=None):
        return Driver([*build.launcher(cpu), program(build)], forced_isa)

    return start
