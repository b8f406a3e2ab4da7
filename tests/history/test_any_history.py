"""Any sequence of the actions that the pages offer, against the rules on what is known."""

import dataclasses
import sys
from collections import Counter
from copy import deepcopy

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from msgspec.structs import replace

from menusel.diet import questions
from menusel.planning.course import courses
from menusel.planning.editing import edits, preferences, terms_edits
from menusel.planning.editing.hand_edits import is_edited
from menusel.planning.facts.in_force import Record, is_against, is_tick, subject_of
from menusel.planning.facts.sources import Claim, claims_on
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Event, Guest, Message, OrderLine, Settings
from menusel.planning.model.provenance import RULING
from menusel.planning.model.terms import Package, Slot, Terms
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import order_status
from menusel.planning.settling import agenda, caterer_questions, gaps, ticks
from menusel.planning.settling.caterer_questions import CatererReply
from menusel.planning.settling.suitability import grid
from menusel.planning.survey import survey
from menusel.reading.dishes.reading import DISHES
from menusel.reading.draft import Draft
from menusel.reading.guests.reading import GUESTS
from menusel.reading.preview import Source
from menusel.reading.summary import counts_after
from menusel.reports.words import changes
from menusel.storage import event_file
from tests.history import files
from tests.history.ledger import Ledger, allergies, deliveries, dish_id, foods_barred, suited

places = st.integers(0, 11)
ways = st.sampled_from(("merge", "merge", "replace", "add"))
_FOODS_MEANT = {"contains nuts": ["nuts"], "peanuts": ["peanuts"], "sesame": ["sesame"]}


def pick(some, place):
    some = list(some)
    return some[place % len(some)] if some else None


def plain(name):
    return name.removesuffix(" special")


def words(dish):
    return replace(dish.card, menu=0)


def bare(row):
    return replace(row, edited=(), **({"menu": 0} if isinstance(row, Dish) else {}))


