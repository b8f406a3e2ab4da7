"""The XML inside an XLSX or ODS file, parsed piece by piece and within a budget."""

import io
import zipfile
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from menusel.planning.model.errors import InputError
from menusel.reading.formats import limits

Attributes = dict[str, str]
_PIECE = 256 * 1024
_LONGEST_TAG = 4 * limits.MEGABYTE
_STEPS_A_KEPT_TAG = 3


class LocalNames(dict[str, str]):
    """Names without their prefix, which differs from one program to another."""

    def __missing__(self, name: str) -> str:
        self[name] = name.rpartition(":")[2]
        return self[name]


class Archive:
    def __init__(self, data: bytes, budget: limits.Budget) -> None:
        self._zip, self.budget = zipfile.ZipFile(io.BytesIO(data)), budget
        self._parts = {p.filename.replace("\\", "/").lower(): p for p in self._zip.infolist()}
        self._unpacked = 0
        if sum(part.file_size for part in self._parts.values()) > limits.MOST_UNPACKED_BYTES:
            raise self._too_large()

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._parts

    def pieces(self, path: str) -> Iterator[bytes]:
        with self._zip.open(self._parts[path.lower()]) as part:
            while piece := part.read(_PIECE):
                # Several sheets can point at one part.
                self._unpacked += len(piece)
                if self._unpacked > limits.MOST_UNPACKED_BYTES:
                    raise self._too_large()
                yield piece

    def parse(
        self,
        pieces: Iterator[bytes],
        start: Callable[[str, Attributes], object],
        end: Callable[[str], object],
        text: Callable[[str], object],
        steps_a_tag: int = 1,
    ) -> Iterator[None]:
        """Pauses after each piece, so that the caller can stop early."""
        parser, fed = expat.ParserCreate(), 0
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.EntityDeclHandler = text, _refuse_entities
        for piece in pieces:
            self.budget.steps(piece.count(b"<") * steps_a_tag + piece.count(b"=") // 4)
            parser.Parse(piece, False)
            fed += len(piece)
            if fed - parser.CurrentByteIndex > _LONGEST_TAG:
                raise ValueError("a tag without end")
            yield
        parser.Parse(b"", True)

    def tree(self, path: str) -> Element:
        """A small part, whole, with no prefixes in its names. A missing part is empty."""
        if path not in self:
            return Element("missing")
        builder, local = TreeBuilder(), LocalNames()
        for _ in self.parse(
            self.pieces(path),
            lambda tag, given: builder.start(local[tag], {local[k]: v for k, v in given.items()}),
            lambda tag: builder.end(local[tag]),
            builder.data,
            _STEPS_A_KEPT_TAG,
        ):
            pass
        return builder.close()

    def _too_large(self) -> InputError:
        most = limits.MOST_UNPACKED_BYTES // limits.MEGABYTE
        return limits.too_large(self.budget.name, f"unpacks to over {most} MB")


def _refuse_entities(*_: object) -> None:
    raise ValueError("no spreadsheet declares entities, and they can expand without bound")
