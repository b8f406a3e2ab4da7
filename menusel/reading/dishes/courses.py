"""Courses, meals and audiences, as told by headings."""

import re
from collections.abc import Sequence
from itertools import accumulate

from menusel.reading.layout import plain

MAIN, STARTER, SALAD, SIDE, DESSERT, DRINK = "Main", "Starter", "Salad", "Side", "Dessert", "Drink"
CANAPE = "Canapé"
COURSE = re.compile(
    r"(starters?|appeti[sz]ers?|canapes?|mains?|entrees?|desserts?|puddings?|sweets?|sides?|soups?"
    r"|(first|second|third|main|cheese|fish) courses?|evening food|breakfast|lunch"
    r"|dinner)( dishes)?"
)
MEAL = re.compile(
    r"\b(breakfast|brunch|lunch(eon)?|dinner|supper|afternoon tea|evening (food|buffet)"
    r"|day \d+|(mon|tues|wednes|thurs|fri|satur|sun)day)\b"
)
CHILDREN = re.compile(r"\b(kids?|kiddies|child(ren)?s?|little ones|juniors?|bambini|under \d+s)\b")

# The first that matches decides.
_HEADINGS = {
    MAIN: r"mains?|entrees?|second course|secondi|plats|to follow|large plates",
    DESSERT: r"dess?erts?|(?<!yorkshire )puddings?|puds|sweets|sweet( treats?| things| endings?)?$"
    r"|dolci|postres|cakes|cookies|brownies|treats|to (finish|end)|afters|third course|ice creams?",
    CANAPE: r"canapes?|hors d ?oeuvres?",
    STARTER: r"starters?|ap+e\w+[sz]ers?|apps|antipast[io]|to (start|begin)|first course"
    r"|small plates|nibbles|snacks|tapas|amuse bouches?",
    SIDE: r"sides?|accompaniments?|contorni|breads",
    DRINK: r"drinks?|beverages?|wines?( list)?$|beers?$|cocktails$|coffees?$|teas$"
    r"|coffee (and )?tea|tea (and )?coffee|juices|sodas"
    r"|^(from the )?bar( \w+)?(?<!snacks)(?<!food)(?<!menu)(?<!bites)(?<!meals)$",
    SALAD: r"^((\w+ )?(salads|soups)|salad|soup)( (and )?(salads?|soups?))?$|insalate",
}
_KINDS_OF_FOOD = (
    r"pizzas?|pizze|pastas?|burgers|sandwich(es)?|wraps|platters|trays|bowls|curries|roasts|tacos"
    r"|burritos"
    r"|dishes|plates|specials|specialt?i?ties|classics|favou?rites|selections?|options|choices|menu"
    r"|grill|subs|paninis?|noodles|rice|seafood|fish|meats?|poultry|chicken|beef|pork|lamb|veal"
    r"|vegetables|vegetarian|vegan|veggie|buffet|banquets?|boxes|lunches|meals|packages|extras"
    r"|add ons|primi"
    r"|calzones|strombolis?|toppings|sauces|dressings|dips|pies|items|food|courses?|gluten free"
    r"|plant based|halal|kosher|bread"
)
_SECTION = re.compile(
    rf"(?:(?:{'|'.join(_HEADINGS.values())}|{_KINDS_OF_FOOD}|{MEAL.pattern}|{CHILDREN.pattern}"
    r"|salads?|soups?|from the \w+|large|big|light|bites|hot|cold|sweet|savou?ry"
    r"|our|the|from|for|and|on"
    r"|signature|classic|house|gourmet|specialty"
    r"|speciality|party|catering|sharing|boxed|soft|passed|other|orders|non|veg|finger|event"
    r"|something|pans|greens|evening|reception|welcome|arrival|bowl|street)\b ?)+"
    r"|(\w+ ){1,3}(dishes|lunches|course|specials|favou?rites|classics|platters|trays)|pizze \w+"
)
_DESSERTS = (
    r"(?<!fish )(?<!crab )(?<!rice )(?<!potato )cakes?|cheesecakes?|crumble|brownies?"
    r"|tiramisu|sorbet|ice cream|gelato|cookies?|(?<!yorkshire )(?<!black )(?<!kidney )pudding"
    r"|panna cotta|pavlova|trifle|torte|eton mess|brulee|baklava|cannoli|cupcakes?|cobbler|posset"
    r"|profiteroles|fruit (salad|platter)|(chocolate|lemon) (mousse|fondant)|churros|gulab jamun"
    r"|tatin|flapjacks?|gateau|kheer|sundae|meringues?"
    r"|(apple|pecan|lemon|treacle|bakewell|cherry|banoffee|lime|chocolate|fruit) (pie|tart)"
)
_ANY_DISH = re.compile(
    rf"\b({_DESSERTS}|soup|salad|pie|tart|curry|stew|burger|sandwich|wrap|risotto|roast|fries"
    r"|chips|gnocchi|noodles|tacos?|burrito|dh?aa?l|korma|biryani|masala|moussaka|paella|falafels?"
    r"|margherita|casserole|tagine|kebab|samosas?|ratatouille|wings|nachos|ziti|fruit|mousse"
    r"|terrine|pate|parfait|wellington|bruschetta|lasagn[ae]|quiche|fishcakes?)\b"
)
_DRINK = re.compile(
    r"(.* )?((?<!afternoon )(?<!cream )(?<!high )teas?|coffees?|espresso|cappuccino|latte|juices?"
    r"|water|sodas?|drinks?|beverages?|lemonade|cola|coke|pepsi|sprite|fanta|pellegrino|beers?"
    r"|lager|ale|cider|wines?|prosecco|champagne|spritz|smoothies?|lassi|hot chocolate)"
    r"( (cans?|bottles?|service|station))?"
)
_WITH_COFFEE = re.compile(r"(\w+ )?(petits? fours|mints|biscuits|mince pies)")
_SAVOURY = re.compile(
    r"\b(chicken|beef|pork|lamb|fish|salmon|crab|cod|steak|vegetable|savoury|leek|mushroom|noodle)"
)


