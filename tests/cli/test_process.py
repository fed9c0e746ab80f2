"""The command as a process: pipes, signals and installed plugins."""

import os
import shutil
import signal
import subprocess
import sys
import sysconfig

import pytest

import polylogs
from tests.support import search_path

COMMAND = [sys.executable, "-m", "polylogs"]
HALF = repr(float(polylogs.li3(0.5)))

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and a shell")

PLUGIN = """
import sys
from types import SimpleNamespace
import polylogs

def off_on_one_interval(x):
    return polylogs.li3(x, backend="c") * (1 + 1e-9 * ((0.5 < x) & (x < 1)))

def up_to_two(x):
    if (x > 2).any():
        raise RuntimeError("x is past 2")
    return polylogs.li3(x, backend="c")

@polylogs.hookimpl
def polylogs_get_backends():
    return [
        SimpleNamespace(name="sloppy", li3=off_on_one_interval),
        SimpleNamespace(name="partial", li3=up_to_two),
        SimpleNamespace(name="quitter", li3=lambda x: sys.exit(0)),
    ]
"""


@pytest.fixture
def with_plugins(tmp_path):
    (tmp_path / "some_backends.py").write_text(PLUGIN)
    (tmp_path / "broken_plugin.py").write_text("raise OSError('no GPU found')")
    info = tmp_path / "some_backends-1.2.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: some-backends\nVersion: 1.2\n")
    (info / "entry_points.txt").write_text(
        "[polylogs]\nsome = some_backends\nbroken = broken_plugin\n"
    )
    return {"PYTHONPATH": search_path(tmp_path)}


def run(*arguments, stdin="", env=None, command=COMMAND):
    done = subprocess.run(
        [*command, *arguments],
        input=stdin,
        capture_output=True,
        text=True,
        env=os.environ | (env or {}),
        timeout=120,
    )
    assert "Traceback" not in done.stderr
    return done


def start(*arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    # With Python's buffering on, as a user has it.
    env = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    return subprocess.Popen([*COMMAND, "li3", *arguments], bufsize=0, env=env, **pipes | options)


def answer(process):
    import select

    assert select.select([process.stdout], [], [], 60)[0], "no answer"
    return process.stdout.readline().decode().strip()


def test_the_installed_script():
    script = shutil.which("polylogs", path=sysconfig.get_path("scripts"))
    assert run("li3", "0.5", command=[script]).stdout.split() == [HALF]


@posix_only
def test_each_line_is_answered_at_once_until_ctrl_c():
    with start(preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        for line in (b".5\n", b"1/2\r", b"\n0.5\n"):
            process.stdin.write(line)
            assert answer(process) == HALF
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")


@posix_only
def test_each_row_of_a_table_is_answered_at_once():
    with start("--column", "x") as process:
        for rows in (b"Title\r\nn;x\r\n1;0,5\r\n", b'"a\nb";0,5\n', b"3;1/2\r"):
            process.stdin.write(rows)
            assert answer(process) == HALF
    assert process.returncode == 0


@posix_only
def test_a_pause_of_non_blocking_input_is_not_its_end():
    reader, writer = os.pipe()
    os.set_blocking(reader, False)
    with start(stdin=reader) as process, open(reader), open(writer, "wb", 0) as pipe:
        for _ in range(3):
            pipe.write(b"0.5\n")
            assert answer(process) == HALF
    assert process.returncode == 0


@posix_only
def test_a_closed_pipe_ends_it_quietly():
    with start() as process:
        process.stdout.close()
        process.stdin.write(b"0.5\n")
        assert (process.wait(60), process.stderr.read()) == (141, b"")


@posix_only
@pytest.mark.parametrize(
    ("redirection", "status", "message"),
    [
        ("<&-", 2, "standard input is closed"),
        ("0.5 >&-", 1, "standard output is closed"),
        ("0.5 1</dev/null", 1, "cannot write the output"),
        ("0,5 2>&-", 2, ""),
    ],
)
def test_unusable_streams(redirection, status, message):
    done = run(command=["sh", "-c", f'"$@" li3 {redirection}', "sh", *COMMAND])
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr


def test_backends_lists_the_sound_and_the_failed(with_plugins):
    done = run("backends", env=with_plugins | {"POLYLOGS_ISA": "scalar", "POLYLOGS_BACKEND": ""})
    sections = [" ".join(section.split()) for section in done.stdout.split("\n\n")]
    assert done.returncode == 0
    assert sections[0].startswith("c (default) origin polylogs")
    assert "instruction set scalar" in sections[0]
    assert "li3 1 ULP" in sections[0]
    assert "sloppy origin some-backends 1.2 li3 1e-12 relative" in sections
    assert sections[-1].startswith("failed to load broken: OSError: no GPU found")


def test_backends_works_with_a_bad_default():
    done = run("backends", env={"POLYLOGS_BACKEND": "nope"})
    assert "POLYLOGS_BACKEND is 'nope'" in done.stderr
    assert "c-rational" in done.stdout


def test_check_passes_a_sound_backend():
    done = run("check", "c-rational")
    assert done.returncode == 0
    assert "passed all" in done.stdout


def test_check_shows_the_error_and_the_worst_input(with_plugins):
    done = run("check", "sloppy", env=with_plugins)
    failure = next(line for line in done.stdout.splitlines() if "FAIL" in line)
    assert done.returncode == 1
    assert " 1e-09 " in failure
    assert 0.5 < float(failure.split()[-1]) < 1


@pytest.mark.parametrize(("name", "reason"), [("broken", "no GPU"), ("quitter", "SystemExit")])
def test_check_fails_a_backend_that_does_not_run(with_plugins, name, reason):
    done = run("check", name, env=with_plugins)
    assert done.returncode == 1
    assert reason in done.stdout + done.stderr


def test_a_backend_that_raises_is_reported_with_the_line(with_plugins):
    done = run("li3", "--backend", "partial", stdin="0.5\n3\n", env=with_plugins)
    assert (done.returncode, done.stdout.split()) == (1, [HALF])
    assert "line 2: the backend raised RuntimeError: x is past 2" in done.stderr


def test_bench_times_every_backend_and_outlives_those_that_fail(with_plugins):
    done = run("bench", env=with_plugins)
    heading, *lines = done.stdout.split("\n\n")[1].splitlines()
    names = [word for word in heading.split() if not word.startswith("(")]
    rows = {line.split("]")[0] + "]": line.split("]")[1].split() for line in lines}
    assert done.returncode == 0
    assert {"c", "c-rational", "mpmath", "python", "sloppy"} < set(names)
    assert len(rows) == 9
    for label, cells in rows.items():
        failed = {name for name, cell in zip(names, cells, strict=False) if cell == "failed"}
        if label.startswith("li3"):
            assert failed == ({"quitter", "partial"} if label == "li3 [2, 3]" else {"quitter"})
        assert all(0 < float(cell) < 1e12 for cell in cells if cell != "failed")
    assert "partial failed: RuntimeError: x is past 2" in done.stdout
    assert "no GPU found" in done.stdout
    assert "round 1 of" in done.stderr
