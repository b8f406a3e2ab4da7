"""Allergen charts in workbooks, Word documents and PDFs. All of them are made up."""

import io
from dataclasses import dataclass, field

import docx
import pytest
import xlsxwriter
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image
from reportlab.lib.utils import ImageReader

from menusel.reading.corrections import Correction
from menusel.reading.dishes.menu_with_chart import read_charted
from menusel.reading.dishes.reading import DISHES
from menusel.reading.formats import pdf as pdf_reader
from menusel.reading.formats import pdf_worker
from menusel.reading.formats.document import Document, numbered, table_row
from menusel.reading.preview import Source
from tests.reading.documents import column, pdf, word
from tests.reading.menus import read, suits

ALLERGENS = ["Celery", "Gluten", "Eggs", "Milk", "Peanuts", "Sesame seeds"]
NAMES = ["House special", "Harvest bowl", "Market plate", "Winter warmer", "Garden tray"]
HAS = {(0, 0), (0, 3), (1, 1), (2, 1), (2, 4), (3, 2), (3, 3), (4, 5)}
KINDS = ["X", "Yes", "symbol", "picture", "drawn", "box", "comment", "fill", "struck"]
LEFT, WIDTH, TOP, HEIGHT = 170, 64, 640, 22


@dataclass
class Chart:
    """`marks` gives the kind of mark at each (dish, allergen). `merges` are pairs of those."""

    marks: dict
    merges: list = field(default_factory=list)
    angle: int = 0
    rules: str = "grid"

    def shown(self):
        """Each mark with the last place that its cell covers."""
        ends, covered = dict(self.merges), {last for _, last in self.merges}
        return [
            (at, ends.get(at, at), kind) for at, kind in self.marks.items() if at not in covered
        ]


@pytest.fixture(autouse=True)
def _in_this_process(monkeypatch):
    monkeypatch.setattr(pdf_reader, "_pages", lambda data: list(pdf_worker.pages(data, 40)))


def dot():
    out = io.BytesIO()
    Image.new("RGB", (8, 8), "green").save(out, "PNG")
    out.seek(0)
    return out


def as_workbook(chart):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Dish", *ALLERGENS], book.add_format({"rotation": chart.angle}))
        sheet.write_column(1, 0, NAMES)
        looks = {"fill": {"bg_color": "red"}, "struck": {"font_strikeout": True}}
        for (row, k), (last_row, last), kind in chart.shown():
            text = {"Yes": "Yes", "symbol": "ü", "box": "☑", "X": "X", "struck": "X"}.get(kind, "")
            look = book.add_format(looks.get(kind, {}))
            if (row, k) == (last_row, last):
                sheet.write(row + 1, k + 1, text, look)
            else:
                sheet.merge_range(row + 1, k + 1, last_row + 1, last + 1, text, look)
            if kind in ("picture", "drawn"):
                sheet.insert_image(row + 1, k + 1, "dot.png", {"image_data": dot()})
            elif kind == "comment":
                sheet.write_comment(row + 1, k + 1, "In the sauce")
    return out.getvalue()