class History(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.event, self.ledger, self.earlier = Event(settings=Settings(time_limit=2)), Ledger(), []

    @property
    def found(self):
        return survey(self.event)

    def step(self, after, *, cleared=()):
        """`cleared` has the ids of the dishes that this action is meant to clear."""
        before = self.event
        self.earlier.append((before, deepcopy(self.ledger)))
        self.event = after
        self.ledger.follow_dishes(before, after)
        cards = {dish.id: (words(dish), dish.variants) for dish in before.dishes}
        changed = {d.id for d in after.dishes if cards.get(d.id) != (words(d), d.variants)}
        was, now = foods_barred(before), foods_barred(after)
        eased = {
            guest
            for guest in was.keys() & now.keys()
            if not all(map(frozenset.issubset, was[guest], now[guest]))
        }
        self.ledger.lift_needs(eased)
        could = suited(before)
        for (guest, dish), can in suited(after).items():
            if can and could.get((guest, dish)) is False:
                assert (
                    dish[0] in {*changed, *cleared}
                    or guest in eased
                    or (was[guest] != now[guest] and self.is_allowed_for_needs(guest, dish))
                ), f"Guest {guest} can now eat dish {dish}, and nothing cleared it"

    def is_allowed_for_needs(self, guest, dish):
        """A yes for some needs is meant for a guest who comes by them later."""
        identity = next(kind.identity for p, kind in self.found.guests if p.guest.id == guest)
        yeses = (each for each in self.found.overrules if each.suits and not each.guest)
        return any(o.needs == identity and (o.fact.dish, o.fact.variant) == dish for o in yeses)

    def step_that_keeps_everything(self, after):
        before = self.found
        self.step(after)
        assert suited(after) == suited(before.event), "A harmless change altered who can eat what"
        assert self.found.choices == before.choices, "A harmless change lost a guest's answer"

    def id_named(self, name):
        return dish_id(self.found.rows.menu[self.found.rows.position(name)])

    def with_row(self, table, row, **fields):
        rows = (replace(x, **fields) if x is row else x for x in getattr(self.event, table))
        return edits.with_edited_rows(self.event, table, tuple(rows))

    def without_row(self, table, row):
        rows = tuple(x for x in getattr(self.event, table) if x is not row)
        return edits.with_edited_rows(self.event, table, rows)

    # Files

    @initialize(
        needs=st.lists(st.sampled_from(files.NEEDS), min_size=2, max_size=2),
        answers=st.lists(st.tuples(places, places), max_size=2),
        ticked=st.lists(places, min_size=3, max_size=5),
        banned=st.tuples(places, places),
        order=st.sampled_from((None, "trays", "package")),
    )
    def begin(self, needs, answers, ticked, banned, order):
        """With much already settled, so that any next step has something to lose."""
        pairs = zip(files.GUESTS, [("", "peanuts"), *needs], strict=False)
        lines = [files.GuestLine(*pair, True, False) for pair in pairs]
        self.bring_in_a_list(lines, "replace", sets_column=True, is_strict=False)
        price = "£22" if order == "package" else None
        self.bring_in_a_menu(files.FIRST_MENU, "", "replace", price, drops=False)
        self.make_a_harmless_correction(0, "description")
        for place, choice in answers:
            self.answer_a_question(place, choice)
        for place in ticked:
            self.tick(place)
        self.overrule(*banned, suits=False, alone=False)
        self.overrule(1, 0, suits=True, alone=True)
        if order:
            self.step(preferences.with_package(self.event, "", "Feast" if price else ""))
            self.place(3)

    @rule(lines=files.lists, way=ways, sets_column=st.booleans(), is_strict=st.booleans())
    def bring_in_a_list(self, lines, way, sets_column, is_strict):
        if way == "add":
            lines = [x for x in lines if x.name not in {g.name for g in self.event.guests}]
        if not lines:
            return
        draft = Draft(GUESTS, Source(files.list_file(lines), "list.csv"), self.event.readings)
        if sets_column:
            draft.read_again(roles={"Q3": "attending"})
        preview = draft.corrected(draft.result)
        if sets_column or self.ledger.knows_column:
            read = [(guest.name, guest.attending == "yes") for guest in preview.rows]
            assert read == [(x.name, x.is_coming) for x in lines], "The columns were forgotten"
        if way == "merge" and is_strict:
            shown = draft.merge(self.event, preview, draft.decisions)
            lifted = {(guest.id, need) for guest, need in shown.kept}
            draft.decide(lifted=lifted, gone={guest.id for guest in shown.missing})
        before = {guest.id: guest for guest in self.event.guests}
        self.bring_in(draft, preview, way)
        self.ledger.knows_column |= sets_column
        after = {guest.id: guest for guest in self.event.guests}
        # Needs that change while a guest is not coming may have been lifted.
        self.ledger.lift_needs(
            n
            for n in before
            if n in after
            and before[n].statement != after[n].statement
            and "no" in (before[n].attending, after[n].attending)
        )
        ages = {guest.name: guest.child for guest in self.event.guests}
        assert all(ages.get(x.name, x.is_child) == x.is_child for x in lines)

    @rule(
        lines=files.menus,
        legend=st.sampled_from(files.LEGENDS),
        way=ways,
        price=st.sampled_from((None, None, "£20", "£25")),
        drops=st.booleans(),
    )
    def bring_in_a_menu(self, lines, legend, way, price, drops):
        if way == "add":
            lines = [x for x in lines if x.name not in {plain(d.name) for d in self.event.dishes}]
        if not lines:
            return
        draft = Draft(DISHES, Source(files.menu_file(lines, legend), "menu.csv"))
        preview = draft.corrected(draft.result)
        if price:
            slot = Slot("Mains", None, tuple(dish.name for dish in preview.rows))
            terms = Terms(packages=(Package("Feast", price, "2", (slot,)),))
            preview = dataclasses.replace(preview, terms=terms)
        if way == "merge" and drops:
            missing = draft.merge(self.event, preview, draft.decisions).missing
            draft.decide(gone={dish.id for dish in missing})
        self.bring_in_dishes(draft, preview, way, {plain(x.name): x for x in lines}, legend)

    def bring_in_dishes(self, draft, preview, way, listed, legend):
        before, could = self.event, suited(self.event)
        yeses = self.facts_in_favour()
        shown = {dish.id: files.recipe(dish.description) for dish in before.dishes}
        self.bring_in(draft, preview, way, listed if legend else ())
        for dish in self.event.dishes:
            if line := listed.get(plain(dish.name)):
                recipe, last = files.recipe(line.description), self.ledger.recipes.get(dish.id)
                if recipe != last and recipe not in shown.get(dish.id, recipe):
                    self.check_yeses_lapsed(yeses, dish.id, "a newer description")
                self.ledger.recipes[dish.id] = recipe
        others = {d.id for d in before.dishes if plain(d.name) not in listed}
        for (guest, dish), can in suited(self.event).items():
            if dish[0] in others and way == "add":
                assert can == could.get((guest, dish), can), "One menu changed another's dish"
        if way == "add":
            self.check_codes_are_asked(listed, legend)

    def check_codes_are_asked(self, listed, legend):
        for item, facts in zip(self.found.rows.menu, self.found.rules.dishes, strict=True):
            code = listed[item.name].labels if item.name in listed else ""
            if code in ("N", "V") and not legend.startswith(code):
                asked = [question.words for question in facts.questions]
                assert code in asked, "A code was read by another menu's legend"

    @rule(code=st.sampled_from("NV"), legend=st.sampled_from(files.LEGENDS[1:]))
    def add_another_caterers_menu(self, code, legend):
        line = files.DishLine("Garden plate", "", code, "", files.SIZES[0], "£7")
        self.bring_in_a_menu([line], legend, "add", price=None, drops=False)

    @precondition(lambda self: self.event.dishes)
    @rule(place=places, description=files.descriptions, size=st.sampled_from(files.SIZES))
    def merge_a_newer_line(self, place, description, size):
        dish = pick(self.event.dishes, place)
        lists = ("; ".join(dish.labels), "; ".join(dish.contains))
        line = files.DishLine(dish.name, description, *lists, size, "£9")
        self.bring_in_a_menu([line], "", "merge", price=None, drops=False)

    def bring_in(self, draft, preview, way, under_a_legend=()):
        before, table = self.event, draft.kind.table
        shown = draft.merge(before, preview, draft.decisions) if way == "merge" else None
        after = draft.brought_in(before, preview, way)
        # A dish's codes are part of its own labels, and so is what its own menu says of them.
        explained = {d.id for d in after.dishes if plain(d.name) in under_a_legend}
        self.step(after, cleared=explained)
        if shown is not None:
            self.check_preview(shown, before, after, table, draft.decisions.gone)

    def check_preview(self, shown, before, after, table, gone):
        was, now = ({row.id: bare(row) for row in getattr(e, table)} for e in (before, after))
        same = {change.row.id for change in shown.unchanged}
        said = {change.row.id: bare(change.row) for change in shown.changed}
        added = Counter(row.name for number, row in now.items() if number not in was)
        assert added == Counter(change.row.name for change in shown.added)
        for number, row in was.items():
            if number not in gone and number in said:
                assert now[number] == said[number], "A merge did not do what its preview said"
            elif number not in gone and table == "dishes":
                assert now[number] == row, "A merge changed a dish that its preview did not list"
        could, can = suited(before), suited(after)
        if table == "guests":
            assert counts_after(shown).startswith(f"After a merge: {survey(after).heads} coming")
            for number in same:
                assert (now[number].attending, now[number].portion) == (
                    was[number].attending,
                    was[number].portion,
                )
        for guest, dish in could.keys() & can.keys():
            if guest in same:
                assert can[guest, dish] == could[guest, dish], "A guest was said not to change"
            if dish[0] in same:
                assert can[guest, dish] <= could[guest, dish], "A dish was said not to change"

    # The tables

    @precondition(lambda self: self.event.guests)
    @rule(place=places, needs=st.sampled_from(files.NEEDS))
    def edit_needs(self, place, needs):
        guest = pick(self.event.guests, place)
        self.step(self.with_row("guests", guest, diet=needs[0], allergies=needs[1]))
        self.ledger.lift_needs([guest.id] if guest.attending != "yes" else [])

    @precondition(lambda self: self.event.guests)
    @rule(place=places)
    def correct_a_guests_name(self, place):
        guest = pick(self.event.guests, place)
        name = guest.name.removesuffix("son") if guest.name.endswith("son") else f"{guest.name}son"
        if name not in {other.name for other in self.event.guests}:
            self.step_that_keeps_everything(self.with_row("guests", guest, name=name))

    @precondition(lambda self: self.event.guests and self.event.dishes)
    @rule(place=places, chosen=places)
    def choose_a_dish(self, place, chosen):
        guest, dish = pick(self.event.guests, place), pick(self.event.dishes, chosen)
        self.step(self.with_row("guests", guest, choices=(dish.name,)))

    @rule(name=st.sampled_from(files.GUESTS), needs=st.sampled_from(files.NEEDS))
    def add_or_delete_a_guest(self, name, needs):
        if there := next((g for g in self.event.guests if g.name.startswith(name)), None):
            self.step(self.without_row("guests", there))
        else:
            rows = (*self.event.guests, Guest(name, diet=needs[0], allergies=needs[1]))
            self.step(edits.with_edited_rows(self.event, "guests", rows))

    @rule(name=st.sampled_from(files.DISHES), contains=st.sampled_from(files.CONTENTS))
    def add_or_delete_a_dish(self, name, contains):
        if there := next((d for d in self.event.dishes if d.name.startswith(name)), None):
            self.step(self.without_row("dishes", there))
        else:
            rows = (*self.event.dishes, Dish(name, "4", contains=tuple(filter(None, [contains]))))
            self.step(edits.with_edited_rows(self.event, "dishes", rows))

    @precondition(lambda self: self.event.dishes)
    @rule(place=places, field=st.sampled_from(("description", "name", "price")))
    def make_a_harmless_correction(self, place, field):
        dish = pick(self.event.dishes, place)
        corrected = {
            "description": files.respelt(dish.description),
            "name": plain(dish.name) if plain(dish.name) != dish.name else f"{dish.name} special",
            "price": "£12",
        }[field]
        is_chosen = any(guest.choices for guest in self.event.guests)
        taken = {*(other.name for other in self.event.dishes), *self.ledger.deleted}
        if not (field == "name" and (is_chosen or corrected in taken)):
            self.step_that_keeps_everything(self.with_row("dishes", dish, **{field: corrected}))

    @precondition(lambda self: self.event.dishes)
    @rule(place=places, description=files.descriptions)
    def rewrite_a_description(self, place, description):
        dish, yeses = pick(self.event.dishes, place), self.facts_in_favour()
        self.step(self.with_row("dishes", dish, description=description))
        if files.recipe(description) != files.recipe(dish.description):
            self.check_yeses_lapsed(yeses, dish.id, "a new description")

    @precondition(lambda self: self.event.dishes)
    @rule(
        place=places,
        fields=st.one_of(
            st.sampled_from(files.LABELS).map(lambda x: {"labels": (x,) if x else ()}),
            st.sampled_from(files.CONTENTS).map(lambda x: {"contains": (x,) if x else ()}),
            st.sampled_from(files.SIZES).map(lambda x: {"unit": x[0], "serves": x[1]}),
            st.sampled_from(((), ("vegan",), ("gluten-free",))).map(lambda x: {"variants": x}),
        ),
    )
    def edit_a_dish(self, place, fields):
        self.step(self.with_row("dishes", pick(self.event.dishes, place), **fields))

    @precondition(lambda self: self.event.dishes)
    @rule(place=places)
    def declare_a_dish_free_of_everything(self, place):
        dish = pick(self.event.dishes, place)
        labels = ("vegan", "gluten-free", "peanut-free")
        self.step(self.with_row("dishes", dish, labels=labels, contains=("none",), description=""))

    @precondition(lambda self: self.event.guests)
    @rule()
    def widen_every_need(self):
        for who in range(len(self.found.guests)):
            self.overrule(who, 2, suits=False, alone=False)
        for guest in self.event.guests:
            if guest.attending == "yes":
                self.widen_the_needs_of(next(g for g in self.event.guests if g.id == guest.id))

    def widen_the_needs_of(self, guest):
        diet = "vegan" if guest.diet else "vegetarian"
        allergies = guest.allergies.replace("peanuts and tree nuts", "peanuts")
        allergies = allergies.replace("peanuts", "peanuts and tree nuts")
        self.step(self.with_row("guests", guest, diet=diet, allergies=allergies))

    # Answers and rulings

    @rule(place=places)
    def tick(self, place):
        tickable = (c for c in grid(self.found).cells if c.tickable and c.verdict.suits != "yes")
        if cell := pick(tickable, place):
            self.tick_cell(cell)

    def tick_cell(self, cell):
        dish = self.id_named(cell.dish)
        try:
            after = ticks.ticked(self.event, cell)
        except InputError:  # A cross in another cell outweighs it, and the page says so.
            return
        self.step(after, cleared={dish[0]})
        self.lift_cell(dish, cell)
        if cell.need.tag == "nut allergy":
            self.ledger.lift_ban(dish, ("peanut allergy",))
        self.ledger.sources[dish, cell.need.question(cell.dish).key] = "planner"

    @rule(place=places)
    def cross(self, place):
        if cell := pick(grid(self.found).cells, place):
            dish, asked = self.id_named(cell.dish), cell.need.question(cell.dish).key
            self.step(ticks.crossed(self.event, cell))
            if cell.need.is_food and not cell.own:
                self.ledger.said_to_have(dish, [cell.need.subject], asked)

    @rule(place=places)
    def take_back(self, place):
        if cell := pick((c for c in grid(self.found).cells if c.own), place):
            dish = self.id_named(cell.dish)
            self.step(ticks.taken_back(self.event, cell), cleared={dish[0]})
            self.lift_cell(dish, cell)

    @rule()
    def rule_out_the_rest(self):
        cells = grid(self.found).open_cells
        self.step(ticks.ruled_out(self.event, cells))
        for cell in (cell for cell in cells if cell.need.is_food):
            guests = (p.guest.id for p, kind in self.found.guests if cell.need.tag in kind.identity)
            self.ledger.bans |= {(self.id_named(cell.dish), g, (cell.need.tag,)) for g in guests}

    @precondition(lambda self: not self.found.rows.problems)
    @rule(place=places, choice=places, said=st.sampled_from(("yes", "none", "later")))
    def say_which_dish_suits(self, place, choice, said):
        if (gap := pick((g for g in gaps.gaps(self.found) if g.candidates), place)) is None:
            return
        if said == "later":
            self.step_that_keeps_everything(agenda.deferred(self.event, gap, ""))
        elif said == "none":
            self.step(gaps.none_of_them(self.event, gap))
        else:
            for need, dish in pick(gap.candidates, choice).claims:
                self.tick_cell(grid(self.found).cell(dish, need.tag))

    @rule(place=places, choice=places)
    def answer_a_question(self, place, choice):
        asked = (q for q in self.found.questions if q.kind in ("choice", "foods"))
        if (question := pick(asked, place)) is None:
            return
        values = [c.value for c in question.choices] or ["peanuts", "sesame", ""]
        self.answer(question, pick(values, choice))

    def answer(self, question, value):
        before, yeses = self.found, self.facts_in_favour()
        waiting = self.dishes_waiting_on(question)
        given = questions.answer(question, [value] if value else [])
        self.step(edits.with_answers(self.event, [given]), cleared={dish[0] for dish in waiting})
        if question.key.startswith(("code:", "term:")) and value in _FOODS_MEANT:
            for dish in (dish for dish in waiting if not dish[1]):
                was = before.rules.dishes[[dish_id(item) for item in before.rows.menu].index(dish)]
                if "peanuts" not in was.has and dish not in self.ledger.ever_had_a_food:
                    self.check_yeses_lapsed(yeses, dish[0], "an answer about its terms")
                self.ledger.said_to_have(dish, _FOODS_MEANT[value], question.key.partition(":")[0])
        if question.key.startswith("conflict:") and value == questions.NO:
            self.ledger.foods = {entry for entry in self.ledger.foods if entry[0] not in waiting}

    @rule(place=places)
    def clear_a_dish_and_then_learn_its_contents(self, place):
        cells = (cell for cell in grid(self.found).cells if cell.tickable and not cell.own)
        unclear = {dish.name for dish in self.event.dishes if "TBC" in dish.contains}
        if cell := pick((cell for cell in cells if cell.dish in unclear), place):
            self.tick_cell(cell)
        if question := pick((q for q in self.found.questions if q.kind == "foods"), place):
            self.answer(question, pick(("sesame", "peanuts"), place))

    def dishes_waiting_on(self, question):
        pairs = zip(self.found.rows.menu, self.found.rules.dishes, strict=True)
        return {
            dish_id(item)
            for item, facts in pairs
            if question.key in (q.key for q in (*facts.questions, *facts.perhaps_free.values()))
        }

    def facts_in_favour(self):
        record = Record(self.event)
        facts = (f for f in self.event.facts if f.topic == RULING or is_tick(f.topic))
        return {fact for fact in facts if not is_against(fact) and record.holds(fact)}

    def check_yeses_lapsed(self, earlier, dish, news):
        still = [fact for fact in earlier & self.facts_in_favour() if fact.dish == dish]
        assert not still, f"A yes outlived {news}"

    @rule(place=places)
    def ask_again(self, place):
        if given := pick(self.found.answers_given, place):
            name = questions.topic_and_dish(given)[1]
            is_of_a_dish = self.found.rows.position(name) is not None
            rows = {self.id_named(name)[0]} if is_of_a_dish else {d.id for d in self.event.dishes}
            self.step(edits.without_answer(self.event, given), cleared=rows)
            self.ledger.foods = {entry for entry in self.ledger.foods if entry[0][0] not in rows}

    @rule(who=places, place=places, suits=st.booleans(), alone=st.booleans())
    def overrule(self, who, place, suits, alone):
        found = self.found
        if not (found.guests and found.rows.menu):
            return
        (party, kind), item = pick(found.guests, who), pick(found.rows.menu, place)
        alone, dish = alone or kind.singled_out, dish_id(item)
        name = party.name if alone else ""
        after = edits.with_overrule(self.event, kind, item, suits=suits, guest=name)
        self.step(after, cleared={dish[0]} if suits else ())
        guests = {party.guest.id} if alone else {p.guest.id for p in kind.parties}
        whom = party.guest.id if alone else kind.identity
        if suits:
            self.ledger.lift_ban(dish, whom)
            self.ledger.allowed |= {(dish, guest) for guest in guests}
        else:
            self.ledger.bans |= {(dish, guest, whom) for guest in guests}

    @rule(place=places)
    def remove_a_ruling(self, place):
        if ruling := pick(self.found.overrules, place):
            dish, whom = (ruling.fact.dish, ruling.fact.variant), ruling.fact.guest or ruling.needs
            self.step(edits.without_overrule(self.event, ruling), cleared={dish[0]})
            self.ledger.lift_ban(dish, whom)

    @rule(
        said=st.lists(st.sampled_from(("Yes", "No", "")), min_size=1, max_size=3),
        waits=st.booleans(),
    )
    def hear_from_the_caterer(self, said, waits):
        asks = [
            ask
            for ask in caterer_questions.open_asks(self.found)
            if ask.choices == ("Yes", "No") and isinstance(ask.about, tuple)
        ]
        if waits:
            self.rule_out_the_rest()
        rows = [
            CatererReply(k, a.dish, a.text, pick(said, k), "", a.ref) for k, a in enumerate(asks)
        ]
        yeses = {self.id_named(row.dish)[0] for row in rows if row.answer == "Yes"}
        self.step(caterer_questions.settle(self.event, rows).event, cleared=yeses)
        for ask, row in zip(asks, rows, strict=True):
            dish, need = self.id_named(ask.dish), ask.about[0].need
            if row.answer == "Yes":
                self.ledger.sources[dish, need.question(ask.dish).key] = "caterer"
            elif row.answer == "No" and need.is_food:
                self.ledger.said_to_have(dish, [need.subject], need.question(ask.dish).key)

    def lift_cell(self, dish, cell):
        asked, whom = cell.need.question(cell.dish).key, (cell.need.tag,)
        self.ledger.foods = {x for x in self.ledger.foods if (x[0], x[2]) != (dish, asked)}
        self.ledger.lift_ban(dish, whom)

    # The order

    @precondition(lambda self: not self.found.rows.problems)
    @rule(place=places, helpings=st.sampled_from((1, 2)))
    def change_the_plate(self, place, helpings):
        course = pick(courses(self.found), place)
        self.step_that_keeps_everything(preferences.with_helpings(self.event, helpings, course))

    @precondition(lambda self: self.event.dishes and not self.event.placed)
    @rule(price=st.sampled_from(("£15", "£18")))
    def type_a_package(self, price):
        slot = Slot("Mains", None, tuple(dish.name for dish in self.event.dishes))
        self.step(terms_edits.with_package(self.event, Package("Set meal", price, "", (slot,))))

    @precondition(lambda self: self.event.terms.packages and not self.event.placed)
    @rule(place=places)
    def choose_a_package(self, place):
        names = [*(package.name for package in self.event.terms.packages), ""]
        self.step(preferences.with_package(self.event, "", pick(names, place)))

    @precondition(lambda self: not self.event.placed)
    @rule(units=st.integers(1, 3))
    def place(self, units):
        if self.found.rows.problems:
            return
        lines = [OrderLine(o.key, str(units)) for c in courses(self.found) for o in c.offers]
        self.step(actions.placed_on(actions.made_own(self.event, lines), "2027-05-03"))
        self.note_the_order()

    @precondition(lambda self: self.event.placed and not self.found.rows.problems)
    @rule(place=places, units=st.none() | st.integers(0, 4))
    def tell_the_caterer(self, place, units):
        if units is not None and (
            offer := pick((o for c in courses(self.found) for o in c.offers), place)
        ):
            self.step(actions.with_quantity(self.event, "", offer.key, units))
        outcome = pick(order_status(self.found).remedies.values(), place)
        text = changes.message(outcome)
        self.check_message(outcome)
        self.step(actions.told(self.event, outcome, Message("2027-05-04", text) if text else None))
        assert deliveries(order_status(self.found).now.served) == deliveries(outcome.served)
        self.note_the_order()

    @precondition(lambda self: self.event.placed)
    @rule()
    def take_the_order_back(self):
        self.step(actions.taken_back(self.event))

    def note_the_order(self):
        if self.event.placed:
            own = order_status(self.found)
            kept = self.ledger.bought if own.gone else Counter()
            self.ledger.bought = deliveries(own.now.served) | kept
            packages = own.now.served.bill.packages
            self.ledger.packages = {x.package.name: (x.package.price, x.heads) for x in packages}
            self.ledger.told = allergies(self.event)
            self.ledger.booked = {guest.id for guest in self.event.guests}

    def check_message(self, outcome):
        now = deliveries(outcome.status.now.served)
        if deliveries(outcome.served) != now:
            assert changes.message(outcome), "The order changes, and the caterer is not told"
        ids = self.ledger.booked
        if {entry for entry in allergies(self.event) if entry[0] in ids} - self.ledger.told:
            assert "new" in changes.message(outcome), "The caterer is not told of an allergy"

    @precondition(lambda self: len(self.earlier) > 2)
    @rule()
    def undo(self):
        """As the store does it, from the stored form."""
        event, self.ledger = self.earlier.pop()
        self.event = event_file.decode(event_file.encode(event), "stored")
        assert self.event == event

    def teardown(self):
        """Wherever a history ends, the actions that are likeliest to lose something are tried."""
        if sys.exception() or not (self.event.guests and self.event.dishes):
            return
        event, ledger = self.event, self.ledger
        for action in (
            lambda: self.correct_a_guests_name(1),
            lambda: self.make_a_harmless_correction(0, "description"),
            self.widen_every_need,
            self.merge_a_dearer_menu_in_larger_trays,
            self.delete_and_retype_the_dishes,
        ):
            self.event, self.ledger = event, deepcopy(ledger)
            action()
            self.what_counts_against_a_dish_stays()
            self.a_placed_order_is_what_was_bought()

    def merge_a_dearer_menu_in_larger_trays(self):
        lines = [
            files.DishLine(
                dish.name,
                files.RECIPES[1][0],
                "; ".join(dish.labels),
                "; ".join(dish.contains),
                ("party tray", "20"),
                "£40",
            )
            for dish in self.event.dishes
        ]
        self.bring_in_a_menu(lines, "", "merge", price="£30", drops=False)

    def delete_and_retype_the_dishes(self):
        rows = tuple(
            Dish(d.name, "4", ("vegan", "peanut-free"), ("none",)) for d in self.event.dishes
        )
        for table in ((), rows):
            self.step(edits.with_edited_rows(self.event, "dishes", table))

    # The rules

    @invariant()
    def what_counts_against_a_dish_stays(self):
        barred = foods_barred(self.event)
        for (guest, dish), can in suited(self.event).items():
            has = self.ledger.foods_of(dish) & barred[guest][1]
            if can and (has or self.ledger.is_banned(dish, guest)):
                assert self.is_overruled(guest, dish), f"A fact against dish {dish} was lost"

    def is_overruled(self, guest, dish):
        """By a yes that still holds. A guest under a ban needs one that was given for them."""
        rulings = (fact for fact in self.facts_in_favour() if fact.topic == RULING)
        if dish not in map(subject_of, rulings):
            return False
        if (dish, guest) in self.ledger.allowed:
            return True
        return not self.ledger.is_banned(dish, guest) and self.is_allowed_for_needs(guest, dish)

    @invariant()
    def a_placed_order_is_what_was_bought(self):
        if not self.event.placed or self.found.rows.problems:
            return
        own = order_status(self.found)
        served, sizes = own.now.served, [x for x in self.ledger.bought if isinstance(x, tuple)]
        for dish, serves in (x for x in deliveries(served) if isinstance(x, tuple)):
            most = max((size for other, size in sizes if other == dish), default=serves)
            assert serves <= most, "A placed order is said to feed more than was bought"
        for order in served.bill.packages:
            price, heads = self.ledger.packages[order.package.name]
            assert order.package.price == price, "A placed package has another price"
            if order.heads != heads:
                assert order.package.name in changes.message(own.now), "Its heads changed untold"
        self.check_message(own.now)

    @invariant()
    def a_label_says_whose_word_it_is(self):
        for k, item in enumerate(self.found.rows.menu):
            if item.dish.labels or item.made_as or is_edited(item.dish, "labels"):
                continue
            for diet in self.found.rules.summary(k).diets:
                source = self.ledger.sources[dish_id(item), questions.suits_key(diet)]
                claims = claims_on(self.found, k).get(source, ())
                assert Claim("diets", diet) in claims, f"The {source}'s word is put as another's"


TestHistory = History.TestCase
# Histories are short, and shrinking one takes minutes.
TestHistory.settings = settings(
    max_examples=55,
    stateful_step_count=14,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.generate],
)
