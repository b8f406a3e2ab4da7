"""A made-up event that asks its guests, and the moves of those who answer it."""

import http.client
import secrets
from contextlib import closing
from urllib.parse import urlencode

from msgspec.structs import replace

from menusel.planning.replies.intake import Rulings, taken_in
from menusel.planning.replies.invitations import with_new_link
from menusel.planning.replies.waiting import unmerged
from menusel.replies.form import meal_field
from tests.events import event

MENU = """\
name,serves,labels,contains
Beef stew,1,,beef
Satay,1,vegan,peanuts
Dal,1,vegan,none
Risotto,1,vegetarian,milk
"""


def asking(guests="name,allergies\nAda,peanuts\nBo,", dishes=MENU, **settings):
    return with_new_link(replace(event(guests, dishes, **settings), name="Made-up supper"))


def person(name, *ticks, k=0, meals=None, **boxes):
    """The fields for one person. `boxes` are `none`, `child`, `allergies` and `words`."""
    coming = {meal_field(k, meal): said for meal, said in (meals or {"": "yes"}).items()}
    own = {"name": name, "needs": list(ticks), **boxes}
    return coming | {f"{k}-{field}": value for field, value in own.items()}


def with_merged(event, replies, **rulings):
    waiting = tuple(unmerged(event, replies))
    return taken_in(event, waiting, Rulings(**{k: frozenset(v) for k, v in rulings.items()})).event


def send(port, token, fields, key=None):
    """Posts a reply over loopback, and returns whether it was acknowledged."""
    body = urlencode({"key": key or secrets.token_hex(16), **fields}, doseq=True)
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("POST", f"/reply/{token}", body.encode())
        return connection.getresponse().status == 303
