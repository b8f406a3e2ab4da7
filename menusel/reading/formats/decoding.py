"""Bytes to text, however the file was saved."""

import codecs
import re

from charset_normalizer import from_bytes

from menusel.planning.model.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("cp1252", "mac_roman", "cp850", "cp1250")
_STRAY = re.compile("[\udc80-\udcff]")
_CYRILLIC = re.compile(r"\b[А-Яа-я][а-яё]{2,}\b")
_SAMPLE = 100_000
_USUAL = re.compile(
    r"(?<=[A-Za-z])[à-öø-ÿßąćčęěłńřśšůźżž]|(?<![a-z])[À-ÖØ-ÞČŁŚŠŻŽà-ÿ](?=[A-Za-z])|(?<=[A-Z])[À-Þ]"
    r"|[£€](?= ?\d)|(?<=[\d ])[£€]|(?<=[\w ])’|(?<=[\d ])[–—]|\xa0"
)


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and the code page where that had to be guessed."""
    guessed = None
    if certain := encoding or _marked(data):
        text = _strictly(data, certain, name)
    elif (utf_8 := _decoded(data, "utf-8") or _with_strays_mended(data)) is not None:
        text = utf_8
    else:
        guessed = _legacy(data)
        text = _strictly(data, guessed, name)
    text = text.rstrip("\0\x1a").replace("\ufeff", "")
    if re.search("[\0-\x08\x0e-\x1a]", text):
        raise InputError(f"{name} is not a table. Save it as CSV or XLSX.")
    return text, guessed


def _strictly(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f"{name}: “{encoding}” is not an encoding. Try cp1252.") from None
    except UnicodeError:
        raise InputError(f"{name} has damaged text. Save it again as CSV UTF-8.") from None


def _marked(data: bytes) -> str | None:
    if marked := next((name for mark, name in _MARKS.items() if data.startswith(mark)), None):
        return marked
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _with_strays_mended(data: bytes) -> str | None:
    """A UTF-8 file into which a few Windows characters were pasted."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if len(re.findall("[^\0-\x7f]", text)) < 3 * strays:
        return None
    return _STRAY.sub(lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _legacy(data: bytes) -> str:
    """Detectors go wrong on a few accented names, so the Western code pages are tried first."""
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    unusual = sum(byte > 127 for byte in sample)
    scores = {
        encoding: len(_USUAL.findall(sample.decode(encoding)))
        for encoding in _WESTERN
        if _decoded(data, encoding) is not None
    }
    if sum(map(len, _CYRILLIC.findall(_decoded(sample, "cp1251") or ""))) > 0.8 * unusual:
        return "cp1251"
    western = max(scores, key=scores.__getitem__)
    if scores[western] >= unusual / 2 or unusual < 8:
        return western
    detected = from_bytes(sample).best()
    return detected.encoding if detected and _decoded(data, detected.encoding) else western
