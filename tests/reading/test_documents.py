"""Menus in PDF and Word."""

import io
import random
import zipfile

import msgspec
import pytest

from menusel.planning.model.errors import InputError
from menusel.reading.formats import child_process, pdf_worker
from menusel.reading.formats import pdf as pdf_reader
from tests.reading.documents import column, pdf, ruled, word
from tests.reading.menus import listing, read, suits

CHART = [
    ["Dish", "Serves", "Gluten", "Milk"],
    ["Pie", "6", "X", ""],
    ["Flan", "4", "", "X"],
    ["Dal", "8", "X", ""],
]


def two_columns(canvas):
    column(canvas, 40, ["MAINS", "Lamb stew (GF)\t£60", "Almonds, apricots", "Leek pie\t£40"])
    column(canvas, 320, ["DESSERTS", "Pear tart\t£30", "Served with cream", "Sorbet (GF)\t£20"])
    column(canvas, 200, ["Each platter serves 8. All prices include delivery."], top=600)


def test_two_columns_are_read_down_each_in_turn():
    preview = read(pdf(two_columns))
    assert [(d.name, d.course, d.serves, d.price, d.description) for d in preview.rows] == [
        ("Lamb stew", "MAINS", "8", "£60", "Almonds, apricots"),
        ("Leek pie", "MAINS", "8", "£40", ""),
        ("Pear tart", "DESSERTS", "8", "£30", "Served with cream"),
        ("Sorbet", "DESSERTS", "8", "£20", ""),
    ]


def test_descriptions_beside_names_are_not_a_second_column():
    lines = ["Lamb stew\twith almonds\t£60", "Leek pie\twith cheddar\t£40"]
    rows = read(pdf(lambda canvas: column(canvas, 40, lines))).rows
    assert [(d.name, d.description) for d in rows] == [
        ("Lamb stew", "with almonds"),
        ("Leek pie", "with cheddar"),
    ]


def test_a_dot_or_a_colour_in_a_chart_is_not_a_blank():
    rows = [
        CHART[0],
        ["Pie", "6", "X", "o"],
        CHART[2],
        ["Dal", "8", "X", "#"],
        ["Bap", "1", "X", ""],
    ]
    preview = read(pdf(lambda canvas: ruled(canvas, rows, on_side=True)))
    assert (suits(preview, "coeliac"), suits(preview, "milk allergy")) == ({"Flan"}, {"Bap"})


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pdf(lambda canvas: canvas.rect(9, 9, 99, 99)), "scanned"),
        (pdf(two_columns, pages=41), "over 40 pages"),
        (pdf(two_columns, encrypt="secret"), "password"),
        (b"%PDF-1.4 and no more", "cannot be opened"),
    ],
    ids=["scanned", "long", "locked", "damaged"],
)
def test_a_pdf_is_refused_for_its_own_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_a_pdf_that_is_too_much_work_is_stopped(monkeypatch):
    monkeypatch.setattr(pdf_reader, "LIMITS", pdf_reader.LIMITS._replace(seconds=0.5))
    data = pdf(lambda canvas: canvas.addLiteral("BT (menu) Tj ET\n" * 100_000), pageCompression=1)
    with pytest.raises(InputError, match="too much time or memory"):
        read(data)


def test_word_headings_tables_and_footers():
    data = word(
        "#Hot food",
        [["Lamb stew", "with apricots", "£60"], ["Leek pie", "with cheddar", "£40"]],
        "#Desserts",
        "Pear tart\t£30",
        footer="All dishes may contain sesame",
    )
    preview = read(data)
    assert listing(preview) == ["Lamb stew: //£60", "Leek pie: //£40", "Pear tart: //£30"]
    assert {dish.may_contain for dish in preview.rows} == {("sesame",)}


@pytest.mark.parametrize("rows", [CHART, list(map(list, zip(*CHART, strict=True)))])
def test_a_chart_in_word_either_way_up(rows):
    preview = read(word("Allergens", rows))
    assert [dish.name for dish in preview.rows] == ["Pie", "Flan", "Dal"]
    assert suits(preview, "milk allergy") == {"Pie", "Dal"}


def test_a_menu_and_its_chart_are_joined():
    preview = read(word("Pie £30", "Flan £20", "Dal (vegan) £25", CHART, "We use milk in the dal."))
    assert [(dish.name, dish.price) for dish in preview.rows] == [
        ("Pie", "£30"),
        ("Flan", "£20"),
        ("Dal", "£25"),
    ]
    assert suits(preview, "milk allergy") == {"Pie"}


def zipped(xml):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", xml)
    return out.getvalue()


def test_a_word_document_may_not_swell():
    with pytest.raises(InputError, match="unpacks to over"):
        read(zipped(b" " * 30_000_000))
    with pytest.raises(InputError, match="cannot be opened"):
        read(zipped(b'<!DOCTYPE a [<!ENTITY b "cc">]><a>&b;</a>'))


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.randrange(1, 5)):
        at = rng.randrange(8, len(data))
        data[at : at + rng.randrange(3)] = rng.choice([rng.randbytes(1), b"0", b"9999", b"-", b""])
    return bytes(data)


def test_damaged_files_raise_only_input_errors(monkeypatch):
    # In this process, since starting another for each file would take too long.
    def in_process(module, arguments, data, limits):
        return list(map(msgspec.json.encode, pdf_worker.pages(data, *arguments)))

    monkeypatch.setattr(child_process, "run", in_process)
    document = word("#Mains", "Pie £30", "Flan (V) £20", CHART)
    body = zipfile.ZipFile(io.BytesIO(document)).read("word/document.xml")
    drawn = [pdf(d, pageCompression=0) for d in (two_columns, lambda c: ruled(c, CHART))]
    rng, outcomes = random.Random(1), set()
    for _ in range(60):
        damaged = [mutated(data, rng) for data in (*drawn, document)]
        for data in (*damaged, zipped(mutated(body, rng)), rng.randbytes(60)):
            try:
                outcomes.add(bool(read(data).rows))
            except InputError:
                outcomes.add("refused")
    assert outcomes >= {True, "refused"}


@pytest.mark.parametrize(("shift", "free_of_milk"), [(0, {"Pie", "Dal"}), (50, set())])
def test_a_chart_with_no_rules_is_read_only_if_its_marks_line_up(shift, free_of_milk):
    def draw(canvas):
        for k, row in enumerate(CHART):
            for step, text in enumerate(row):
                canvas.drawString(40 + 100 * step + shift * (text == "X"), 700 - 16 * k, text)

    preview = read(pdf(draw))
    assert suits(preview, "milk allergy") == free_of_milk
    assert any("have marks" in note for note in preview.notes) == bool(shift)
