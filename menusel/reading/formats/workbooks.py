"""XLSX, XLS and ODS workbooks, told apart by what is in them."""

from collections.abc import Iterable

from menusel.planning.model.errors import InputError
from menusel.reading.formats import limits, ods, xlsx
from menusel.reading.formats.canvas import Canvas
from menusel.reading.formats.zipped_xml import Archive

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OLD_WORD = "WordDocument\0".encode("utf-16-le")
_OLD_EXCEL = "Workbook\0".encode("utf-16-le")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read(data: bytes, name: str) -> list[Canvas]:
    try:
        return list(_sheets(data, limits.Budget(name)))
    except InputError:
        raise
    # Damage shows itself as almost any error of zipfile, zlib, expat, struct or xlrd.
    except Exception:
        raise InputError(
            f"{name} cannot be opened as a workbook: it is damaged, has a password, or is another "
            "kind of file. Save it again as XLSX or CSV."
        ) from None


def _sheets(data: bytes, budget: limits.Budget) -> Iterable[Canvas]:
    if data.startswith(_OLE):
        if _OLD_WORD in data and _OLD_EXCEL not in data:
            raise _a_document(budget.name)
        from menusel.reading.formats import xls

        return xls.read(data, budget)
    archive = Archive(data, budget)
    kind = next(archive.pieces("mimetype"), b"") if "mimetype" in archive else b""
    if "word/document.xml" in archive or kind.endswith(b"opendocument.text"):
        raise _a_document(budget.name)
    if "xl/workbook.bin" in archive or "index/document.iwa" in archive:
        raise InputError(f"{budget.name} is an XLSB or Numbers file. Save it as XLSX or CSV.")
    return ods.read(archive) if "content.xml" in archive else xlsx.read(archive)


def _a_document(name: str) -> InputError:
    return InputError(
        f"{name} is a word-processor document, not a spreadsheet. Copy its table or list and "
        "paste it in, or paste it into a spreadsheet and save that as XLSX or CSV."
    )
