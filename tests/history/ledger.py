"""What the planner has said and bought, kept apart from the event so as to check it."""

from collections import Counter
from dataclasses import dataclass, field

from menusel.diet.vocabulary.terms import DIETS, FOODS
from menusel.language.text import key
from menusel.planning.survey import survey


def dish_id(item):
    return item.dish.id, key(item.made_as)


def suited(event):
    """Whether each guest who is coming can eat each dish that is listed, by their ids."""
    found = survey(event)
    return {
        (party.guest.id, dish_id(item)): k in kind.can_eat
        for party, kind in found.guests
        for k, item in enumerate(found.rows.menu)
    }


def foods_barred(event):
    """For each guest who is coming, their allergies and all the foods that they cannot have."""
    found = {}
    for party, kind in survey(event).guests:
        needs = kind.understanding.needs
        by_diet = (DIETS[name].excludes for choice in needs.diets for name in choice)
        found[party.guest.id] = needs.allergies, needs.allergies.union(needs.avoids, *by_diet)
    return found


def deliveries(served):
    """All that the caterer brings: units by dish and size, and the heads of each package."""
    found = Counter()
    for course in served.courses:
        for line in course.lines:
            found[dish_id(line.item), line.offer.serves] += line.units
    found.update({order.package.name: order.heads for order in served.bill.packages})
    return found


def allergies(event):
    return {
        (party.guest.id, tag)
        for party, kind in survey(event).guests
        for tag in kind.understanding.needs.allergy_tags
    }


@dataclass
class Ledger:
    foods: set = field(default_factory=set)
    """Each dish that was said to have a food, with that food and the key of the answer."""
    ever_had_a_food: set = field(default_factory=set)
    bans: set = field(default_factory=set)
    """Each banned dish, with a guest whom the ban covered and whom it was for."""
    allowed: set = field(default_factory=set)
    """Each dish and guest for whom the planner has since overruled all that."""
    recipes: dict = field(default_factory=dict)
    """For each dish, the description that a menu last gave it."""
    sources: dict = field(default_factory=dict)
    """For each dish and question, who last said yes."""
    deleted: dict = field(default_factory=dict)
    knows_column: bool = False
    bought: Counter = field(default_factory=Counter)
    packages: dict = field(default_factory=dict)
    told: set = field(default_factory=set)
    booked: set = field(default_factory=set)

    def said_to_have(self, dish, names, asked):
        atoms = {atom for name in names for atom in FOODS[name].parts}
        self.ever_had_a_food.add(dish)
        self.foods |= {(dish, atom, asked) for atom in atoms}

    def foods_of(self, dish):
        return {atom for its_dish, atom, _ in self.foods if its_dish == dish}

    def is_banned(self, dish, guest):
        return any(ban[:2] == (dish, guest) for ban in self.bans)

    def lift_ban(self, dish, whom):
        self.bans = {ban for ban in self.bans if (ban[0], ban[2]) != (dish, whom)}

    def lift_needs(self, guests):
        """Only a ban for one guest by name outlasts their needs."""
        guests = set(guests)
        self.bans = {ban for ban in self.bans if ban[1] not in guests or ban[2] == ban[1]}

    def follow_dishes(self, before, after):
        """A dish that comes back under its name is the same dish."""
        ids = {dish.id for dish in after.dishes}
        self.deleted |= {dish.name: dish.id for dish in before.dishes if dish.id not in ids}
        for dish in after.dishes:
            if (old := self.deleted.pop(dish.name, None)) is not None:
                self.foods = {_moved(entry, old, dish.id) for entry in self.foods}
                self.bans = {_moved(entry, old, dish.id) for entry in self.bans}


def _moved(entry, old, new):
    (number, variant), *rest = entry
    return ((new if number == old else number, variant), *rest)
