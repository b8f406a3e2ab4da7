"""A PDF's lines: their styles, their places and their order."""

import io

import pypdfium2
import pytest
from PIL import Image
from reportlab.lib.pagesizes import A4

from menusel.planning.model.errors import InputError
from menusel.reading.formats.document import Style
from menusel.reading.formats.page_pictures import WIDTH, page_picture
from menusel.reading.formats.pdf import read_pdf
from tests.reading.documents import column, pdf


def lines(draw):
    return read_pdf(pdf(draw), "menu.pdf").lines


def texts(draw):
    return [line.text for line in lines(draw)]


def write(canvas, x, y, text, font="Helvetica", size=10, **options):
    """Returns where the text ends."""
    canvas.setFont(font, size)
    canvas.drawString(x, y, text, **options)
    return x + canvas.stringWidth(text)


def turned(data, degrees):
    document, out = pypdfium2.PdfDocument(data), io.BytesIO()
    document[0].set_rotation(degrees)
    document.save(out)
    return out.getvalue()


def test_a_change_of_style_starts_a_run():
    def draw(canvas):
        end = write(canvas, 40, 700, "Mac & Cheese ", "Helvetica-Bold", 12.2)
        canvas.setFillColorRGB(1, 0, 0)
        write(canvas, end, 700, "with leeks", "Times-Italic")
        write(canvas, 400, 700, "£9", "Times-Italic")

    (line,) = lines(draw)
    assert [(run.text, run.style) for run in line.runs] == [
        ("Mac & Cheese ", Style("Helvetica-Bold #000000", 12, bold=True)),
        ("with leeks\t", Style("Times-Italic #ff0000", 10, italic=True)),
        ("£9", Style("Times-Italic #ff0000", 10, italic=True)),
    ]
    box = line.runs[0].box
    assert box.left == pytest.approx(40 / A4[0], abs=0.002)
    assert box.top < 1 - 702 / A4[1] < box.bottom < box.top + 0.03


def strike(canvas):
    canvas.line(90, 703, 125, 703)


def strike_annotation(canvas):
    canvas.highlightAnnotation("", (90, 697, 125, 710))
    annotation = canvas._doc.idToObject[canvas._annotationrefs[-1].name]
    annotation.Dict = lambda made=annotation.Dict: with_subtype(made())


def with_subtype(entries):
    entries["Subtype"] = "/StrikeOut"
    return entries


def underline(canvas):
    canvas.line(90, 698.5, 125, 698.5)


def rule_behind_a_label(canvas):
    canvas.line(0, 703, 500, 703)
    canvas.setFillGray(1)
    canvas.rect(30, 690, 110, 30, stroke=0, fill=1)
    canvas.setFillGray(0)


def broad_band(canvas):
    canvas.setLineWidth(14)
    canvas.line(0, 703, 500, 703)


@pytest.mark.parametrize(
    ("mark", "struck"),
    [
        (strike, ["(vegan)"]),
        (strike_annotation, ["(vegan)"]),
        (underline, []),
        (rule_behind_a_label, []),
        (broad_band, []),
    ],
)
def test_only_a_line_through_text_strikes_it(mark, struck):
    def draw(canvas):
        mark(canvas)
        write(canvas, 40, 700, "Bean stew (vegan)")

    (line,) = lines(draw)
    assert [run.text for run in line.runs if run.struck] == struck
    assert ("vegan" in line.text) == (not struck)


def test_spaced_shadowed_and_unseen_text():
    def draw(canvas):
        write(canvas, 40, 760, "HOT PLATES", charSpace=9)
        write(canvas, 40, 740, "C O L D   P L A T E S")
        for shift, grey in ((1.5, 0.7), (0, 0)):
            canvas.setFillGray(grey)
            write(canvas, 40 + shift, 700 - shift, "Stuffed shells", size=14)
        write(canvas, 40, 680, "Leek pie . . . . . . . . . . . £9")
        write(canvas, 40, 660, "Allergens: C E G M")
        write(canvas, -300, 640, "Last year's dish")

    assert texts(draw) == [
        "HOT PLATES",
        "COLD PLATES",
        "Stuffed shells",
        "Leek pie\t£9",
        "Allergens: C E G M",
    ]


def dishes(letter, count=3):
    pairs = ((f"Dish {letter}{k}x\t£{k + 5}", f"with sauce {letter}{k}x") for k in range(count))
    return [line for pair in pairs for line in pair]


def narrow_column(canvas, left, entries, top=740, width=130):
    for k, entry in enumerate(entries):
        name, _, price = entry.partition("\t")
        canvas.drawString(left, top - 14 * k, name)
        canvas.drawRightString(left + width, top - 14 * k, price)


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize("drop", [0, 5, 14])
def test_each_price_stays_with_its_name_though_the_next_column_is_nearer(count, drop):
    title, footer = "A made-up menu for the spring " * 4, "All of our dishes may contain nuts " * 3

    def draw(canvas):
        canvas.drawString(20, 790, title)
        for k in range(count):
            narrow_column(canvas, 20 + 142 * k, dishes("abcd"[k]), 740 - drop * k)
        canvas.drawString(20, 500, footer)

    columns = [line for letter in "abcd"[:count] for line in dishes(letter)]
    assert texts(draw) == [title.strip(), *columns, footer.strip()]


def test_a_dish_under_two_columns_stays_with_its_long_description():
    description = "a description that is long enough to run right across both of the columns"

    def draw(canvas):
        narrow_column(canvas, 40, dishes("a"))
        narrow_column(canvas, 220, dishes("b"))
        column(canvas, 40, ["Fish pie", description], 620)

    assert texts(draw) == [*dishes("a"), *dishes("b"), "Fish pie", description]


