"""The `menusel` command."""

import io
import os
import sys
from collections.abc import Sequence

from menusel.cli.parser import make_parser, parsed

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    first = "".join(arguments[:1])
    if not arguments or (first.startswith("--") and first not in ("--help", "--version")):
        return _open_app(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = parsed(make_parser(), arguments)
    try:
        from menusel.cli.commands import run

        return run(options)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _open_app(arguments: list[str]) -> int:
    import subprocess

    from menusel.reading.assets import APP_FOLDER

    command = [sys.executable, "-m", "streamlit", "run", str(APP_FOLDER / "app.py"), *arguments]
    if os.name == "nt":
        return subprocess.call(command)
    os.execv(sys.executable, command)
