"""Clicks, picks and typed corrections in the preview of a written menu. The menus are made up."""

import pytest
from msgspec.structs import replace

from menusel.planning.model.event import Event, Guest
from menusel.planning.model.rows import read_rows
from menusel.reading.clipboard import MOST_HTML, Copied, pasted_menu
from menusel.reading.correcting import Corrector
from menusel.reading.dishes.reading import DISHES
from menusel.reading.draft import Draft, pasted
from menusel.reading.formats.document import Box, Document, Run, Style, TextLine
from menusel.reading.looks import box_of, drawn_runs, pages_of
from menusel.reading.preview import Source
from menusel.reading.suggested_labels import suggestions, with_confirmed, with_labels, without_label
from tests.events import offered

MAINS = ["Lentil dal", "Fish pie", "Beef stew", "Mushroom risotto"]
GIFTS = ["Cheese knife", "Curry cookbook", "Pasta class"]
PAGE = (
    "<!DOCTYPE html><h2>Mains</h2>"
    + "".join(f"<h3>{name} £{9 + k}</h3><p>Made fresh each day</p>" for k, name in enumerate(MAINS))
    + "".join(f"<h4 class='shop'><i>{name} £{20 + k}</i></h4>" for k, name in enumerate(GIFTS))
)
PACKAGE = """Smokehouse package $19 per person
Choose 2 meats: Brisket, Pulled pork, Smoked chicken
Choose 2 sides: Coleslaw, Baked beans, Potato salad
"""


@pytest.fixture
def draft():
    return Draft(DISHES, Source(PAGE.encode(), "menu.html"))


def names(draft):
    return [dish.name for dish in draft.corrected(draft.result).rows]


def entry(draft, name):
    return next(each for each in draft.entries if each.row.name == name)


def line(draft, text):
    return next(each.number for each in draft.result.document.lines if text in each.text)


def clicked(draft, text):
    corrector = Corrector(draft)
    corrector.click(line(draft, text))
    return corrector


def test_a_click_on_a_dish_leaves_out_the_lines_like_it_and_says_so(draft):
    assert names(draft) == MAINS + GIFTS
    corrector = clicked(draft, "Curry cookbook")
    assert names(draft) == MAINS
    assert entry(draft, "Mushroom risotto").row.other_sizes == ()
    assert corrector.changes[-1].message == (
        "“Curry cookbook £21” is no longer a dish. 2 more lines like it are no longer dishes."
    )


def test_a_click_can_be_kept_to_its_line_and_then_undone(draft):
    corrector = clicked(draft, "Curry cookbook")
    corrector.keep_to_one_line()
    assert names(draft) == [*MAINS, "Cheese knife", "Pasta class"]
    assert corrector.changes[-1].message == "“Curry cookbook £21” is no longer a dish."
    corrector.undo()
    assert (names(draft), corrector.changes) == (MAINS + GIFTS, [])


def test_a_second_click_on_a_line_replaces_the_first_and_undo_brings_that_back(draft):
    corrector = clicked(draft, "Curry cookbook")
    corrector.click(line(draft, "Curry cookbook"))
    assert names(draft) == MAINS + GIFTS
    assert corrector.changes[-1].message.endswith("2 more lines like it are now dishes.")
    corrector.undo()
    assert names(draft) == MAINS


def test_a_clicked_line_can_be_called_a_heading_instead(draft):
    corrector = clicked(draft, "Mains")
    assert "Mains" in names(draft)
    corrector.call_it("heading")
    assert names(draft) == MAINS + GIFTS
    assert [each.use for each in draft.source.corrections] == ["heading"]


def test_typed_corrections_and_picks_outlast_a_click(draft):
    dal = entry(draft, "Lentil dal")
    draft.correct(dal.place, replace(dal.row, price="£7", course="Curries", labels=("vegan",)))
    draft.pick([entry(draft, "Fish pie").place], used=False)
    clicked(draft, "Mains").keep_to_one_line()
    assert entry(draft, "Beef stew").row.course != dal.row.course
    dal = entry(draft, "Lentil dal").row
    assert (dal.price, dal.course, dal.labels) == ("£7", "Curries", ("vegan",))
    assert "Fish pie" not in names(draft)


def test_typed_labels_do_not_hide_one_that_a_later_reading_finds():
    draft = Draft(DISHES, pasted("Korma (GF) £9\nDal £7"))
    korma = entry(draft, "Korma")
    draft.correct(korma.place, with_labels(korma.row, "halal; "))
    draft.read_again(data=b"Korma (N) \xc2\xa39\nDal \xc2\xa37")
    assert entry(draft, "Korma").row.labels == ("halal", "N")


def test_a_typed_label_never_passes_to_another_dish_on_the_same_line():
    draft = Draft(DISHES, pasted("Dal $7\nNaan $2"))
    dal = entry(draft, "Dal")
    draft.correct(dal.place, with_labels(dal.row, "vegan"))
    draft.read_again(data=b"Korma $9\nNaan $2")
    assert entry(draft, "Korma").row.labels == ()


