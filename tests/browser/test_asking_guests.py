"""A host with a phone and ten names asks their guests, who have phones with no JavaScript."""

import pytest
from playwright.sync_api import expect

from menusel.storage.replies import Replies
from tests.browser.driver import ALLERGIES
from tests.browser.test_jobs import PHONE, begin, take_the_order, within
from tests.events import HOSTILE, offered
from tests.replies.asking import asking, person, send

MENU = """name,serves,labels,contains
Beef lasagne,4,,"beef, wheat, milk, egg"
Chickpea curry,4,"vegan, gluten-free",none
Pesto pasta,4,vegetarian,"wheat, milk, tree nuts\""""
TICKS = {
    "Ann": ["Vegetarian"],
    "Bo": ["Vegan"],
    "Cy": ["Gluten (coeliac)"],
    "Di": ["Peanuts", "Tree nuts"],
    **{name: ["No dietary needs"] for name in ("Ed", "Flo", "Gus", "Hal", "Ivy", "Jo")},
}


class GuestPhone:
    """With no script to count their steps, each move counts itself."""

    def __init__(self, context, link):
        self.page, self.steps = context.new_page(), ["open"]
        self.page.goto(link)

    def type(self, label, text):
        self.page.get_by_label(label).last.fill(text)
        self.steps.append("type")
        return self

    def tap(self, role, name):
        self.page.get_by_role(role, name=name, exact=True).last.click()
        self.steps.append("tap")
        return self

    def reply(self, name, ticks):
        self.type("Your name", name)
        for tick in ticks:
            self.tap("checkbox", tick)
        return self.send()

    def send(self):
        self.tap("button", "Send my reply")
        expect(self.page.locator("h1")).to_contain_text("Your reply is saved")
        return self


@pytest.fixture
def new_guest(browser):
    contexts = []

    def make(link):
        contexts.append(browser.new_context(viewport=PHONE, java_script_enabled=False))
        return GuestPhone(contexts[-1], link)

    yield make
    for context in contexts:
        context.close()


def link_on(planner):
    return planner.main.locator(".st-key-reply-link code").inner_text()


def test_dinner_for_ten(planner, store, new_guest):
    steps = begin(planner, PHONE)
    planner.paste("\n".join(TICKS)).click("Use these rows").click("Ask the guests")
    planner.sees("Only this computer can open this link")
    planner.sees("Not answered (10)")
    link, phones = link_on(planner), {}
    steps.append("copy the message")
    for name, ticks in TICKS.items():
        phones[name] = new_guest(link).reply(name, ticks)
        within(6, phones[name].steps)
        if name == "Ivy":
            planner.sees("Not answered (1): Jo")
    planner.sees("10 new replies")
    planner.click("Merge the replies").sees("Merged 10 replies")
    planner.follow("Next: the dishes", "Dishes").paste(MENU).click("Use these rows")
    planner.follow("Next: the plan", "Plan")
    take_the_order(planner, store, "Order")
    planner.click("Mark as placed")
    within(15, steps)

    event = store.load(planner.event_id).event
    assert [guest.name for guest in event.guests] == list(TICKS)
    assert offered(event)["Di"] == {"Beef lasagne", "Chickpea curry"}
    for name in ("Bo", "Cy"):
        phones[name].page.reload()
        expect(phones[name].page.get_by_role("listitem")).to_have_text(["Chickpea curry"])
        expect(phones[name].page.locator("main")).to_contain_text("You go first")

    planner.visit(f"plan?event={planner.event_id}")
    phones["Jo"].tap("link", "Change my reply").tap("checkbox", "Sesame").send()
    planner.sees("1 reply is not in this plan yet. Needs: Jo (sesame allergy)")


def test_a_guest_brings_someone_and_picks_a_dish(planner, store, new_guest):
    saved = store.create(asking())
    planner.visit(f"guests?event={saved.id}").click("Settings")
    planner.page.get_by_text("Guests pick their dish").click()
    phone = new_guest(link_on(planner.settle()))
    phone.type("Your name", "Bo").tap("checkbox", "Vegan")
    phone.tap("button", "Add someone who comes with you").type("Their name", "Kit")
    phone.tap("checkbox", "No dietary needs").page.get_by_label("Their name").press("Enter")
    phone.tap("radio", "Beef stew").tap("button", "Save my picks")
    planner.page.keyboard.press("Escape")
    planner.sees("Picked: Beef stew")
    planner.click("Merge the replies").sees("Merged 1 reply")
    _, bo, kit = store.load(saved.id).event.guests
    assert (bo.tags, kit.name, kit.choices) == (("vegan",), "Kit", ("Beef stew",))


def test_the_host_lifts_a_need_sets_aside_a_stranger_and_closes(planner, store, new_guest):
    saved = store.create(asking("name,allergies,diet\nAda,peanuts,vegan"))
    link = link_on(planner.visit(f"guests?event={saved.id}"))
    port, token = Replies(store).port(), saved.event.invitation.token
    assert send(port, token, person(HOSTILE[:75], words=HOSTILE))
    assert send(port, token, person("Ada", none="on"))
    planner.sees("2 new replies")
    expect(planner.main.locator(".st-key-inbox :is(img, a)")).to_have_count(0)
    planner.main.get_by_role("button", name="Set aside").last.click()
    planner.sees("1 new reply")
    planner.pick("Ada's reply leaves out “vegan”. Tick to lift it.").click("Close replies")
    planner.click("Merge the replies").sees("Merged 1 reply")
    assert offered(store.load(saved.id).event) == {"Ada": {"Beef stew", "Dal", "Risotto"}}
    expect(new_guest(link).page.locator("h1")).to_have_text("Replies are closed")


def test_a_reply_spares_a_half_typed_cell_and_a_chat_is_merged_by_name(planner, store):
    saved = store.create(asking())
    planner.visit(f"guests?event={saved.id}").open_cell("guests", 1, ALLERGIES).fill("sesame")
    assert send(Replies(store).port(), saved.event.invitation.token, person("Cy", "halal"))
    planner.sees("1 new reply")
    planner.page.keyboard.press("Enter")
    planner.settle().pick("Upload a file, or paste rows")
    planner.paste("[18:02] Bo: veggie, no mushrooms\n[18:03] Ada: Can't wait!")
    planner.click("Merge the changes").click("Merge the replies").sees("Merged 1 reply")
    ada, bo, cy = store.load(saved.id).event.guests
    assert (ada.allergies, bo.allergies, cy.tags) == ("peanuts", "sesame", ("halal",))
    assert bo.diet == "veggie, no mushrooms"
