"""Whole messages to the caterer: the order, and a later change to it. They name no guest."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from email.message import EmailMessage
from email.policy import SMTP
from urllib.parse import quote as url_quoted

from menusel.planning.own_order.order_status import Outcome
from menusel.planning.serving.served import ServedMeal, ServedOrder
from menusel.planning.settling.agenda import for_the_caterer
from menusel.planning.settling.caterer_questions import open_asks
from menusel.planning.survey import Survey
from menusel.reports.words import changes, quote
from menusel.reports.words import needs as need_words
from menusel.reports.words.phrases import counted, listed
from menusel.reports.words.plate import course_title
from menusel.reports.words.promises import have_not_said
from menusel.reports.words.serving import counted_on

_LONGEST_LINK = 2000
"""Some mail programs cut a longer one short, and say nothing."""
_MOST_DISHES_ASKED = 6
_WAYS = {"plated": "plated", "first": "as a buffet", "open": "as a buffet"}


@dataclass(frozen=True)
class Email:
    to: str
    subject: str
    body: str

    @property
    def text(self) -> str:
        return f"Subject: {self.subject}\n\n{self.body}"

    @property
    def link(self) -> str | None:
        """An address that opens it in a mail program, unless it is too long for one."""
        subject, body = url_quoted(self.subject), url_quoted(self.body.replace("\n", "\r\n"))
        link = f"mailto:{url_quoted(self.to, safe='@')}?subject={subject}&body={body}"
        return link if len(link) <= _LONGEST_LINK else None

    @property
    def as_file(self) -> bytes:
        """An .eml file, marked as a draft."""
        message = EmailMessage(SMTP)
        message["To"], message["Subject"], message["X-Unsent"] = self.to, self.subject, "1"
        message.set_content(self.body)
        return message.as_bytes()


def order_email(order: ServedOrder) -> Email:
    survey = order.survey
    opening = f"We would like to order the following for {_occasion(survey)}."
    paragraphs = [[opening], *_order(order), *_diets(survey), *_questions(order)]
    return _email(order, "Order", paragraphs, "Please confirm the order and its price.")


def change_email(outcome: Outcome) -> Email | None:
    """None if there is nothing to tell."""
    order, placed = outcome.served, outcome.status.placed
    if placed is None or not (news := changes.to_tell(outcome)):
        return None
    survey = order.survey
    opening = (
        f"We have a change to the order that we placed on {changes.day(placed.date)} for "
        f"{_occasion(survey)}:"
    )
    paragraphs = [[opening, *_bullets(news)], ["With this change, the whole order is as follows."]]
    paragraphs += [*_order(order), *_diets(survey), *_questions(order)]
    return _email(order, "Change to our order", paragraphs, "Please confirm the change.")


def _email(order: ServedOrder, what: str, paragraphs: list[list[str]], request: str) -> Email:
    event = order.survey.event
    about = ", ".join(filter(None, (event.name.strip(), event.date.strip())))
    greeting = f"Dear {event.terms.caterer}," if event.terms.caterer else "Hello,"
    blocks = [[greeting], *paragraphs, [request], ["Thank you"]]
    body = "\n\n".join("\n".join(" ".join(line.split()) for line in block) for block in blocks)
    subject = f"{what} for {about or _heads(max(order.meals, key=counted_on))}"
    return Email("".join(event.terms.email.split()), " ".join(subject.split()), body)


def _occasion(survey: Survey) -> str:
    name, date = survey.event.name.strip() or "our event", survey.event.date.strip()
    return f"{name} on {date}" if date else name


def _bullets(lines: Iterable[object]) -> list[str]:
    return [f"- {line}" for line in lines]


def _order(order: ServedOrder) -> Iterator[list[str]]:
    for meal in order.meals:
        yield from _meal(meal)
    if bill := quote.bill_lines(order):
        yield ["By the menu's prices:", *_bullets(bill)]


def _heads(meal: ServedMeal) -> str:
    if meal.not_counted:
        return f"up to {counted(counted_on(meal), 'guest')}"
    return counted(meal.heads, "guest")


def _meal(meal: ServedMeal) -> Iterator[list[str]]:
    start = f"{meal.name} is" if meal.name else "It is"
    opening = f"{start} for {_heads(meal)}, served {_WAYS[meal.way]}."
    yield [opening, *_bullets(quote.package_lines(meal))]
    for served in meal.courses:
        lines = _bullets(quote.dish_lines(served))
        for needs, count in quote.separate_needs(served).items():
            lines.append(f"- {counted(count, 'separate meal')}, for: {needs}")
        if lines:
            yield [course_title(served.course), *lines] if len(meal.courses) > 1 else lines
    variants = [line.item for x in meal.courses for line in x.lines if line.item.parent is not None]
    if names := dict.fromkeys(item.name for item in variants):
        yield [f"Please pack and label apart: {listed(names, len(names))}."]
    if plates := quote.kept_back(meal):
        lines = [f"- {counted(n, 'plate')} of {dish} ({why})" for (dish, why), n in plates.items()]
        yield ["Out of these, please keep back and label:", *lines]


def _diets(survey: Survey) -> Iterator[list[str]]:
    """Allergies first."""
    heads: Counter[str] = Counter()
    for kind in sorted(survey.kinds, key=lambda kind: not kind.understanding.allergies):
        understood = kind.understanding
        if understood.unread:
            heads[need_words.of_kind(survey, kind)] += kind.heads
        elif understood.needs.tags:
            heads[", ".join(understood.said)] += kind.heads
    if heads:
        yield [
            "Dietary needs:",
            *(f"- {counted(n, 'guest')}: {needs}" for needs, n in heads.items()),
        ]
    if not_said := survey.heads_not_said():
        yield [f"This order is provisional: {have_not_said(not_said)}, so it may change."]


def _questions(order: ServedOrder) -> Iterator[list[str]]:
    """Those that can change the order, and any that the planner has left for the caterer."""
    wanted = for_the_caterer(order.survey)
    dishes: dict[str, list[str]] = {}
    for ask in open_asks(order.survey):
        if isinstance(ask.about, tuple):
            topic = ask.about[0].need.question(ask.dish).key, ask.dish
        else:
            topic = ask.about.key, ""
        if topic in wanted:
            dishes.setdefault(ask.text, []).append(ask.dish)
    asked = [
        f"{listed(names, _MOST_DISHES_ASKED)}: {text}" if any(names) else text
        for text, names in dishes.items()
    ]
    asked += [f"What will be added for {name}?" for name in order.bill.unquoted]
    if order.bill.lacks_separate_meals:
        asked.append("What will a separate meal cost?")
    if asked:
        yield ["Some questions:", *_bullets(asked)]
