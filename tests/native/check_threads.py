"""The cache of expansions, shared by threads while it drops entries."""

import subprocess

import pytest

from .builds import HOST, SANITIZED, Build


# ThreadSanitizer finds races; AddressSanitizer an entry that is freed too early, or never.
@pytest.mark.parametrize("build", [Build("clang", HOST, "thread"), SANITIZED], ids=str)
def test_threads_share_a_small_cache(build_folder, build):
    program = build.make(build_folder, "threads")
    run = subprocess.run([program], capture_output=True, text=True, timeout=300)
    if "unexpected memory mapping" in run.stderr:
        pytest.skip("this ThreadSanitizer cannot run with this kernel's address randomisation")
    assert (run.returncode, run.stderr) == (0, ""), run.stderr
    assert run.stdout == "0 mismatches, with eviction\n"