def as_word(chart):
    document, w = docx.Document(), nsdecls("w")
    table = document.add_table(len(NAMES) + 1, len(ALLERGENS) + 1)
    for cell, text in zip(table.rows[0].cells, ["Dish", *ALLERGENS], strict=True):
        cell.text = text
        if chart.angle:
            cell._tc.tcPr.append(parse_xml(f'<w:textDirection {w} w:val="btLr"/>'))
    for row, name in enumerate(NAMES, 1):
        table.cell(row, 0).text = name
    inside = {
        "symbol": f'<w:sym {w} w:font="Wingdings" w:char="F0FC"/>',
        "box": f"<w:fldChar {w}><w:ffData><w:checkBox><w:checked/></w:checkBox></w:ffData>"
        "</w:fldChar>",
        "drawn": f"<w:pict {w}/>",
    }
    for (row, k), (last_row, last), kind in chart.shown():
        cell = table.cell(row + 1, k + 1).merge(table.cell(last_row + 1, last + 1))
        run = cell.paragraphs[0].add_run({"X": "X", "Yes": "Yes", "struck": "X"}.get(kind, ""))
        run.font.strike = kind == "struck"
        if kind in inside:
            run._r.append(parse_xml(inside[kind]))
        elif kind == "picture":
            run.add_picture(dot())
        elif kind == "comment":
            document.add_comment(run, "In the sauce")
        elif kind == "fill":
            cell._tc.get_or_add_tcPr().append(parse_xml(f'<w:shd {w} w:fill="FF0000"/>'))
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def draw_mark(canvas, x, y, kind):
    canvas.saveState()
    if kind == "symbol":
        canvas.setFont("ZapfDingbats", 10)
        canvas.drawCentredString(x, y - 3, "✔")
    elif kind == "picture":
        canvas.drawImage(ImageReader(dot()), x - 4, y - 4, 8, 8)
    elif kind == "drawn":
        canvas.lines([(x - 4, y, x - 1, y - 4), (x - 1, y - 4, x + 5, y + 5)])
    elif kind == "box":
        canvas.acroForm.checkbox(checked=True, x=x - 5, y=y - 5, size=10, name=f"{x} {y}")
    elif kind == "comment":
        canvas.textAnnotation("In the sauce", (x - 5, y - 5, x + 5, y + 5))
    elif kind != "fill":
        canvas.drawCentredString(x, y - 3, "Yes" if kind == "Yes" else "X")
    if kind == "struck":
        canvas.line(x - 5, y, x + 5, y)
    canvas.restoreState()


def cell_box(first, last):
    (row, k), (last_row, last_k) = first, last
    height = HEIGHT * (last_row - row + 1)
    return LEFT + WIDTH * k, TOP - HEIGHT * row - height, WIDTH * (last_k - k + 1), height


def draw_chart(canvas, chart, *, header=True, names=NAMES):
    """`rules` is "grid", "body" for none around the header, "open" for no sides, or "none"."""
    for first, last, kind in chart.shown():
        left, bottom, width, height = cell_box(first, last)
        if kind == "fill":
            canvas.setFillColorRGB(1, 0, 0)
            canvas.rect(left, bottom, width, height, stroke=0, fill=1)
            canvas.setFillColorRGB(0, 0, 0)
        draw_mark(canvas, left + width / 2, bottom + height / 2, kind)
    for row, name in enumerate(names):
        canvas.drawString(45, TOP - HEIGHT * row - 14, name)
    for k, text in enumerate(ALLERGENS if header else ()):
        canvas.saveState()
        canvas.translate(LEFT + WIDTH * (k + 0.5), TOP + (70 if chart.angle < 0 else 6))
        canvas.rotate(chart.angle)
        (canvas.drawString if chart.angle else canvas.drawCentredString)(0, 0, text)
        canvas.restoreState()
    if chart.rules != "none":
        draw_rules(canvas, chart, header=header and chart.rules != "body")


def draw_rules(canvas, chart, *, header):
    ends, covered = dict(chart.merges), {last for _, last in chart.merges}
    for row in range(len(NAMES)):
        y = TOP - HEIGHT * row
        if chart.rules == "open":
            canvas.lines([(40, y, LEFT, y), (40, y - HEIGHT, LEFT, y - HEIGHT)])
        else:
            canvas.rect(40, y - HEIGHT, LEFT - 40, HEIGHT)
        for at in {(row, k) for k in range(len(ALLERGENS))} - covered:
            canvas.rect(*cell_box(at, ends.get(at, at)))
    if header:
        canvas.grid([40, *range(LEFT, LEFT + WIDTH * 7, WIDTH)], [TOP, TOP + 76])


def as_pdf(chart):
    return pdf(lambda canvas: draw_chart(canvas, chart))


def cleared(preview):
    return {
        (NAMES.index(dish.name), ALLERGENS.index(food))
        for dish in preview.rows
        for food in dish.chart_free
    }


FREE = {(row, k) for row in range(len(NAMES)) for k in range(len(ALLERGENS))} - HAS


