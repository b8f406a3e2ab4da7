"""The preview of a written menu: pasting a page, correcting, and picking. The menus are made up."""

import io

from playwright.sync_api import expect
from reportlab.pdfgen.canvas import Canvas

from menusel.planning.model.event import Event, Guest
from tests.browser.job_inputs import WEB_PAGE
from tests.browser.test_jobs import PHONE, count_steps, within
from tests.events import offered

LAPTOP = {"width": 1280, "height": 800}
FILLINGS = ["Chicken", "Lamb", "Prawn", "Paneer", "Mushroom", "Potato", "Spinach", "Beef"]
KINDS = ["korma", "bhuna", "madras", "balti", "biryani", "jalfrezi", "rogan", "dhansak"]
LONG_MENU = "\n\n".join(
    f"{title}\n" + "\n".join(f"{filling} {kind} £9" for kind in kinds for filling in FILLINGS)
    for title, kinds in {"STARTERS": ["samosa"], "MAINS": KINDS, "SIDES": ["naan"]}.items()
)


def dishes(planner, store):
    planner.click("Use these rows").sees("Brought in")
    return {dish.name: dish for dish in store.load(planner.event_id).event.dishes}


def test_a_copied_page_is_pasted_and_mended_with_one_click(planner, store):
    planner.page.set_viewport_size(LAPTOP)
    steps = count_steps(planner)
    page = WEB_PAGE.replace("fresh", "&lt;b&gt;fresh&lt;/b&gt;")
    planner.visit("dishes").paste_page(page).sees("Preview: The pasted page")
    planner.sees("9 dishes")
    expect(planner.main.locator(".preview :is(img, a, h3)")).to_have_count(0)
    planner.sees("<b>fresh</b>")
    expect(planner.line("Cheese knife")).to_have_accessible_name("Cheese knife £18: a dish")
    planner.line("Pasta class").click()
    planner.settle().sees("2 more lines like it are no longer dishes")
    expect(planner.line("Cheese knife")).not_to_have_accessible_name("Cheese knife £18: a dish")
    for cell in ("Name", "Size", "Serves", "Price", "Course"):
        expect(planner.dish_cell(cell, "Lentil soup")).to_be_in_viewport(ratio=1)
    found = dishes(planner, store)
    within(8, steps)
    assert (len(found), found["Fish pie"].price, found["Fish pie"].course) == (6, "£14", "Mains")
    assert [size.price for size in found["Lemon sorbet"].sizes] == ["£5"]
    assert not [url for url in planner.requests if "fern.png" in url]


def test_a_pasted_page_that_is_then_edited_is_read_as_its_text(planner):
    planner.visit("dishes").paste_page(WEB_PAGE, then_type="\nPlum tart £6")
    planner.sees("Preview: The pasted text")
    expect(planner.line("Plum tart")).to_be_attached()


def two_page_pdf():
    saved = io.BytesIO()
    canvas = Canvas(saved, pagesize=(400, 400))
    pages = [
        ["Lentil dal £9", "Fish pie £12"],
        ["Beef stew £13", "Pasta class £8", "Bean chilli £9"],
    ]
    for lines in pages:
        canvas.setFont("Helvetica-Bold", 14)
        for k, line in enumerate(lines):
            canvas.drawString(40, 300 - 100 * k, line)
        canvas.showPage()
    canvas.save()
    return saved.getvalue()


def test_a_pdf_is_marked_on_its_own_pages_and_corrected_by_keyboard(planner, store):
    planner.visit("dishes").upload("menu.pdf", two_page_pdf()).click("Next page")
    page = planner.main.get_by_role("img", name="Page 2 of the menu").bounding_box()
    mark = planner.line("Pasta class").bounding_box()
    assert abs((mark["x"] - page["x"]) / page["width"] - 0.1) < 0.02
    assert abs((mark["y"] + mark["height"] - page["y"]) / page["height"] - 0.5) < 0.03
    planner.line("Beef stew").focus()
    planner.page.keyboard.press("ArrowDown")
    planner.page.keyboard.press("Enter")
    planner.settle().sees("“Pasta class £8” is no longer a dish")
    expect(planner.line("Pasta class")).to_be_focused()
    planner.click("Only this line")
    assert list(dishes(planner, store)) == ["Lentil dal", "Fish pie", "Beef stew", "Bean chilli"]


def test_a_few_dishes_are_picked_from_eighty_and_outlast_a_click_on_the_menu(planner, store):
    planner.visit("dishes").paste(LONG_MENU).click("Pick none").sees("0 of 80 dishes")
    planner.main.get_by_role("checkbox", name="Use Lamb bhuna").check()
    planner.main.get_by_role("checkbox", name="Use all under SIDES").check()
    planner.dish_cell("Price", "Lamb bhuna").fill("£11")
    planner.main.get_by_role("searchbox").fill("paneer korma")
    planner.click("Pick all").sees("10 of 80 dishes")
    stray = planner.line("Beef dhansak")
    stray.scroll_into_view_if_needed()
    place = stray.bounding_box()
    stray.click()
    planner.settle().sees("is no longer a dish")
    assert stray.bounding_box() == place
    planner.main.get_by_role("button", name="Undo").click()
    planner.settle().sees("10 of 80 dishes")
    found = dishes(planner, store)
    assert set(found) == {"Lamb bhuna", "Paneer korma", *(f"{each} naan" for each in FILLINGS)}
    assert found["Lamb bhuna"].price == "£11"


def test_on_a_phone_a_suggestion_is_confirmed_and_a_cell_typed_at_the_last_moment(planner, store):
    planner.page.set_viewport_size(PHONE)
    planner.visit(f"dishes?event={store.create(Event(guests=(Guest('Vi', diet='vegan'),))).id}")
    planner.paste("House special (vegan*) £9\nGarden bowl (vegan*) £8\nRed plate (vegan*) £8")
    planner.pick("Confirm a label on several dishes")
    expect(planner.main.get_by_role("button", name="Confirm vegan on 3 dishes")).to_be_disabled()
    planner.click("Confirm that Garden bowl is vegan")
    planner.dish_cell("Course", "Red plate").fill("Sides")
    assert dishes(planner, store)["Red plate"].course == "Sides"
    assert offered(store.load(planner.event_id).event) == {"Vi": {"Garden bowl"}}


def test_one_label_is_confirmed_on_several_dishes_after_a_tick(planner, store):
    planner.visit("dishes").paste("House special (vegan*, GF*) £9\nGarden bowl (vegan*) £8")
    planner.pick("Confirm a label on several dishes")
    planner.pick("I have checked that each is vegan as it comes").click("Confirm vegan on 2 dishes")
    labels = [dish.labels for dish in dishes(planner, store).values()]
    assert labels == [("vegan", "GF?"), ("vegan",)]


def test_a_newer_menu_is_merged_with_only_the_picked_dishes(planner, store):
    planner.visit("dishes").paste("Lentil dal £9\nFish pie £12").click("Use these rows")
    planner.pick("Upload a menu, or paste it")
    planner.paste("Lentil dal £10\nFish pie £12\nBeef stew £13\nBean chilli £9")
    planner.main.get_by_role("checkbox", name="Use Beef stew").uncheck()
    planner.settle().click("Merge the changes").sees("Merged")
    prices = {dish.name: dish.price for dish in store.load(planner.event_id).event.dishes}
    assert prices == {"Lentil dal": "£10", "Fish pie": "£12", "Bean chilli": "£9"}