def test_wide_dishes_over_two_columns_keep_their_prices():
    def draw(canvas):
        narrow_column(canvas, 40, dishes("c"), 800, width=310)
        narrow_column(canvas, 40, dishes("a", 5), 716)
        narrow_column(canvas, 220, dishes("b", 5), 716)

    assert texts(draw) == [*dishes("c"), *dishes("a", 5), *dishes("b", 5)]


def test_centred_blocks_side_by_side():
    blocks = [[name, f"with {side} and a green salad", "£12"] for name, side in SIDES]

    def draw(canvas):
        for k, block in enumerate(blocks):
            for step, text in enumerate(block):
                canvas.drawCentredString(150 + 280 * (k // 2), 740 - 70 * (k % 2) - 14 * step, text)

    assert texts(draw) == [text for block in blocks for text in block]


SIDES = [("Leek pie", "mash"), ("Bean stew", "rice"), ("Roast cod", "peas"), ("Lamb chop", "mint")]


def test_columns_of_prices_are_not_read_as_a_column_of_text():
    def draw(canvas):
        column(canvas, 40, ["Corner\t\tOpen daily", "Kitchen\t\tfrom noon"], 800)
        column(canvas, 40, ["Soups\tMug\tFlask", "Leek\t£4\t£7", "Tomato\t\t£8"], 740)

    assert texts(draw)[-3:] == ["Soups\tMug\tFlask", "Leek\t£4\t£7", "Tomato\t\t£8"]


def test_sizes_set_close_are_parted_and_do_not_outlast_their_section():
    def draw(canvas):
        canvas.drawString(300, 740, "Half Tray Full Tray")
        for y, name, half, full in [(726, "Ziti", "$40", "$70"), (712, "Cod", "", "$99")]:
            for x, text in ((40, name), (310, half), (352, full)):
                canvas.drawString(x, y, text)
        canvas.drawString(40, 670, "Drinks")
        canvas.drawString(40, 656, "Lemonade")
        canvas.drawString(352, 656, "$3")

    assert texts(draw) == [
        "Half Tray\tFull Tray",
        "Ziti\t$40\t$70",
        "Cod\t\t$99",
        "Drinks",
        "Lemonade\t$3",
    ]


def test_a_price_set_a_little_low_joins_its_name():
    def draw(canvas):
        for top, name, low in [(740, "Leek pie", 0), (700, "Bean stew", 7)]:
            write(canvas, 40, top, name, "Helvetica-Bold")
            write(canvas, 40, top - 14, "with greens")
            write(canvas, 300, top - low, "£9")

    assert texts(draw) == ["Leek pie\t£9", "with greens", "Bean stew\t£9", "with greens"]


def test_a_grid_of_dishes_is_not_a_table():
    def draw(canvas):
        canvas.grid([30, 230, 430], [760, 720, 680])
        for k, (name, side) in enumerate(SIDES):
            column(canvas, 40 + 200 * (k // 2), [name, f"with {side}"], 745 - 40 * (k % 2))

    assert texts(draw) == [text for name, side in SIDES for text in (name, f"with {side}")]


@pytest.mark.parametrize("table_is_first", [True, False])
def test_a_column_beside_a_table_is_not_cut_by_it(table_is_first):
    rows = [["Dish", "Price"], ["Leek pie", "£9"], ["Bean stew", "£8"]]
    left, other = (40, 320) if table_is_first else (320, 40)

    def draw(canvas):
        narrow_column(canvas, other, dishes("a", 5))
        canvas.drawString(left, 730, "Trays")
        canvas.grid([left, left + 100, left + 160], [700, 680, 660, 640])
        for k, (name, price) in enumerate(rows):
            canvas.drawString(left + 5, 686 - 20 * k, name)
            canvas.drawString(left + 105, 686 - 20 * k, price)

    table = ["Trays", *map("\t".join, rows)]
    assert texts(draw) == (table + dishes("a", 5) if table_is_first else dishes("a", 5) + table)


def test_a_sideways_heading_heads_no_dish():
    def draw(canvas):
        narrow_column(canvas, 80, dishes("a"))
        canvas.rotate(90)
        canvas.drawString(700, -50, "VEGAN")

    assert texts(draw) == [*dishes("a"), "VEGAN"]


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_turned_page_reads_the_same_and_its_boxes_lie_on_its_picture(degrees):
    def draw(canvas):
        narrow_column(canvas, 40, dishes("a"))
        narrow_column(canvas, 220, dishes("b"))

    data = turned(pdf(draw), degrees)
    found = read_pdf(data, "menu.pdf").lines
    assert [line.text for line in found] == [*dishes("a"), *dishes("b")]
    picture = Image.open(io.BytesIO(page_picture(data, 0))).convert("L")
    assert picture.width in (WIDTH, WIDTH + 1)
    for _, *edges in (run.box for line in found for run in line.runs):
        area = [edge * side for edge, side in zip(edges, picture.size * 2, strict=True)]
        assert picture.crop(area).getextrema()[0] < 100


def test_text_that_a_scanner_hid_behind_its_picture_counts_as_recognised():
    assert read_pdf(pdf(lambda c: c.drawString(40, 700, "Leek pie", mode=3)), "a").is_recognised
    assert not read_pdf(pdf(lambda c: c.drawString(40, 700, "Leek pie")), "a").is_recognised


@pytest.mark.parametrize(
    ("data", "page"), [(pdf(strike), 1), (b"%PDF-1.4 and no more", 0), (b"\x89PNG and no more", 0)]
)
def test_a_page_that_cannot_be_drawn(data, page):
    with pytest.raises(InputError, match="cannot be shown"):
        page_picture(data, page)
