"""Handouts as self-contained HTML. A browser prints any script, which PDF libraries do not."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from menusel.reports.handouts import buffet, caterer, tables
from menusel.reports.handouts.contents import Contents
from menusel.reports.words import phrases, plate, quantities, quote, serving

_TEMPLATES = Environment(
    loader=PackageLoader("menusel.reports.handouts"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals.update(
    phrases=phrases, plate=plate, quote=quote, quantities=quantities, serving=serving
)


def caterer_order(contents: Contents) -> bytes:
    return _render("caterer_order.html", contents, caterer=caterer)


def service_list(contents: Contents) -> bytes:
    return _render("service_list.html", contents, buffet=buffet)


def menu(contents: Contents) -> bytes:
    return _render("menu.html", contents)


def labels(contents: Contents) -> bytes:
    return _render("labels.html", contents, cards=tables.plates(contents).rows)


def _render(template: str, contents: Contents, **more: object) -> bytes:
    return _TEMPLATES.get_template(template).render(event=contents, **more).encode()
