"""The guests' pages, in process."""

import re
import sqlite3
from contextlib import closing
from functools import partial

import pytest
from lxml import html
from msgspec.structs import replace
from starlette.testclient import TestClient

from menusel.diet.answers.reading import read_answer
from menusel.planning.model.event import OrderLine
from menusel.planning.own_order import actions
from menusel.planning.replies.invitations import with_link_closed, with_new_link
from menusel.replies import form, routes, traffic
from menusel.storage import replies as stored
from menusel.storage.replies import Replies
from menusel.storage.store import Store
from tests.events import HOSTILE
from tests.replies.asking import asking, person, with_merged

TWO_MEALS = "name,serves,labels,meals\nSoup,1,vegan,Lunch\nPie,1,,Dinner"


class Site:
    def __init__(self, event):
        self.saved = Store().create(event)
        self.client = TestClient(routes.make_app(Replies(Store(wait=0))), "http://127.0.0.1")
        self.link = f"/reply/{event.invitation.token}"

    def send(self, *people, to=None, **more):
        fields = {name: value for each in people for name, value in each.items()}
        return self.client.post(to or self.link, data=fields | more)

    def change(self, edit):
        self.saved = Store().save(self.saved, edit(self.saved.event))

    def merge(self):
        self.change(lambda event: with_merged(event, self.replies))

    def place(self, **quantities):
        lines = tuple(OrderLine(dish.replace("_", " "), str(n)) for dish, n in quantities.items())
        self.change(lambda event: actions.placed_on(replace(event, order=lines), "2027-01-01"))

    @property
    def replies(self):
        return Replies().to_event(self.saved.id)

    def again(self, page):
        return self.client.get(page.url)


def found(page, path):
    return [str(each) for each in html.fromstring(page.text).xpath(path)]


def to_change(page):
    return str(page.url).replace("/yours/", "/change/")


def to_pick(page):
    return found(page, "//input[@type='radio']/@value")[:-1]


def to_eat(page):
    return found(page, "//li/text()")


@pytest.fixture
def site():
    return Site(asking())


def test_every_box_is_a_need_that_is_understood():
    for tag in (tag for group in form.TICKS.values() for tag in group):
        needs, understood = read_answer(tag)
        assert (understood, bool(needs.tags)) == (True, True), tag


def test_the_fullest_form_is_small_has_no_script_and_names_nobody():
    site = Site(asking(dishes=TWO_MEALS))
    long = {"allergies": "x" * 300, "words": "y" * 300}
    page = site.send(*(person("z" * 80, k=k, **long) for k in range(20)), add="yes")
    assert len(found(page, "//section")) == form.MOST_PEOPLE
    assert len(page.content) < 50_000
    assert not re.search(r"<script|https?:|Ada|\bBo\b", page.text)
    assert "default-src 'none'" in page.headers["content-security-policy"]


def test_a_reply_has_meals_and_companions_and_changes_no_event():
    site = Site(asking(dishes=TWO_MEALS))
    lunch = {"Lunch": "yes", "Dinner": "no"}
    kit = person("Kit", k=1, meals=lunch, child="yes", allergies="kiwi")
    page = site.send(person("Cy", "vegan", meals=lunch, none="on"), kit)
    assert "Coming to Lunch. Needs: vegan." in page.text
    assert Store().load(site.saved.id) == site.saved
    site.merge()
    cy, kit = site.saved.event.guests[2:]
    assert (cy.tags, cy.diet, [r.attending for r in cy.replies]) == (("vegan",), "", ["yes", "no"])
    assert (kit.allergies, kit.child, kit.plus_one) == ("kiwi", True, True)


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        (person("Cy"), "Say what you cannot eat"),
        (person("Cy", words=" - "), "Say what you cannot eat"),
        (person("Cy", "no such tag"), "Say what you cannot eat"),
        (person(" ", "vegan"), "Type your name"),
        (person("C" * 81, "vegan"), "Shorten the name"),
        (person("Cy", words="x" * 301), "Shorten this"),
        (person("Cy", "vegan", meals={"Gone": "yes"}), "Choose Yes or No"),
        (person("Cy", "vegan") | person("Di", k=1), "Say what Di cannot eat"),
        (person("Cy", "vegan") | person("cy", k=1, none="on"), "Two people have this name"),
    ],
)
def test_a_reply_that_lacks_something_comes_back_as_it_was_typed(site, fields, fault):
    page = site.send(fields)
    assert (page.status_code, site.replies) == (422, [])
    assert fault in page.text
    assert found(page, "//input[@name='0-name']/@value") == [fields["0-name"].strip()]


def test_someone_who_is_not_coming_need_say_no_more(site):
    assert "Not coming." in site.send(person("Cy", meals={"": "no"})).text


def test_removing_a_companion_keeps_the_others(site):
    page = site.send(person("A"), person("B", k=1), person("C", "halal", k=2), remove="1")
    assert found(page, "//input[@required]/@value") == ["A", "C"]
    assert found(page, "//input[@name='1-needs'][@checked]/@value") == ["halal"]


def test_sending_twice_is_one_reply_and_another_name_is_another(site):
    for name in ("Cy", "Cy", "Di"):
        site.send(person(name, "vegan"), key="k" * 32)
    site.send(person("Cy", none="on"))
    assert [(r.name, r.revision) for r in site.replies] == [("Cy", 1), ("Di", 1), ("Cy", 1)]


def test_the_private_link_changes_a_reply_and_is_stored_nowhere(site):
    page = site.send(person("Cy", "vegan"))
    assert found(site.client.get(to_change(page)), "//input[@checked]/@value") == ["yes", "vegan"]
    assert site.send(person("Cy", "halal"), to=to_change(page)).url == page.url
    [reply] = site.replies
    assert (reply.revision, reply.people[0].ticks) == (2, ("halal",))
    assert page.url.path.rpartition("/")[2].encode() not in Store().path.read_bytes()
    assert site.client.get(f"/yours/{reply.id}").status_code == 404


