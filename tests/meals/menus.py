"""Made-up meals, built as the app would store them."""

from menusel.planning.model.event import Dish, Event, Guest, Settings
from menusel.planning.model.identities import identified
from menusel.planning.model.terms import Charge, Package, Slot, Terms
from menusel.planning.plan import make_plan
from menusel.reports.data import plan_data
from tests.events import EU

CROWD = (
    Guest("Others", "68"),
    Guest("Vegetarians", "8", diet="vegetarian"),
    Guest("Vegans", "2", diet="vegan"),
    Guest("Coeliacs", "2", diet="coeliac"),
)
GF = "gluten-free"
SMOKED = (
    Dish("Brisket", labels=(GF,), course="Meats", supplement="$3"),
    Dish("Pulled pork", labels=(GF,), course="Meats"),
    Dish("Sausage", course="Meats"),
    Dish("Smoked jackfruit", labels=("vegan", GF), course="Meats"),
    Dish("Macaroni", labels=("vegetarian",), course="Sides"),
    Dish("Coleslaw", labels=("vegetarian", GF), course="Sides"),
    Dish("Pit beans", labels=(GF,), also_has=("pork",), course="Sides"),
    Dish("Green beans", labels=("vegan", GF), course="Sides"),
    Dish("Cobbler", "20", unit="pan", price="$45", course="Desserts"),
)
MEATS, SIDES = (tuple(d.name for d in SMOKED if d.course == c) for c in ("Meats", "Sides"))
PITMASTER = Package("Pitmaster", "$19", "25", (Slot("Meats", 2, MEATS), Slot("Sides", 3, SIDES)))
FEES = (Charge("Delivery", "$50"), Charge("Tax", "10%"))


def meal(guests, dishes, terms=None, plate=(), **settings):
    event = Event(
        guests=tuple(guests),
        dishes=tuple(dishes),
        answers=(EU,),
        settings=Settings(**{"suggest_plate": True} | settings),
        terms=terms or Terms(),
        plate=tuple(plate),
    )
    return identified(event)


def barbecue(guests=CROWD, **settings):
    return meal(guests, SMOKED, Terms("Joe's", packages=(PITMASTER,), charges=FEES), **settings)


def data(event):
    return plan_data(make_plan(event))


def ordered(event):
    """Units by key, over all the courses."""
    orders = (course["recommended"]["order"] for course in data(event)["courses"])
    return {key: units for order in orders for key, units in order.items()}


def plate(event):
    """Each course with its helpings, and whether it is optional."""
    return {c["course"]: (c["helpings"], c["optional"]) for c in data(event)["courses"]}