def names_a_dish(text: str) -> bool:
    """By its kind, which says nothing of what is in it."""
    return bool(_ANY_DISH.search(plain(text)))


def ends_as_a_dish(text: str) -> bool:
    """Whether this is the name of a whole dish. A salad or chips may only come with one."""
    head = plain(re.split(r"(?i) (?:on|with|in) ", text)[0])
    last = [found for found in _ANY_DISH.finditer(head) if found.end() == len(head)]
    return bool(last) and last[0][0] not in ("salad", "chips", "fries", "fruit", "ice cream")


def is_drink(name: str, description: str = "") -> bool:
    """Not so "Coffee and walnut cake", nor "Pears in red wine"."""
    head = re.split(r"(?i)\(| with | in | on ", name)[0]
    first, *others = map(plain, re.split(r"(?i)[,&/]| and | or ", head))
    if re.search(r"(?i)\babv\b", description):
        return True
    if _SAVOURY.search(plain(head)) or names_a_dish(head):
        return False
    return bool(re.search(r"(?i)\b(330|750) ?ml\b", head)) or bool(
        _DRINK.fullmatch(first)
        and all(_DRINK.fullmatch(other) or _WITH_COFFEE.fullmatch(other) for other in others)
    )


def kind_of_dishes(names: Sequence[str]) -> str:
    """For a section whose heading does not tell."""
    return DESSERT if 2 * sum(map(_is_dessert, names)) > len(names) else ""


def is_section(text: str) -> bool:
    """Whether these are only such words as head a part of a menu."""
    words = plain(text)
    return len(words) < 50 and len(words.split()) < 7 and bool(_SECTION.fullmatch(words))


def heads_mains(heading: str) -> bool:
    form = r"\b(pizzas?|pastas?|burgers|sandwiches|wraps|curries|grill|chicken|beef|seafood)$"
    return bool(re.search(form, plain(heading)))


def kind_of_heading(heading: str) -> str:
    words = plain(heading)
    return next((k for k, form in _HEADINGS.items() if re.search(rf"\b({form})\b", words)), "")


def course_in(heading: str) -> str:
    name = re.sub(r"\(.*\)", "", heading).strip(" :-=*")
    return name if COURSE.fullmatch(plain(name)) and plain(name) != "soup" else ""


def by_blocks(names: Sequence[str], breaks: Sequence[bool]) -> list[str]:
    """A set menu in three parts with no headings, of which the last has a dessert."""
    blocks = list(accumulate([0, *breaks[1:]]))
    if blocks[-1] != 2:
        return []
    last = [name for name, block in zip(names, blocks, strict=True) if block == 2]
    is_sweet = any(map(_is_dessert, last))
    return [(STARTER, MAIN, DESSERT)[block] for block in blocks] if is_sweet else []


def _is_dessert(name: str) -> bool:
    head = plain(re.split(r"(?i),|\(| with | in | on | and (?=custard|cream|ice)", name)[0])
    return bool(re.search(rf"\b({_DESSERTS})$", head)) and not _SAVOURY.search(head)
