"""Running one of the package's modules in a child process, within limits of time and memory.

A few bytes of PDF or picture can ask for any amount of either. The parent watches the child, since
not every system lets a process limit itself.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

import menusel

_SECONDS_BETWEEN_LOOKS = 0.02
_CLOCK_FACTOR = 10
"""A busy machine may take this many times the processor time."""


class Limits(NamedTuple):
    """`seconds` is processor time, which grows by `seconds_a_page` for each page that is done."""

    seconds: float
    seconds_a_page: float
    memory: int


class OverLimitError(Exception):
    """The child was stopped, since it took too much time or memory."""


class CrashError(Exception):
    """The child failed."""


def run(
    module: str,
    arguments: Sequence[object],
    data: bytes,
    limits: Limits,
    on_page: Callable[[int], object] = lambda done: None,
) -> list[bytes]:
    """The lines that the module prints, one for each page, when given the data as its input."""
    command = [sys.executable, "-P", "-m", module, *map(str, arguments)]
    # With files in place of pipes, neither process ever waits for the other.
    with tempfile.TemporaryDirectory() as folder:
        given, printed = Path(folder, "given"), Path(folder, "printed")
        given.write_bytes(data)
        with given.open("rb") as stdin, printed.open("wb") as stdout:
            child = subprocess.Popen(
                command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL, env=_environment()
            )
        try:
            _watch(child, printed, limits, on_page)
        finally:
            _stop(child)
        if child.returncode:
            raise CrashError(module)
        return printed.read_bytes().splitlines()


def _environment() -> dict[str, str]:
    """The package may be run from its folder, without being installed."""
    folders = [str(Path(menusel.__file__).parents[1]), os.environ.get("PYTHONPATH", "")]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, folders))}


def _watch(
    child: subprocess.Popen[bytes], printed: Path, limits: Limits, on_page: Callable[[int], object]
) -> None:
    started, done, is_running = time.monotonic(), 0, True
    with printed.open("rb") as output:
        while is_running:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            is_running = child.poll() is None
            if pages := output.read().count(b"\n"):
                done += pages
                on_page(done)
            if is_running:
                seconds, memory = _used(child)
                seconds = max(seconds, (time.monotonic() - started) / _CLOCK_FACTOR)
                allowed = limits.seconds + done * limits.seconds_a_page
                if seconds > allowed or memory > limits.memory:
                    raise OverLimitError


def _family(child: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """On Windows, a virtual environment's python starts the real one as a child of its own."""
    process = psutil.Process(child.pid)
    return [*process.children(), process] if psutil.WINDOWS else [process]


def _used(child: subprocess.Popen[bytes]) -> tuple[float, int]:
    seconds, memory = 0.0, 0
    with suppress(psutil.Error):
        for process in _family(child):
            times = process.cpu_times()
            seconds += times.user + times.system
            memory += process.memory_info().rss
    return seconds, memory


def _stop(child: subprocess.Popen[bytes]) -> None:
    if child.poll() is None:
        with suppress(psutil.Error):
            for process in _family(child):
                process.kill()
        child.kill()
    child.wait()
