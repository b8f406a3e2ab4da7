"""A program that draws a page of the PDF or photo on its input, as a JPEG in base 64."""

import base64
import io
import sys

import pypdfium2
from PIL import Image, ImageOps

PICTURE_FORMATS = ("PNG", "JPEG", "WEBP", "GIF")


def drawn(data: bytes, page: int | None, most: tuple[int, int]) -> Image.Image:
    """A PDF's page, or a photo if `page` is None, the right way up and within this many pixels."""
    if page is not None:
        with pypdfium2.PdfDocument(data) as document:
            document.init_forms()
            width, height = document[page].get_size()
            bitmap = document[page].render(scale=min(most[0] / width, most[1] / height))
            picture: Image.Image = bitmap.to_pil().convert("RGB")
            return picture
    picture = Image.open(io.BytesIO(data), formats=PICTURE_FORMATS)
    picture.draft("RGB", (min(most), min(most)))
    ImageOps.exif_transpose(picture, in_place=True)
    if picture.mode in ("1", "P"):
        picture = picture.convert("RGBA")
    picture.thumbnail(most)
    paper = Image.new("RGBA", picture.size, "white")
    return Image.alpha_composite(paper, picture.convert("RGBA")).convert("RGB")


if __name__ == "__main__":
    width, page = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else None
    saved = io.BytesIO()
    drawn(sys.stdin.buffer.read(), page, (width, 4 * width)).save(saved, "JPEG", quality=80)
    sys.stdout.buffer.write(base64.b64encode(saved.getvalue()))
