"""The use of a column whose header names a food, a need or eating."""

from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_unlisted_term
from menusel.reading import marks
from menusel.reading.guests.column_titles import foods_in, names_a_need, need_in_header, role_of
from menusel.reading.guests.mentions import has_needs, is_dish, is_meat, mentions_need
from menusel.reading.guests.questions import ask
from menusel.reading.guests.uses import TO_REVIEW
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, plain

_MAY_BE_OF_FOOD = (None, "diet", "allergies", "meal choice", "notes", "count", "guests")


def settle(column: Column, role: str | None, layout: Layout) -> bool:
    """Gives the column its use if it is about food. `role` is what its header suggests."""
    need = need_in_header(column.header)
    ticks = column.share(lambda v: marks.is_mark(v) or v.isdecimal() or plain(v) == need)
    if role in ("adults", "children") and _counts_a_diet(column):
        column.use("count with a need")
    elif role in _MAY_BE_OF_FOOD and (ticks > 0.5 or not column.values):
        _settle_marks(column, role, need)
    elif role in (None, "meal choice") and _asks_what_is_eaten(column):
        _settle_lists(column)
    elif column.words in ("food", "foods") and not any(map(is_dish, column.values)):
        ask(column, "foods", meanwhile="diet")
    elif role == "diet" and not WORDING["ruling_out"].found_in(column.words):
        _settle_diet_or_choice(column, layout)
    return column.role != UNUSED


def _counts_a_diet(column: Column) -> bool:
    """Whether it is like "Adults (vegetarian)" or "Children (meat)"."""
    label = WORDING["tallied"].removed_from(need_in_header(column.header))
    return bool(label) and read_answer(label).understood and column.share(str.isdecimal) > 0.8


def _asks_what_is_eaten(column: Column) -> bool:
    return WORDING["can_eat"].found_in(WORDING["not_eaten"].removed_from(column.words))


def _settle_lists(column: Column) -> None:
    """Under "Which meats do you eat?" a food that is not listed is ruled out."""
    listing = any(
        read_answer(value).needs.avoids and not marks.reply(value) for value in column.values
    )
    if listing and not WORDING["ruling_out"].found_in(column.words):
        ask(column, "listed_foods", meanwhile="foods eaten")
    elif foods := foods_in(column.header):
        _settle_eaten(column, foods)


def _settle_eaten(column: Column, foods: tuple[str, ...]) -> None:
    """It is certain only if the header says nothing besides its foods and eating them."""
    rest = WORDING["asks_if_eaten"].removed_from(column.words)
    if WORDING["ruling_out"].found_in(WORDING["no_objection"].removed_from(column.words)):
        ask(column, "tick", meanwhile=TO_REVIEW)
    elif set(rest.split()) <= set(" ".join(foods).split()):
        column.use("eats it")
    else:
        ask(column, "tick", meanwhile="eats it")


def _settle_marks(column: Column, role: str | None, need: str) -> None:
    """A yes is a need under "Vegan?", a no is one under "Pork OK?", and "Pork" may be either."""
    foods, needs = foods_in(column.header), read_answer(need).needs
    if foods and _asks_what_is_eaten(column):
        _settle_eaten(column, foods)
    elif _asks_what_is_eaten(column) and role != "diet" and not (needs.diets or needs.special):
        if WORDING["about_food"].found_in(column.words):
            ask(column, "flag", meanwhile="eats it")
    elif role in ("diet", "allergies") and _is_an_option(column, need):
        column.use("tick for a need")
    elif foods and not (needs.diets or needs.special or _rules_out(column, role, need)):
        # Until the planner says which way round it is, a yes and a no both rule the food out.
        ask(column, "tick", meanwhile=TO_REVIEW)
    elif names_a_need(column.header):
        column.use("tick for a need")


def _rules_out(column: Column, role: str | None, need: str) -> bool:
    if role == "diet" and WORDING["preference"].found_in(column.words) and is_meat(need):
        return False
    labelled = mentions_need(need) and need not in foods_in(column.header)
    return role in ("diet", "allergies") or (
        names_a_need(column.header) and (labelled or WORDING["ruling_out"].found_in(column.words))
    )


def _is_an_option(column: Column, need: str) -> bool:
    """Whether it is one of a question's tick boxes, such as "Allergies [Kiwi]" or "Diet/None"."""
    none = bool(need) and not has_needs(need)
    if none and {"no", "none"} & set(need.split()):
        return True
    set_apart = any(sign in column.header for sign in "[:/=–—-")
    return not role_of(need) and (
        is_unlisted_term(need) or (set_apart and (none or need == "other"))
    )


def _settle_diet_or_choice(column: Column, layout: Layout) -> None:
    """Under "Diet", "Beef" is a choice if everyone picked something, and else it is avoided."""
    dishes = column.share(is_dish)
    if WORDING["preference"].found_in(column.words) and "diet" not in column.words:
        column.use("meal choice" if dishes > 0.25 else "diet")
    elif dishes > 0.25:
        picked = column.values.total() == len(layout.body) and all(map(has_needs, column.values))
        beside_diets = any(read_answer(value).needs.diets for value in column.values)
        ask(column, "foods", meanwhile="meal choice" if picked and beside_diets else "diet")