@st.composite
def charts(draw):
    places = st.tuples(st.integers(0, len(NAMES) - 1), st.integers(0, len(ALLERGENS) - 1))
    kinds = st.sampled_from(draw(st.lists(st.sampled_from(KINDS), min_size=1, max_size=3)))
    marks, merges = {at: draw(kinds) for at in sorted(HAS | draw(st.sets(places, max_size=3)))}, []
    for first in draw(st.lists(st.sampled_from(sorted(marks)), max_size=3)):
        last = draw(st.sampled_from([(first[0] + 1, first[1]), (first[0], first[1] + 1)]))
        if last in FREE | HAS and not {first, last} & {at for pair in merges for at in pair}:
            marks[last] = marks[first]
            merges.append((first, last))
    angle = draw(st.sampled_from([0, 45, 60, 90, -90]))
    return Chart(marks, merges, angle, draw(st.sampled_from(["grid", "body", "open", "none"])))


@pytest.mark.parametrize("write", [as_workbook, as_word, as_pdf])
@settings(max_examples=40, deadline=None, suppress_health_check=list(HealthCheck))
@given(chart=charts())
def test_no_dish_is_cleared_of_an_allergen_that_it_has(write, chart):
    assert not cleared(read(write(chart))) & chart.marks.keys()


@pytest.mark.parametrize("rules", ["grid", "body", "open", "none"])
@pytest.mark.parametrize("angle", [0, 45, 90, -90])
def test_a_pdf_chart_is_read_however_its_header_is_set(rules, angle):
    assert cleared(read(as_pdf(Chart(dict.fromkeys(HAS, "X"), [], angle, rules)))) == FREE


@pytest.mark.parametrize("kind", ["symbol", "picture", "drawn", "box"])
@pytest.mark.parametrize(("write", "rules"), [(as_word, ""), (as_pdf, "grid"), (as_pdf, "none")])
def test_marks_that_are_not_letters_are_read(write, rules, kind):
    assert cleared(read(write(Chart(dict.fromkeys(HAS, kind), rules=rules)))) == FREE


@pytest.mark.parametrize("kind", ["X", "picture"])
def test_one_mark_on_a_rule_stops_every_blank_from_clearing(kind):
    def draw(canvas):
        draw_chart(canvas, Chart(dict.fromkeys(HAS, "X")))
        draw_mark(canvas, LEFT + 4 * WIDTH, TOP - 1.5 * HEIGHT, kind)

    preview = read(pdf(draw))
    assert (len(preview.rows), cleared(preview)) == (5, set())
    assert any("could not be placed" in note for note in preview.notes)


@pytest.mark.parametrize("repeats_header", [True, False])
def test_a_chart_goes_on_over_the_page(repeats_header):
    chart, more = Chart(dict.fromkeys(HAS, "X")), [f"Large {name.lower()}" for name in NAMES]

    def draw(canvas):
        draw_chart(canvas, chart)
        canvas.showPage()
        canvas.setFont("Helvetica", 10)
        draw_chart(canvas, chart, header=repeats_header, names=more)

    rows = read(pdf(draw)).rows
    assert [dish.name for dish in rows] == [*NAMES, *more]
    assert [dish.chart_free for dish in rows[5:]] == [dish.chart_free for dish in rows[:5]]
    assert all(dish.chart_free for dish in rows)


def test_the_agencys_template():
    preview = read(
        word(
            "Dishes and their allergen content",
            "(Note – Please state the name of the cereal(s) containing gluten** in that column)",
            [
                ["DISHES", "", "", "", ""],
                ["", "Celery", "Cereals containing\ngluten**", "Milk", "Nuts*"],
                ["Tuna salad [example]", "✓", "", "", ""],
                ["House special", "", "✓ Wheat", "", ""],
                ["Harvest bowl", "", "", "✓", "Almond"],
            ],
            "Review date:",
        )
    )
    assert [dish.name for dish in preview.rows] == NAMES[:2]
    assert suits(preview, "coeliac") == {"Harvest bowl"}
    assert suits(preview, "almond allergy") == {"House special"}


