"""A known guest list, written in many layouts, gives back the same heads and needs."""

import csv
import io
import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menusel.diet.answers.reading import read_answer
from menusel.planning.model.event import Event
from menusel.planning.survey import survey
from menusel.reading.guests.reading import GUESTS
from tests.events import table

FIRST = ["Ada", "Bo", "Cy", "Olive", "Priya", "Zoë", "Tomasz", "Li", "Ned", "May", "Will", "Femi"]
LAST = ["Marsh", "Reyes", "Jain", "Fish", "O'Neil", "Núñez", "Berry", "Smith-Lee", "Okafor"]
NEEDS = ["vegan", "vegetarian", "halal", "gluten free", "no pork", "nut allergy", "egg allergy"]
NAME = ["Name", "Full name", "Attendee", "What is your name?"]
DIET = ["Diet", "Dietary requirements", "Any dietary restrictions?", "Special diet"]
UNRELATED = {
    "Total paid": lambda r, k: f"{r.randint(0, 90)}.00",
    "Total": lambda r, k: f"£{r.randint(5, 90)}",
    "Number": lambda r, k: str(4000 + 7 * k),
    "#": lambda r, k: str(k + 1),
    "Size": lambda r, k: r.choice(["S", "M", "XL"]),
    "Payment status": lambda r, k: r.choice(["Paid", "Pending", "Not paid"]),
    "Phone": lambda r, k: f"07700 9{r.randint(10000, 99999)}",
    "Company": lambda r, k: r.choice(["Apple", "Orange", "Vegan Society", "Acme"]),
    "Project": lambda r, k: r.choice(["An app that warns of peanuts in a recipe", "A game"]),
    "Need parking?": lambda r, k: r.choice(["Yes", "No"]),
    "Newsletter": lambda r, k: r.choice(["TRUE", "FALSE"]),
    "Timestamp": lambda r, k: f"2027-05-{k + 1:02} 09:00",
    "Years with us": lambda r, k: str(r.randint(1, 9)),
}


def one_row_each(r, people):
    rows = [[name, need or r.choice(["", "None", "n/a"])] for name, need in people]
    return [r.choice(NAME), r.choice(DIET)], rows


def with_decliners(r, people):
    yes, no = r.choice([("Yes", "No"), ("Attending", "Declined"), ("Accepts", "Regrets")])
    rows = [[*name.split(), yes, need] for name, need in people] + [["Ivo", "Vale", no, "kosher"]]
    return ["First name", "Surname", r.choice(["RSVP", "Will you join us?"]), r.choice(DIET)], rows


def ticks(r, people):
    yes, no = r.choice([("x", ""), ("TRUE", "FALSE"), ("1", "0"), ("Yes", "No")])
    form, options = r.choice(["{}", "Diet [{}]", "Diet/{}"]), [*NEEDS, ""]
    header = [r.choice(NAME), *(form.format(option or "None") for option in options)]
    return header, [[name, *(yes if need == o else no for o in options)] for name, need in people]


def flag_and_details(r, people):
    yes, no = r.choice([("Yes", "No"), ("TRUE", "FALSE"), ("Other", "None")])
    header = [r.choice(NAME), r.choice(DIET), r.choice(["Please specify", "Dietary details"])]
    return header, [[name, yes if need else no, need] for name, need in people]


def dittos(r, people):
    people, mark = sorted(people, key=lambda person: person[1]), r.choice(['"', "ditto", "〃"])
    pairs = zip([("", ""), *people], people, strict=False)
    rows = [[name, mark if need and need == above else need] for (_, above), (name, need) in pairs]
    return [r.choice(NAME), r.choice(DIET)], rows


def with_need(form, name, need):
    """Nothing tells the surname in "Ada Fish egg allergy" from an allergen, so that gets a dash."""
    form = "{} - {}" if form == "{} {}" and name.endswith(("Fish", "Berry", "Jain")) else form
    return form.format(name, need) if need else name


def in_the_name(r, people):
    form = r.choice(["{} ({})", "{} - {}", "{} {}"])
    return [r.choice(NAME)], [[with_need(form, name, need)] for name, need in people]