def test_text_stays_text():
    site = Site(replace(asking(), name=HOSTILE))
    page = site.send(person(f'"{HOSTILE[:70]}', words=HOSTILE))
    for shown in (page, site.client.get(to_change(page))):
        assert found(shown, "//img") == []
    assert found(page, "//h2/text()")[0] == f'"{HOSTILE[:70]}'


def test_a_closed_form_takes_nothing_and_a_replaced_link_is_dead(site):
    page = site.send(person("Cy", "vegan"))
    site.change(partial(with_link_closed, closed=True))
    for address in (site.link, to_change(page), page.url):
        assert site.send(person("Di", "halal"), to=address).status_code == 403
    assert "Replies are closed" in site.again(page).text
    site.change(with_new_link)
    assert site.send(person("Di", "halal")).status_code == 404
    assert site.client.get(f"/reply/{site.saved.event.invitation.token}").status_code == 200
    assert site.client.get(to_change(page)).status_code == 200
    assert [(reply.name, reply.revision) for reply in site.replies] == [("Cy", 1)]


def test_size_number_and_rate_are_bounded(site, monkeypatch):
    assert site.send(person("Cy", words="x" * routes.MOST_BYTES)).status_code == 413
    monkeypatch.setattr(stored, "MOST_REPLIES", 1)
    first = site.send(person("Cy", "vegan"))
    assert site.send(person("Di", "vegan")).status_code == 507
    assert site.send(person("Cy", "halal"), to=to_change(first)).status_code == 200
    Replies().set_aside([reply.version for reply in site.replies], aside=True)
    assert site.send(person("Di", "vegan")).status_code == 200
    monkeypatch.setattr(traffic, "BURST", 2)
    monkeypatch.setattr(traffic, "PER_SECOND", 0)
    assert [site.client.get(site.link).status_code for _ in range(3)] == [200, 200, 429]


def test_one_address_at_its_limit_stops_no_other_and_recovers():
    now = [0]
    limit = traffic.RateLimit(lambda: now[0])
    assert sum(limit.allows("a") for _ in range(traffic.BURST + 5)) == traffic.BURST
    assert limit.allows("b")
    now[0] = 1
    assert sum(limit.allows("a") for _ in range(50)) == traffic.PER_SECOND


def test_a_reply_that_cannot_be_stored_is_not_acknowledged_nor_lost(site):
    with closing(sqlite3.connect(Store().path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        page = site.send(person("Cy", words="no kiwi"))
    assert (page.status_code, site.replies) == (503, [])
    assert "no kiwi" in page.text
    assert "sqlite" not in page.text


def test_only_dishes_that_certainly_suit_can_be_picked():
    site = Site(asking(serving="plated"))
    assert to_pick(site.send(person("Di", words="the purple things"))) == []
    page = site.send(person("Cy", "vegetarian", "peanut allergy"))
    assert to_pick(page) == ["Dal", "Risotto"]
    field = found(page, "//input[@type='radio']/@name")[0]
    site.send({field: "Satay"}, to=page.url)
    assert site.replies[1].people[0].picks == ()
    site.send({field: "Risotto"}, to=page.url)
    site.merge()
    assert site.saved.event.guests[-1].choices == ("Risotto",)
    site.send(person("Cy", "vegan"), to=to_change(page))
    site.merge()
    assert site.saved.event.guests[-1].choices == (form.NO_PREFERENCE,)


def test_a_buffet_has_nothing_to_pick(site):
    assert to_pick(site.send(person("Cy", none="on"))) == []


def test_a_typed_name_shows_nothing_of_that_guest_and_is_offered_nothing_unsafe():
    site = Site(asking(serving="plated"))
    page = site.send(person("Ada", none="on"))
    assert to_pick(page) == []
    site.merge()
    page = site.again(page)
    assert to_pick(page) == ["Beef stew", "Dal", "Risotto"]
    assert "peanut" not in page.text


def test_once_placed_the_link_shows_their_dishes_and_who_goes_first(site):
    ada, bo = site.send(person("Ada", "vegan")), site.send(person("Bo", none="on"))
    site.merge()
    assert to_eat(site.again(ada)) == []
    site.place(Beef_stew=1, Dal=1)
    ada, bo = site.again(ada), site.again(bo)
    assert (to_eat(ada), "You go first" in ada.text) == (["Dal"], True)
    assert (to_eat(bo), "You go first" in bo.text) == (["Beef stew", "Dal"], False)
    assert not re.search("Ada|vegan|peanut", bo.text)
    changed = site.send(person("Bo", "vegan"), to=to_change(bo))
    assert to_eat(changed) == []
    assert "not in the plan yet" in changed.text


def test_a_need_that_the_planner_deleted_still_hides_the_dish():
    site = Site(asking("name\nBo"))
    page = site.send(person("Bo", "vegetarian", allergies="peanuts"))
    site.merge()
    site.change(lambda e: replace(e, guests=(replace(e.guests[0], tags=(), allergies=""),)))
    site.place(Beef_stew=1, Satay=1)
    assert to_eat(site.again(page)) == []
    assert "no dish in the order is certain to suit" in site.again(page).text


def test_a_plated_guest_is_shown_their_own_plate():
    site = Site(asking(serving="plated"))
    page = site.send(person("Bo", none="on"))
    site.merge()
    site.place(Satay=1, Dal=1)
    assert to_eat(site.again(page)) == ["Satay"]