def test_while_picking_a_click_picks_its_own_dish_and_not_those_like_it(draft):
    corrector = clicked(draft, "Pasta class")
    draft.pick([each.place for each in draft.entries], used=False)
    draft.pick([entry(draft, "Fish pie").place], used=True)
    corrector.click(line(draft, "Pasta class"))
    assert (names(draft), len(draft.entries)) == (["Fish pie", "Pasta class"], 7)
    draft.pick([each.place for each in draft.entries], used=True)
    assert names(draft) == MAINS + GIFTS


@pytest.mark.parametrize(
    ("picked", "slots"),
    [
        (["Brisket", "Coleslaw", "Baked beans"], [(1, 1), (2, 2)]),
        (["Brisket", "Pulled pork", "Smoked chicken"], [(2, 3)]),
        ([], []),
    ],
)
def test_a_package_keeps_only_the_picked_dishes(picked, slots):
    draft = Draft(DISHES, pasted(PACKAGE))
    draft.pick([each.place for each in draft.entries if each.row.name not in picked], used=False)
    event = draft.brought_in(Event(), draft.corrected(draft.result), "replace")
    kept = [slot for package in event.terms.packages for slot in package.slots]
    assert [(slot.choose, len(slot.dishes)) for slot in kept] == slots
    assert len(read_rows(event).dishes.packages) == len(event.terms.packages) == bool(slots)


def test_a_suggested_label_clears_only_the_dish_on_which_it_is_confirmed():
    draft = Draft(DISHES, pasted("House special (vegan*) $9\nChef's bowl (vegan*) $8"))

    def served():
        start = Event(guests=(Guest("Vi", diet="vegan"),))
        return offered(draft.brought_in(start, draft.corrected(draft.result), "replace"))["Vi"]

    special, bowl = suggestions(draft)["vegan?"]
    assert served() == set()
    draft.correct(special.place, with_confirmed(special.row, "vegan?"))
    assert (served(), suggestions(draft)) == ({"House special"}, {"vegan?": [bowl]})
    draft.correct(bowl.place, without_label(bowl.row, "vegan?"))
    assert (served(), suggestions(draft)) == ({"House special"}, {})


TEXT = "Lentil dal £9\nFish pie £10"
STYLED = "<section><h2>Mains</h2><b>Lentil dal</b> £9<br><b>Fish pie</b> £10</section>"
CELLS = "name\tprice\nLentil dal\t9\nFish pie\t10"
SHEET = (
    "<google-sheets-html-origin><table><tr><td><b>name</b><td><b>price</b>"
    "<tr><td>Lentil dal<td>9<tr><td>Fish pie<td>10</table>"
)
EDITOR = "<div style='white-space: pre'><div>Lentil dal £9</div><div>Fish pie £10</div></div>"


@pytest.mark.parametrize(
    ("text", "copied", "source"),
    [
        (TEXT, Copied(TEXT.replace("\n", "\r\n"), STYLED), "page"),
        (TEXT.replace("10", "11"), Copied(TEXT, STYLED), "text"),
        (TEXT, Copied(), "text"),
        (TEXT, Copied(TEXT, STYLED + " " * MOST_HTML), "text"),
        (TEXT, Copied(TEXT, "<img alt=''>"), "text"),
        (CELLS, Copied(CELLS, SHEET), "text"),
        (TEXT, Copied(TEXT, EDITOR), "text"),
    ],
    ids=["a page", "edited", "no HTML", "too large", "no text in it", "a sheet", "an editor"],
)
def test_a_paste_is_read_as_a_page_only_where_that_says_more(text, copied, source):
    draft = pasted_menu(text, copied)
    assert (draft.result.source, names(draft)) == (f"The pasted {source}", MAINS[:2])


def test_sizes_are_drawn_against_the_usual_one_and_a_line_has_one_box():
    title = TextLine("Menu", runs=(Run("Menu", Style(size=60), Box(0, 0, 0, 1, 0.1)),), number=1)
    runs = (
        Run("Lentil dal", Style(size=10, bold=True), Box(2, 0.1, 0.2, 0.3, 0.25)),
        Run("£9", Style(size=12), Box(2, 0.8, 0.19, 0.9, 0.25)),
    )
    dish, plain = TextLine("Lentil dal £9", runs=runs, number=2), TextLine("Naan", number=3)
    document = Document([title, dish, plain])
    scales = [[run.scale for run in each] for each in drawn_runs(document).values()]
    assert scales == [[1.7], [1, 1.2], [1]]
    assert (box_of(dish), box_of(plain)) == (Box(2, 0.1, 0.19, 0.9, 0.25), None)
    assert pages_of(document) == [0, 2]
