"""The pages of a PDF or of a photo, as pictures for the preview."""

import io

import pypdfium2
from PIL import Image, ImageOps

from menusel.reading.formats.pdf import is_pdf

WIDTH = 1100
"""In pixels."""


def page_picture(data: bytes, page: int) -> bytes:
    """One page as a JPEG, turned as the boxes of its document's runs are."""
    if is_pdf(data):
        sheet = pypdfium2.PdfDocument(data)[page]
        picture = sheet.render(scale=WIDTH / sheet.get_width()).to_pil()
    else:
        picture = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
        picture.thumbnail((WIDTH, 4 * WIDTH))
    saved = io.BytesIO()
    picture.convert("RGB").save(saved, "JPEG", quality=80)
    return saved.getvalue()
