"""Guests who have not said what they need. The events here are made up."""

import re
from datetime import date

import pytest
from msgspec.structs import replace

from menusel.planning.check import check_order, order_of
from menusel.planning.editing import edits
from menusel.planning.editing.preferences import with_way
from menusel.planning.merging import merged
from menusel.planning.model.event import Guest
from menusel.planning.model.identities import identified
from menusel.planning.own_order import actions
from menusel.planning.plan import make_plan
from menusel.planning.settling.agenda import is_provisional
from menusel.planning.survey import survey
from menusel.reports.data import check_data, plan_data
from menusel.reports.text import check_text, plan_text
from menusel.reports.words.changes import placed_verdict
from menusel.reports.words.emails import order_email
from menusel.ui.table_cells import changes_other_cells, edited_row, shown
from tests.events import event
from tests.reports.occasions import files
from tests.ui.test_pages import opened

ANN, BO = Guest("Ann", has_not_said=True), Guest("Bo", "2", has_not_said=True)
MENU = event(
    "name,diet\nCy,vegan",
    "dish,diet,allergens,serves,price\nDal,vegan,none,2,£5\nHam pie,,wheat,3,£8",
)
PROMISES = re.compile(r"sure to eat|feeds everyone|everyone eats|no dietary needs", re.I)


def dinner(*guests):
    return identified(replace(MENU, guests=(*MENU.guests, *guests)))


def ordered(some):
    return actions.made_own(some, order_of(make_plan(some), "recommended"))


def waiting(some):
    return [party.name for party in survey(some).not_said]


def test_they_are_planned_for_as_eating_anything():
    plain = [replace(guest, has_not_said=False) for guest in (ANN, BO)]
    unsaid, said = (plan_data(make_plan(dinner(Guest("Di"), *x))) for x in ((ANN, BO), plain))
    for order in ("optimistic", "pessimistic", "recommended"):
        assert unsaid["courses"][0][order]["size"] == said["courses"][0][order]["size"]
    assert [g["can_eat"] for g in unsaid["guests"]] == [g["can_eat"] for g in said["guests"]]
    assert [g["name"] for g in unsaid["guests"] if g.get("has_not_said")] == ["Ann", "Bo"]
    assert (unsaid["not_said"], unsaid["provisional"]) == (3, True)
    assert (said["not_said"], said["provisional"]) == (0, False)


@pytest.mark.parametrize("way", ["plated", "first", "open"])
def test_every_report_counts_them_and_promises_nothing(way):
    some = ordered(with_way(dinner(ANN, BO), "", way))
    plan, check = make_plan(some), check_order(some)
    handouts = [x.decode() for name, x in files(some, "placed").items() if "xlsx" not in name]
    email = order_email(plan.recommended.order).body
    placed = placed_verdict(actions.placed_on(some, date(2027, 1, 5).isoformat()))
    for text in (plan_text(plan), check_text(check), email, placed, *handouts):
        assert re.search("3 guests (who )?have not said", text)
        assert not PROMISES.search(text)
    assert "Ann and Bo (2)" in plan_text(plan)
    assert "Ann" not in email
    assert check_data(check)["not_said"] == 3


def test_an_event_without_them_says_nothing_of_it():
    some = dinner(Guest("Ann"), replace(BO, attending="no"))
    assert "everyone is sure to eat" in plan_text(make_plan(some))
    assert not any(b"not said" in data.lower() for data in files(some).values())


@pytest.mark.parametrize(
    "said", [{"diet": "none"}, {"tags": ("halal",)}, {"name": "Ann (vegan)"}, {"can_eat": ("Dal",)}]
)
def test_anything_said_in_their_row_outweighs_the_mark(said):
    assert waiting(dinner(replace(ANN, **said))) == []


@pytest.mark.parametrize("cells", [{"diet": "none"}, {"diet": None}, {"allergies": "egg"}])
def test_typing_a_need_ends_the_state(cells):
    assert shown(ANN, "diet") == "Not said"
    assert not edited_row(ANN, cells).has_not_said
    assert changes_other_cells((ANN,), {"edited_rows": {0: cells}}) == ("allergies" in cells)


def test_other_typing_leaves_it():
    assert edited_row(ANN, {"table": "2", "allergies": None, "diet": "Not said"}).has_not_said
    assert not edited_row(Guest(), {"name": "Di"}).has_not_said
    assert edited_row(Guest("Di"), {"diet": "not said"}).has_not_said


def test_a_newer_list_can_end_the_state_and_never_starts_it():
    before = dinner(ANN, BO, Guest("Di"))
    names = [Guest(name, has_not_said=True) for name in ("Cy", "Ann", "Di", "Ed")]
    after = merged(before, "guests", names).event
    assert waiting(after) == ["Ann", "Bo", "Ed"]
    answered = merged(after, "guests", [Guest("Ann"), Guest("Ed", allergies="Gluten free")])
    assert waiting(answered.event) == ["Bo"]
    assert [(c.row.name, c.details, c.warnings) for c in answered.changed] == [
        ("Ed", (), ("gluten allergy",)),
        ("Ann", ("Needs: none (was not said)",), ()),
    ]


def test_the_planners_word_leaves_a_guest_who_has_answered_meanwhile():
    before = dinner(ANN, BO)
    since = merged(before, "guests", [Guest("Ann", diet="vegan")]).event
    after = edits.with_no_needs(since, survey(before).not_said)
    assert [guest.diet for guest in after.guests] == ["vegan", "vegan", "None"]
    assert not is_provisional(survey(after))


def test_one_click_settles_them_all_and_can_be_undone():
    def click(label):
        next(button for button in app.button if button.label == label).click().run()
        return waiting(app.session_state["tab"].event)

    app = opened(dinner(ANN, BO), "guests.py")
    assert click("They have no needs") == []
    assert click("Undo") == ["Ann", "Bo"]


def test_a_way_of_saying_none_is_not_printed_as_a_need():
    guests = Guest("Di", diet="Nope!", allergies="Gluten free"), Guest("Ed", diet="wheelchair")
    page = files(dinner(*guests))["service-list.html"].decode()
    assert "gluten allergy" in page
    assert "wheelchair" in page
    assert not re.search("Nope|coeliac", page)
