"""The guests' pages as HTML. They have no script, and load nothing else."""

from collections.abc import Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.responses import HTMLResponse

from menusel.planning.model.event import Event
from menusel.planning.replies import own_dishes
from menusel.planning.replies.form_reply import FormReply, Person
from menusel.replies import form as fields
from menusel.replies.form import Form
from menusel.reports.words import invitation as words

HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
}
_TEMPLATES = Environment(
    loader=PackageLoader("menusel.replies"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.globals.update(fields=fields, words=words)


def form_page(
    form: Form,
    people: Sequence[Person],
    key: str,
    *,
    faults: Sequence[tuple[str, str]] = (),
    focus: int | None = None,
    status: int = 200,
) -> HTMLResponse:
    """`focus` is the person whose name has the cursor. A fault with no id is the whole form's."""
    context = {"form": form, "people": people, "key": key, "faults": dict(faults), "focus": focus}
    return _page("form.html", status, **context)


def private_page(event: Event, reply: FormReply, secret: str, *, closed: bool) -> HTMLResponse:
    return _page(
        "yours.html",
        200,
        form=Form.of(event),
        reply=reply,
        secret=secret,
        closed=closed,
        placed=event.placed is not None,
        choices={} if closed else own_dishes.choices_for(event, reply),
        meals=own_dishes.meals_for(event, reply),
    )


def refusal(status: int) -> HTMLResponse:
    title, text = words.REFUSALS.get(status, words.REFUSALS[404])
    return _page("refusal.html", status, title=title, text=text)


def _page(template: str, status: int, **context: object) -> HTMLResponse:
    return HTMLResponse(_TEMPLATES.get_template(template).render(context), status, HEADERS)
