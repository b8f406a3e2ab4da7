"""Recognising the text in photos and scanned pages, with the optional RapidOCR."""

import os
import shlex
import subprocess
import sys
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

import msgspec

from menusel.reading.formats import child_process, progress
from menusel.reading.formats.limits import MEGABYTE
from menusel.reading.formats.ocr_phrases import Scan

MOST_PAGES = 10
LONGEST_SIDE = 2000
"""In pixels. A larger picture is scaled down."""
LIMITS = child_process.Limits(seconds=60, seconds_a_page=40, memory=2000 * MEGABYTE)
MODELS = {"Det": "PP-OCRv6_det_small.onnx", "Rec": "PP-OCRv6_rec_small.onnx"}
NOTE = "The text was recognised from a picture. Check the names and prices against it."

_PACKAGES = ("onnxruntime>=1.20", "rapidocr==3.10.*")


class NotRecognisedError(Exception):
    """Its text is a sentence that says why, and what to do."""


def recognise(data: bytes, pages: tuple[int, ...] = ()) -> list[Scan]:
    """These pages of a PDF, or with none, a photo. The answer is kept, since it is slow."""
    if not (folder := _models_folder()):
        raise NotRecognisedError(
            f"Type the dishes in, or add text recognition with this command: {_install_command()}"
        )
    if len(pages) > MOST_PAGES:
        raise NotRecognisedError(
            f"At most {MOST_PAGES} scanned pages are read. Save just those that you need."
        )
    if isinstance(scans := _recognised(data, pages, folder), str):
        raise NotRecognisedError(scans)
    return scans


def _models_folder() -> Path | None:
    """None unless everything is installed, since RapidOCR would download a missing model."""
    spec = find_spec("rapidocr")
    if not spec or not spec.origin or not find_spec("onnxruntime"):
        return None
    folder = Path(spec.origin).with_name("models")
    return folder if all((folder / name).is_file() for name in MODELS.values()) else None


def _install_command() -> str:
    if os.name == "nt":
        python = subprocess.list2cmdline([sys.executable])
    else:
        python = shlex.quote(sys.executable)
    return " ".join([python, "-m pip install", *(f'"{package}"' for package in _PACKAGES)])


@lru_cache(4)
def _recognised(data: bytes, pages: tuple[int, ...], folder: Path) -> list[Scan] | str:
    total = len(pages) or 1
    progress.report(0, total)
    try:
        printed = child_process.run(
            "menusel.reading.formats.ocr_worker",
            [folder, *pages],
            data,
            LIMITS,
            lambda done: progress.report(done, total),
        )
    except child_process.OverLimitError:
        return "Recognising its text takes too much time or memory. Try a smaller part of it."
    except child_process.CrashError:
        return "Its text could not be recognised. Save it again as a JPEG, or type the dishes in."
    return [msgspec.json.decode(line, type=Scan) for line in printed]
