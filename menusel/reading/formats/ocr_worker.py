"""A program that recognises the text of the photo or PDF on its input, as a line of JSON a page.

Its arguments are the folder of RapidOCR's models and, for a PDF, the pages to read.
"""

import os
import sys
from pathlib import Path
from typing import Any

import msgspec
import numpy as np
from PIL import Image, ImageOps

from menusel.reading.formats.ocr import LONGEST_SIDE, MODELS
from menusel.reading.formats.ocr_phrases import Scan, Strip
from menusel.reading.formats.picture_worker import drawn

_SMALL = 1600
"""In pixels. A smaller picture is enlarged, or its lines would run together."""
_LEAST_SCORE = 0.5
_UPRIGHT_SCORE = 0.85
"""Text that is recognised with less confidence than this may be upside down."""


def _engine(folder: Path) -> Any:
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime  # type: ignore[import-untyped]
    from rapidocr import RapidOCR

    onnxruntime.disable_telemetry_events()
    # Given the path of a model, it never downloads one.
    paths = {f"{step}.model_path": str(folder / name) for step, name in MODELS.items()}
    settings = {
        # It would turn single lines over, and often wrongly.
        "Global.use_cls": False,
        "Global.text_score": 0.0,
        "Global.log_level": "error",
        "EngineConfig.onnxruntime.intra_op_num_threads": 1,
    }
    return RapidOCR(params=paths | settings)


def _scan(engine: Any, picture: Image.Image) -> Scan:
    if max(picture.size) < _SMALL:
        picture = ImageOps.contain(picture, (_SMALL, _SMALL), Image.Resampling.LANCZOS)
    strips, score = _strips(engine, picture)
    if strips and score < _UPRIGHT_SCORE:
        others, other_score = _strips(engine, picture.rotate(180))
        if other_score > score:
            strips = [
                s._replace(corners=[(picture.width - x, picture.height - y) for x, y in s.corners])
                for s in others
            ]
    return Scan(*picture.size, [strip for strip in strips if strip.text])


def _strips(engine: Any, picture: Image.Image) -> tuple[list[Strip], float]:
    """What is found, with no text where it is illegible, and the mean confidence."""
    found = engine(picture)
    if not getattr(found, "txts", None):
        return [], 0
    grey = picture.convert("L")
    strips = [
        Strip(text.strip() if score >= _LEAST_SCORE else "", corners, _stroke(grey, corners))
        for text, corners, score in zip(found.txts, found.boxes.tolist(), found.scores, strict=True)
    ]
    return strips, float(np.mean(found.scores))


def _stroke(grey: Image.Image, corners: list[tuple[float, float]]) -> float:
    """The width of the letters' strokes in pixels: twice their area over their outline."""
    xs, ys = zip(*corners, strict=True)
    shades = np.asarray(grey.crop((min(xs), min(ys), max(xs) + 2, max(ys) + 2)), dtype=float)
    ink = np.abs(shades - np.median(shades))
    ink = np.clip(ink - 0.15 * ink.max(), 0, None)
    outline = np.hypot(*np.gradient(ink)).sum()
    return float(2 * ink.sum() / outline) if outline else 0


if __name__ == "__main__":
    data, engine = sys.stdin.buffer.read(), _engine(Path(sys.argv[1]))
    pages: list[int | None] = [int(page) for page in sys.argv[2:]]
    for page in pages or [None]:
        scan = _scan(engine, drawn(data, page, (LONGEST_SIDE, LONGEST_SIDE)))
        sys.stdout.buffer.write(msgspec.json.encode(scan) + b"\n")
        sys.stdout.buffer.flush()
