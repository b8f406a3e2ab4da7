"""Made-up menus in which a label stands near a dish that it is not meant for."""

import pytest

from tests.reading.documents import column, pdf, word
from tests.reading.menus import listing, read, suits


def cards(*names):
    return "".join(f"<div class=dish><h4>{name}</h4><p class=cost>£8</p></div>" for name in names)


def over_two_pages(canvas):
    canvas.setFont("Helvetica-Bold", 16)
    canvas.drawString(40, 790, "Vegan")
    canvas.setFont("Helvetica", 10)
    column(canvas, 40, ["Dal\t£8", "Chana\t£7"])
    canvas.showPage()
    canvas.setFont("Helvetica", 10)
    column(canvas, 40, ["Korma\t£9", "Pasanda\t£9"])


OURS, THEIRS = cards("Dal", "Chana"), cards("Korma", "Pasanda")
BREAKS = {
    "a gap": "VEGAN\nDal £8\nChana £7\n\nKorma £9\nPasanda £9",
    "a rule": "VEGAN\nDal £8\nChana £7\n--------\nKorma £9\nPasanda £9",
    "a remark": "VEGAN\nDal £8\nChana £7\n\nWe are proud of these too.\nKorma £9",
    "an offer in capitals": "VEGAN\nDal £8\nChana £7\nGLUTEN-FREE OPTIONS AVAILABLE\nKorma £9",
    "a dish that belies it": "VEGAN\nDal £8\nChana £7\nLamb chops £12\nKorma £9",
    "a weaker label": "VEGAN\nDal £8\nChana £7\nBhuna (vegetarian) £8\nKorma £9",
    "a section's end": f"<section><h2>Vegan</h2>{OURS}</section><section>{THEIRS}</section>",
    "a picture for a heading": f"<h2>Vegan</h2>{OURS}<h2><img src=a.png></h2>{THEIRS}",
    "the next column": "<table><tr><th>Vegan<th>Meat<tr><td>Dal £8<td>Korma £9"
    "<tr><td>Chana £7<td>Pasanda £9</table>",
    "the last column": "<table><tr><th>Meat<th>Vegan<tr><td>Korma £9<td>Dal £8"
    "<tr><td>Pasanda £9<td>Chana £7</table>",
    "a new page": pdf(over_two_pages),
    "a lead-in": word("#Vegan", "Dal £8", "Chana £7", "Also from our kitchen:", "Korma £9"),
}


@pytest.mark.parametrize("menu", BREAKS.values(), ids=BREAKS)
def test_a_heading_clears_only_the_dishes_before_a_break(menu):
    preview = read(menu)
    assert "Korma" in [dish.name for dish in preview.rows]
    assert suits(preview, "vegan") == {"Dal", "Chana"}


@pytest.mark.parametrize(
    "menu", ["Vegan menu\n(see overleaf)\nKorma £9\nBhuna £9", "Korma £9 / Dal (vegan) £8"]
)
def test_a_label_that_may_be_for_something_else_is_asked_about(menu):
    korma = read(menu).rows[0]
    assert (korma.name, korma.labels) == ("Korma", ("vegan?",))


def test_what_is_said_of_a_whole_section_holds_for_it():
    menu = "MAINS\nKorma £9\nDESSERTS\nAll our desserts are vegan\nSorbet £4\nTorte £5"
    assert suits(read(menu), "vegan") == {"Sorbet", "Torte"}


def test_even_gaps_are_no_break():
    assert suits(read("VEGAN\nDal £8\n\nChana £7\n\nBhuna £9"), "vegan") == {
        "Dal",
        "Chana",
        "Bhuna",
    }


@pytest.mark.parametrize("link", ["&", "/", "and", "or"])
def test_a_heading_of_two_diets_gives_no_more_than_the_weaker(link):
    preview = read(f"Vegetarian {link} Vegan\nDal £8\nGratin £8")
    assert len(preview.rows) == 2
    assert not suits(preview, "vegan")


def test_a_label_that_stands_apart_below_the_last_dish_is_asked_about():
    assert read("Dal £8\nKorma £9\n\nVegan").rows[1].labels in ((), ("Vegan?",))


UNSEEN = [
    '<span style="opacity: 0">(vegan)</span>',
    '<span style="font-size: 0px">(vegan)</span>',
    '<span style="color: transparent">(vegan)</span>',
    "<span class=lacks>(vegan)</span>",
    "</h4><h4><input type=checkbox> Vegan",
]


@pytest.mark.parametrize("label", UNSEEN)
def test_a_label_that_a_page_does_not_show_clears_nothing(label):
    sheet = "<style>.dish .lacks { visibility: hidden }</style>"
    assert suits(read(sheet + cards("Dal (vegan)", f"Korma {label}")), "vegan") == {"Dal"}


def test_a_dish_that_fades_in_is_read():
    assert listing(read('<div style="opacity: 0">Dal £8</div><div>Korma £9</div>')) == [
        "Dal: //£8",
        "Korma: //£9",
    ]


@pytest.mark.parametrize("way", ["white", "painted out", "invisible"])
def test_a_label_that_a_pdf_does_not_show_clears_nothing(way):
    def draw(canvas):
        column(canvas, 40, ["Dal (vegan)\t£8", "Korma\t£9", "Chicken pie\t£9"])
        canvas.setFillGray(1 if way == "white" else 0)
        canvas.drawString(73, 746, "(vegan)", mode=3 if way == "invisible" else 0)
        if way == "painted out":
            canvas.setFillGray(1)
            canvas.rect(72, 742, 50, 14, stroke=0, fill=1)

    assert suits(read(pdf(draw)), "vegan") == {"Dal"}


def test_white_letters_on_a_dark_ground_are_read():
    def draw(canvas):
        canvas.rect(0, 600, 500, 200, fill=1)
        canvas.setFillGray(1)
        column(canvas, 40, ["Dal (vegan)\t£8", "Korma\t£9"])

    assert suits(read(pdf(draw)), "vegan") == {"Dal"}


def test_an_empty_cell_with_a_class_of_its_own_may_be_a_tick():
    chart = """<table><tr><th>Dish<th>Milk<th>Egg<th>Peanuts
        <tr><td>Korma<td>✓<td><td class=yes><tr><td>Dal<td>✓<td>✓<td></table>"""
    assert suits(read(chart), "peanut allergy") == {"Dal"}


@pytest.mark.parametrize("diet", ["vegan", "vegan, GF", "vegan/GF", "vegan, no car"])
def test_a_friends_own_diet_does_not_clear_what_they_bring(diet):
    preview = read(f"Sam - lasagne\nPriya ({diet}) - samosas\nJo - dal (vegan)")
    assert [dish.name for dish in preview.rows] == ["Lasagne", "Samosas", "Dal"]
    assert suits(preview, "vegan") == {"Dal"}


def test_a_label_is_for_one_of_the_things_that_a_friend_brings():
    preview = read("Sam - lasagne\nAl - vegan chilli and cornbread, trifle\nJo - fish and chips")
    names = ["Lasagne", "Vegan chilli", "Cornbread", "Trifle", "Fish and chips"]
    assert [dish.name for dish in preview.rows] == names
    assert suits(preview, "vegan") == {"Vegan chilli"}


def test_a_surcharge_for_each_size_is_no_dishes_price():
    menu = "Half (serves 8)  Full (serves 16)\nZiti  $40  $75\nWings  $45\nGF pasta add $5 $10"
    assert not any("$10" in dish or "$5" in dish for dish in listing(read(menu)))
