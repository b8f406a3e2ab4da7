"""The limits on a child process."""

import psutil
import pytest

from menusel.reading.formats import child_process
from menusel.reading.formats.child_process import CrashError, Limits, OverLimitError
from menusel.reading.formats.limits import MEGABYTE

ROOMY = Limits(seconds=30, seconds_a_page=0, memory=150 * MEGABYTE)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))

    def run_program(source, limits=ROOMY, on_page=print):
        (tmp_path / "program.py").write_text(source)
        return child_process.run("program", [], b"menu", limits, on_page)

    return run_program


def test_the_child_gets_the_data_and_this_copy_of_the_package(run):
    done = []
    source = f"import {child_process.__name__} as it; print(input()); print(it.__file__)"
    assert run(source, on_page=done.append) == [b"menu", child_process.__file__.encode()]
    assert done[-1] == 2


@pytest.mark.parametrize(
    ("source", "limits"),
    [
        ("while True: pass", ROOMY._replace(seconds=0.2)),
        ("import time; time.sleep(999)", ROOMY._replace(seconds=0.05)),
        ("import time; held = b'x' * 300_000_000; time.sleep(20)", ROOMY),
    ],
    ids=["busy", "stuck", "large"],
)
def test_a_child_over_its_limits_is_stopped(run, source, limits):
    before = psutil.Process().children()
    with pytest.raises(OverLimitError):
        run(source, limits)
    assert psutil.Process().children() == before


def test_each_page_earns_more_time(run):
    source = "import time; print(flush=True)\nwhile time.process_time() < 0.8: pass"
    assert run(source, ROOMY._replace(seconds=0.5, seconds_a_page=5)) == [b""]


def test_a_child_that_fails(run):
    with pytest.raises(CrashError):
        run("raise ValueError")
