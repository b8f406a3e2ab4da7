"""Made-up web pages, as they are saved or come with a paste."""

import pytest

from menusel.planning.model.errors import InputError
from menusel.reading.corrections import Correction
from tests.reading.menus import listing, read, suits

TRAYS = """
<!DOCTYPE html><html><head><title>Pies</title><style>.off { display: none }</style>
<script>document.write("<p>Script Pie £1</p>")</script></head><body>
<nav><a href="/">Home</a> <a href="/pies">Fish Pie</a></nav>
<h2>The Long Table</h2>
<div class="item"><span class="name">The Drover</span><span class="cost">£40</span>
  <p>Beef, ale and onion</p><span class="off">Vegan</span></div>
<div class="item"><span class="name">All Green</span><span class="cost"><s>£38</s> £35</span>
  <p>Leeks and peas</p><span>Vegan</span></div>
<div class="item"><span class="name">Old Faithful</span><span class="cost">£30</span>
  <p>Roots and herbs <img src="leaf.png" alt="Vegan icon"></p></div>
<div class="item"><span class="name">Mill Race</span><span class="cost">£32</span>
  <p>Squash and sage <s>(vegan)</s></p></div>
</body></html>
"""


def test_a_page_is_read_by_its_looks_and_not_by_its_scripts_or_links():
    preview = read(TRAYS)
    assert listing(preview) == [
        "The Drover: //£40",
        "All Green: //£35",
        "Old Faithful: //£30",
        "Mill Race: //£32",
    ]
    assert preview.rows[0].description == "Beef, ale and onion"


def test_a_hidden_label_a_struck_one_and_an_icon_clear_nothing():
    preview = read(TRAYS)
    assert suits(preview, "vegan") == {"All Green"}
    assert preview.rows[2].labels == ("Vegan?",)


def test_a_hidden_warning_still_counts():
    page = "<h4>Dal (nut-free) £5</h4><p hidden>Contains cashews</p><h4>Stew (nut-free) £6</h4>"
    assert suits(read(page), "no cashews") == {"Stew"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_page_reads_alike_however_it_was_saved(encoding):
    page = "<ul><li>Crème brûlée £6</li>\r\n<li>Lemon&nbsp;tart £5</li></ul>"
    assert listing(read(page.encode(encoding))) == ["Crème brûlée: //£6", "Lemon tart: //£5"]


def table(*rows):
    cells = ("".join(f"<td>{cell}</td>" for cell in row.split("|")) for row in rows)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


STRUCTURES = {
    "a grid of sizes": (
        table("|Half pan|Full pan", "Ziti|$40|$75", "Lasagne|–|$90"),
        ["Ziti: half pan//$40 full pan//$75", "Lasagne: full pan//$90"],
    ),
    "dishes side by side under a price": (
        "<h3>Trays</h3><p>Serves 10, $50</p>"
        + table("Fish Pie|Lamb Stew", "Baked Ziti|Bean Chilli"),
        [f"{name}: /10/$50" for name in ("Fish Pie", "Baked Ziti", "Lamb Stew", "Bean Chilli")],
    ),
    "sizes with names of their own": (
        "".join(f"<h4>{n} Taco</h4><p>Solo $4 | Trio $11</p>" for n in ("Pork", "Bean", "Fish")),
        [f"{name} Taco: solo//$4 trio//$11" for name in ("Pork", "Bean", "Fish")],
    ),
    "a size in each name": (
        "<ul><li>Regular Chips £3</li><li>Large Chips £5</li><li>Large Cod £9</li></ul>",
        ["Chips: regular//£3 large//£5", "Large Cod: //£9"],
    ),
    "a list of spans": (
        "<h3>Sides</h3><div><span>Fries</span> <span>Onion Rings</span> <span>Rice Pilaf</span> "
        "<span>Potato Salad</span></div>",
        ["Fries: //", "Onion Rings: //", "Rice Pilaf: //", "Potato Salad: //"],
    ),
}


@pytest.mark.parametrize(("page", "expected"), STRUCTURES.values(), ids=STRUCTURES)
def test_structure(page, expected):
    assert listing(read(page)) == expected


def test_a_merged_mark_in_a_pages_chart_counts_for_both_rows():
    page = """<table><tr><th>Dish</th><th>Milk</th><th>Egg</th><th>Peanuts</th></tr>
    <tr><td>Satay</td><td></td><td></td><td rowspan="2">X</td></tr>
    <tr><td>Slaw</td><td></td><td>X</td></tr><tr><td>Flan</td><td>X</td><td>X</td><td></td></tr>"""
    assert suits(read(page), "peanut allergy") == {"Flan"}


def test_one_correction_mends_every_line_like_it():
    branches = ("Fish Street", "Cherry Lane", "Ham Common")
    page = "".join(f'<p class="dish">{name} Pie</p>' for name in ("Beef", "Leek", "Game"))
    page += "".join(f'<p class="shop">{name}</p>' for name in branches)
    assert len(read(page).rows) == 6
    mended = read(page, corrections=(Correction("cherry lane", "not-dish"),))
    assert [dish.name for dish in mended.rows] == ["Beef Pie", "Leek Pie", "Game Pie"]
    assert len(read(page, corrections=(Correction("Cherry", "not-dish", alone=True),)).rows) == 5


def test_a_correction_that_fits_no_line_is_a_note():
    preview = read("Dal £5\nPie £6", corrections=(Correction("Soup", "dish"),))
    assert len(preview.rows) == 2
    assert any("No line has “Soup”" in note for note in preview.notes)


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        ("<html><script>draw()</script></html>", "has no text"),
        ("<div>" * 3000 + "Pie", "intricate"),
    ],
)
def test_refusals(page, cause):
    with pytest.raises(InputError, match=cause):
        read(page)


def test_a_name_that_is_wrapped_is_read_whole():
    page = """<p><b>Baked Brie with</b> £9<br><b>Roast Pears</b><br>Walnuts, rye toast</p>
        <p><b>Leek Tart</b> £8<br>Cheddar, thyme</p><p><b>Bean Stew</b> £7<br>Kale, lemon</p>"""
    assert [dish.name for dish in read(page).rows] == [
        "Baked Brie with Roast Pears",
        "Leek Tart",
        "Bean Stew",
    ]


def test_dishes_that_are_rescued_from_under_drinks_are_no_drinks():
    page = "<h2>Beverages</h2><h4>Platillos</h4><p>£9</p><h4>Sopes</h4><p>£8</p>"
    rows = read(page, corrections=(Correction("Platillos", "dish"),)).rows
    assert [(dish.name, dish.course) for dish in rows] == [("Platillos", ""), ("Sopes", "")]
