"""Menus in photos and scans."""

import io
import math
import sys

import pytest
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader

from menusel.planning.model.errors import InputError
from menusel.reading.formats import ocr, pictures
from menusel.reading.formats.document import Document, TextLine, numbered
from menusel.reading.formats.ocr_phrases import Scan, Strip, phrases_in
from menusel.reading.formats.page_lines import page_lines
from menusel.reading.formats.pdf import read_pdf
from menusel.reading.formats.pictures import read_picture
from menusel.reading.formats.progress import reporting
from tests.reading.documents import column, pdf
from tests.reading.menus import read, suits

MENU = ["Leek pie\t$12.50", "Bean stew\t$9.00", "Roast cod\t$14.00", "Pear tart\t$6.50"]
ORIENTATION = 0x0112


def photo():
    picture = Image.new("RGB", (800, 300), "white")
    pen, font = ImageDraw.Draw(picture), ImageFont.load_default(30)
    for k, line in enumerate(MENU):
        for x, text in zip((40, 600), line.split("\t"), strict=True):
            pen.text((x, 30 + 60 * k), text, "black", font)
    return picture


def saved(picture, kind="PNG", **options):
    out = io.BytesIO()
    picture.save(out, kind, **options)
    return out.getvalue()


def scanned(canvas):
    canvas.drawImage(ImageReader(photo()), 0, 300, 595, 223)


def typed_then_scanned(canvas):
    column(canvas, 40, ["Lamb chop\t$15.00", "Fish soup\t$8.00"])
    canvas.showPage()
    scanned(canvas)


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setitem(ocr.MODELS, "Det", "missing.onnx")


def test_a_photo_is_turned_as_its_camera_says_and_recognised_once():
    exif = Image.Exif()
    exif[ORIENTATION] = 6
    data, reports = saved(photo().rotate(90, expand=True), "JPEG", exif=exif), []
    with reporting(lambda *pages: reports.append(pages)):
        document = read_picture(data, "menu.jpg")
        assert [dish.price for dish in read(data).rows] == ["$12.50", "$9.00", "$14.00", "$6.50"]
    assert [line.text for line in document.lines] == MENU
    assert document.is_recognised
    assert document.lines[0].runs[0].box[1:3] == pytest.approx((0.05, 0.1), abs=0.04)
    assert reports == [(0, 1), (1, 1)]


@pytest.mark.parametrize("degrees", [94, 180])
def test_a_photo_that_is_askew_or_upside_down(degrees):
    data = saved(photo().rotate(degrees, Image.Resampling.BICUBIC, True, fillcolor="white"), "WEBP")
    assert [line.text for line in read_picture(data, "menu.webp").lines] == MENU


def test_a_scanned_page_among_typed_ones():
    document = read_pdf(pdf(typed_then_scanned), "menu.pdf")
    assert [line.text for line in document.lines][2:] == MENU
    assert [line.runs[0].box.page for line in document.lines] == [0, 0, 1, 1, 1, 1]
    assert document.is_recognised


def gibberish(canvas):
    column(canvas, 40, ["7KH 0HQX $%&' /HHN#SLH ZLWK#JUHHQV"] * 9)


@pytest.mark.parametrize("data", [saved(photo()), pdf(scanned), pdf(gibberish)], ids=range(3))
def test_without_its_models_the_message_gives_the_command(without_ocr, data):
    with pytest.raises(InputError, match=r"pip install .*onnxruntime.*rapidocr") as refusal:
        read(data)
    assert sys.executable in str(refusal.value)


def test_without_its_models_the_typed_pages_are_still_read(without_ocr):
    document = read_pdf(pdf(typed_then_scanned), "another menu.pdf")
    assert len(document.lines) == 2
    assert "not read in full: 2." in document.notes[0]
    assert not document.is_recognised


@pytest.mark.parametrize(
    ("data", "remedy"),
    [
        (b"\0\0\0\x18ftypheic" + bytes(20), "as a JPEG"),
        (b"\x89PNG and no more", "Save it again"),
        (saved(photo())[:900], "Save it again"),
        (saved(Image.new("1", (9000, pictures.MOST_PIXELS // 8000))), "smaller copy"),
        (pdf(scanned, pages=ocr.MOST_PAGES + 1), "At most 10 scanned pages"),
    ],
    ids=["HEIC", "damaged", "cut short", "huge", "long"],
)
def test_a_picture_is_refused_with_a_remedy(data, remedy):
    with pytest.raises(InputError, match=remedy):
        read(data)


def strip(text, x, y, height=20, stroke=2, degrees=0):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    right, bottom = x + len(text) * height / 2, y + height
    corners = [(x, y), (right, y), (right, bottom), (x, bottom)]
    return Strip(text, [(a * cos - b * sin, a * sin + b * cos) for a, b in corners], stroke)


def lines_from(strips):
    return list(page_lines(phrases_in(Scan(1000, 1000, strips), 0)[0]))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["Leek pie", "S12.50"], ["Bean stew", "S9"]], ["Leek pie\t$12.50", "Bean stew\t$9"]),
        ([["Leek pie.....S12.50"]], ["Leek pie\t$12.50"]),
        ([["S1 Leek pie", "9"], ["S2", "Bean stew"]], ["S1 Leek pie\t9", "S2\tBean stew"]),
        ([["Leek soup S3 M5 L9"]], ["Leek soup S3 M5 L9"]),
        ([["Pie", "$9"], ["Stew", "58"], ["Cod", "$7"]], ["Pie\t$9", "Stew\t$8", "Cod\t$7"]),
        ([["Pie", "49"], ["Stew", "58"], ["Cod", "67"]], ["Pie\t49", "Stew\t58", "Cod\t67"]),
    ],
)
def test_a_dollar_sign_is_mended_only_in_a_price(rows, expected):
    strips = [
        strip(text, 100 + 400 * step, 100 + 25 * k, degrees=3)
        for k, row in enumerate(rows)
        for step, text in enumerate(row)
    ]
    assert [line.text for line in lines_from(strips)] == expected


def test_close_heights_make_one_style_and_wide_strokes_are_bold():
    strips = [strip("Main dishes", 100, 50, 40), strip("Leek pie", 100, 100, stroke=3)]
    strips += [strip("with greens", 100, 130 + 30 * k, 19 + k) for k in range(3)]
    looks = [(line.runs[0].style.size, line.runs[0].style.bold) for line in lines_from(strips)]
    assert looks == [(20, False), (10, True), (10, False), (10, False), (10, False)]


def test_nothing_in_a_picture_clears_a_dish_until_it_is_confirmed(monkeypatch):
    texts = ["Vegan burger $9", "Dal (vegan) $8", "Allergens: celery", "Stew, can be made vegan $7"]
    lines = numbered(map(TextLine, texts), "menu.png")
    typed = read("\n".join(texts))
    monkeypatch.setattr(pictures, "read_picture", lambda *_: Document(lines, is_recognised=True))
    seen = read(saved(photo()))
    assert suits(typed, "vegan") >= {"Vegan burger", "Dal"}
    assert suits(seen, "vegan") == suits(seen, "no egg") == set()
    assert [dish.labels for dish in seen.rows] == [("vegan?",), ("vegan?",), ()]
    assert "celery" in seen.rows[1].also_has