ROWS = [["Dish", "Milk", "Eggs", "Vegan"], ["Bap", "", "X", ""], ["Dal", "", "", "Yes"]]


def test_a_chart_from_a_picture_clears_nothing():
    lines = numbered(map(table_row, ROWS), "chart")
    for is_recognised, vegan in ((False, {"Dal"}), (True, set())):
        document = Document(lines, is_recognised=is_recognised)
        preview = read_charted(DISHES, Source(b"", "chart"), document)
        assert suits(preview, "vegan") == vegan
        assert bool(suits(preview, "milk allergy")) != is_recognised


def test_a_chart_in_doubt_is_not_refused_and_clears_nothing():
    preview = read(word("A cross shows what a dish is free from", [*ROWS, ROWS[1]]))
    assert ([dish.name for dish in preview.rows], preview.doubts) == (["Bap", "Dal"], [])
    assert not suits(preview, "milk allergy")


def test_marks_under_no_heading_stop_blanks_from_clearing():
    preview = read(
        word([["Dish", "Milk", "", "Eggs"], ["Bap", "", "X", "X"], ["Dal", "X", "", ""]])
    )
    assert not suits(preview, "milk allergy")


def test_a_menu_set_in_a_table_is_read_as_written():
    rows = [["Item", "Description", "Price"], ["Lamb stew", "with apricots", "£60"]]
    preview = read(word("#Mains", [*rows, ["Leek pie", "with cheddar", "£40"]]))
    assert [(d.name, d.price) for d in preview.rows] == [("Lamb stew", "£60"), ("Leek pie", "£40")]
    assert not preview.columns


def test_a_second_chart_has_columns_of_its_own():
    other = [["Dish", "Eggs", "Milk", "Vegan"], ["Flan", "", "X", ""], ["Bun", "X", "", ""]]
    for blocks in ([ROWS, "Puddings", other], [[*ROWS, *other]]):
        assert suits(read(word(*blocks)), "milk allergy") == {"Bap", "Dal", "Bun"}


def test_a_chart_that_cannot_be_read_is_noted():
    preview = read(word("\t".join(ALLERGENS), "House special\tX\tX", "Harvest bowl\tX"))
    assert any("could not be placed" in note for note in preview.notes)
    assert not cleared(preview)


def test_a_row_of_a_chart_can_be_said_to_be_no_dish():
    preview = read(word(ROWS), corrections=(Correction("Bap", "not-dish"),))
    assert [dish.name for dish in preview.rows] == ["Dal"]
    assert [said.use for said in preview.read_as.values()] == ["not-dish", "not-dish", "dish"]


def test_a_header_with_no_upright_rules_heads_the_columns_under_it():
    rows = [["Dish", "Contains", "May contain"], ["Bap", "Gluten", "Milk"], ["Dal", "Mustard", ""]]

    def draw(canvas):
        canvas.rect(40, 700, 360, 20)
        canvas.grid([40, 160, 280, 400], [700, 680, 660])
        for row, texts in enumerate(rows):
            for k, text in enumerate(texts):
                canvas.drawString(45 + 120 * k, 706 - 20 * row, text)

    assert suits(read(pdf(draw)), "milk allergy") == {"Dal"}


def test_allergens_listed_down_a_tinted_cell_stay_apart():
    def draw(canvas):
        canvas.setFillColorRGB(0.9, 0.9, 0.9)
        canvas.rect(160, 620, 120, 100, stroke=0, fill=1)
        canvas.setFillColorRGB(0, 0, 0)
        canvas.grid([40, 160, 280], [720, 700, 660, 620])
        column(canvas, 45, ["Dish", "", "Bap", "", "", "Dal"], top=710)
        column(canvas, 165, ["Allergens", "", "Soya", "Milk", "", "Mustard"], top=710)

    preview = read(pdf(draw))
    assert [dish.contains for dish in preview.rows] == [("Soya", "Milk"), ("Mustard",)]
