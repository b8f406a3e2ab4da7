"""What a Word document says by its styles, its comments and its layout."""

import io
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE

from menusel.reading.formats.word import read_word
from tests.reading.documents import word
from tests.reading.menus import listing, read, suits


def saved(document):
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def with_label():
    """A menu, and the run that holds its first dish's label."""
    document = docx.Document()
    paragraph = document.add_paragraph("Bean stew ")
    label = paragraph.add_run("(vegan)")
    paragraph.add_run(" £40")
    document.add_paragraph("Dal (vegan) £30")
    return document, label


def test_runs_have_the_looks_of_their_styles():
    heading, plain = read_word(word("#Mains", "Pie £30"), "menu").lines
    assert heading.runs[0].style.bold
    assert not plain.runs[0].style.bold
    assert heading.runs[0].style.size > plain.runs[0].style.size > 0


@pytest.mark.parametrize("setting", ["strike", "double_strike", "hidden"])
@pytest.mark.parametrize("by_style", [False, True])
def test_a_label_that_is_struck_or_hidden_clears_nothing(setting, by_style):
    document, label = with_label()
    assert suits(read(saved(document)), "vegan") == {"Bean stew", "Dal"}
    parent = document.styles.add_style("Parent", WD_STYLE_TYPE.CHARACTER)
    label.style = document.styles.add_style("Child", WD_STYLE_TYPE.CHARACTER)
    label.style.base_style = parent
    setattr((parent if by_style else label).font, setting, True)
    assert suits(read(saved(document)), "vegan") == {"Dal"}


@pytest.mark.parametrize(
    ("comment", "vegan"),
    [
        ("Finished with butter", {"Dal"}),
        ("On request", {"Dal"}),
        ("All dishes are finished with butter", set()),
        ("A favourite", {"Bean stew", "Dal"}),
    ],
)
def test_a_comment_counts_where_it_is_anchored(comment, vegan):
    document, label = with_label()
    document.add_comment(label, comment)
    assert suits(read(saved(document)), "vegan") == vegan


def test_the_body_is_the_part_that_the_file_names():
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(word("Pie £30"))) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            data = old.read(name).replace(b"word/document.xml", b"word/document2.xml")
            new.writestr(name.replace("document.xml", "document2.xml"), data)
    assert listing(read(out.getvalue())) == ["Pie: //£30"]


def test_dishes_side_by_side_in_a_table_stay_apart():
    rows = [["Mains", "Desserts"], ["Dal (vegan) £30", "Flan £20"], ["Pie £40", "Tart £25"]]
    preview = read(word(rows))
    assert [(dish.name, dish.course) for dish in preview.rows] == [
        ("Dal", "Mains"),
        ("Pie", "Mains"),
        ("Flan", "Desserts"),
        ("Tart", "Desserts"),
    ]
    assert suits(preview, "vegan") == {"Dal"}