def two_to_a_row(r, people):
    header = r.choice(
        [
            ["Name", "Diet", "Plus one name", "Plus one diet"],
            ["Your name", "Your diet", "Guest name", "Guest diet"],
            ["Guest 1", "Guest 1 diet", "Guest 2", "Guest 2 diet"],
            ["Name", "Diet", "Name", "Diet"],
        ]
    )
    pairs = zip(people[::2], [*people[1::2], ("", "")], strict=False)
    return header, [[*first, *second] for first, second in pairs]


def no_names(r, people):
    return ["Email", r.choice(DIET)], [[f"{k}@x.org", need] for k, (_, need) in enumerate(people)]


def tally(r, people):
    counts = Counter(need or "Everyone else" for _, need in people)
    return ["Name", r.choice(["Count", "Headcount"])], [[k, str(n)] for k, n in counts.items()]


def lines(r, people):
    form = r.choice(["{} ({})", "{} - {}", "{}: {}", "{}, {}", "{} {}"])
    return "\n".join(with_need(form, name, need) for name, need in people)


def tally_in_words(r, people):
    counts, form = (
        Counter(need for _, need in people),
        r.choice(["{1} {0}", "{0}: {1}", "{0} x{1}"]),
    )
    parts = [form.format(need, n) for need, n in counts.items() if need]
    if r.random() < 0.5:
        parts.insert(0, form.format("people", len(people)))
    else:
        parts.append(form.format("no restrictions", counts[""]))
    return r.choice(["\n", ", ", "; ", " / "]).join(parts)


def as_csv(r, header, rows):
    before, after = (r.sample(sorted(UNRELATED), r.randint(0, 3)) for _ in range(2))
    after = [title for title in after if title not in before]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=r.choice(",;\t"))
    writer.writerows([["Summer party"], []] * r.randint(0, 1))
    writer.writerow([*before, *header, *after])
    for k, row in enumerate(rows):
        left, right = ([UNRELATED[title](r, k) for title in titles] for titles in (before, after))
        writer.writerow([*left, *row, *right])
    return text.getvalue()


TABLES = [one_row_each, with_decliners, ticks, flag_and_details, dittos, in_the_name]
TABLES += [two_to_a_row, no_names, tally]


@pytest.mark.parametrize("layout", [*TABLES, lines, tally_in_words])
def test_the_same_heads_and_needs_come_back(layout):
    for seed in range(40):
        r = random.Random(seed)
        names = [f"{first} {r.choice(LAST)}" for first in r.sample(FIRST, r.randint(3, 12))]
        people = [(name, r.choice([*NEEDS, "", "", ""])) for name in names]
        text = as_csv(r, *layout(r, people)) if layout in TABLES else layout(r, people)
        preview = table(GUESTS, text.encode())
        assert preview.doubts == [], text
        wanted, found = Counter(read_answer(need).needs for _, need in people), Counter()
        for party, _ in survey(Event(guests=tuple(preview.rows))).guests:
            diet = read_answer(party.guest.diet)
            allergies = read_answer(party.guest.allergies, about_allergies=True)
            assert diet.understood, text
            assert allergies.understood, text
            found[diet.needs | allergies.needs] += party.heads
        assert found == wanted, text


CELLS = st.sampled_from(
    "|||Name|Name|Diet|Guest 2|Plus one|Children|Count|Total|ID|Email|Timestamp|RSVP|Lunch|Dinner"
    "|Meals|Question|Answer|Vegan|Ada|Bo & Cy|vegan|2 vegan|9 people|the rest|3 adults|2|0|x|no|〃"
    "|a@x.org|²|(|Table 2".split("|")
)


@given(st.lists(st.lists(CELLS, max_size=5), min_size=1, max_size=6))
def test_every_row_is_the_header_or_a_guest_or_left_out_with_a_reason(rows):
    rows = [["Ada"], *rows][any(map(any, rows)) :]
    preview = table(GUESTS, "\n".join(map(",".join, rows)).encode())
    used, left_out = set(preview.numbers), {number for number, _ in preview.left_out}
    assert not used & left_out
    assert len(preview.lines.keys() - used - left_out) <= 2  # A header may take two rows.
    assert not any("No guest could be read" in doubt for doubt in preview.doubts)
