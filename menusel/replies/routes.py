"""The three addresses that the second listener serves: the form, a reply, and a change to it.

Links between them are relative, so they also work under a path of a proxy's.
"""

import asyncio
import hashlib
import secrets
from collections.abc import Awaitable, Callable, Sequence
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import parse_qs

from msgspec.structs import replace
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from menusel.planning.merging.pairing import comparable
from menusel.planning.model.event import Event
from menusel.planning.replies.form_reply import FormReply, Person
from menusel.planning.replies.own_dishes import choices_for
from menusel.replies import views
from menusel.replies.form import (
    MOST_PEOPLE,
    NO_PREFERENCE,
    Fields,
    Form,
    faults_in,
    one,
    people_in,
    with_picks_kept,
)
from menusel.replies.traffic import Batched, RateLimit
from menusel.reports.words.invitation import NOT_SAVED
from menusel.storage.replies import Invited, Replies, Submission
from menusel.storage.store import StoreError

MOST_BYTES = 100_000
_MOST_FIELDS = 2_000
_SECONDS_TO_SEND = 30
_KEY_LENGTH = 32
_CLOSED, _UNKNOWN, _TOO_LARGE, _TOO_MANY, _UNAVAILABLE, _FULL = 403, 404, 413, 429, 503, 507

_Handler = Callable[[Request], Awaitable[Response]]


class _Own(NamedTuple):
    """What a private link opens."""

    secret: str
    event_id: str
    event: Event
    reply: FormReply

    @property
    def closed(self) -> bool:
        return self.event.invitation is None or self.event.invitation.closed


def make_app(replies: Replies) -> Starlette:
    site = _Site(replies)
    handlers = {"reply": site.invitation, "yours": site.own_page, "change": site.change}
    app = Starlette(
        routes=[
            Route(f"/{name}/{{token}}", site.limited(handler), methods=["GET", "POST"])
            for name, handler in handlers.items()
        ],
        exception_handlers={HTTPException: _refuse, StoreError: _refuse, Exception: _refuse},
    )
    app.router.redirect_slashes = False
    return app


class _Site:
    def __init__(self, replies: Replies) -> None:
        self._replies, self._limit = replies, RateLimit()
        self._invitation_of, self._keep = Batched(self._invitations), Batched(replies.keep)
        self._event_at = lru_cache(16)(self._load)
        # Working out dishes takes the processor, which the planner's pages share.
        self._one_at_a_time = asyncio.Lock()

    def limited(self, handler: _Handler) -> _Handler:
        async def within_limit(request: Request) -> Response:
            if not self._limit.allows(request.client.host if request.client else ""):
                raise HTTPException(_TOO_MANY)
            return await handler(request)

        return within_limit

    async def invitation(self, request: Request) -> Response:
        if (found := await self._invitation_of(request.path_params["token"])) is None:
            raise HTTPException(_UNKNOWN)
        invited, form = found
        if invited.closed:
            raise HTTPException(_CLOSED)
        if request.method != "POST":
            return views.form_page(form, [form.newcomer], _new_key())
        fields = await _fields_of(request)
        key, people = one(fields, "key"), people_in(fields, form)
        if len(key) != _KEY_LENGTH:
            key = _new_key()
        if page := _unfinished(form, people, key, fields):
            return page
        # Sending twice makes one reply, and going back to answer for someone else makes another.
        secret = _hashed(f"{invited.event} {key} {comparable(people[0].name)}")
        return await self._send(invited.event, secret, tuple(people), form, key)

    async def change(self, request: Request) -> Response:
        own = await run_in_threadpool(self._own, request.path_params["token"])
        if own.closed:
            raise HTTPException(_CLOSED)
        form = Form.of(own.event)
        if request.method != "POST":
            return views.form_page(form, own.reply.people, "")
        fields = await _fields_of(request)
        people = people_in(fields, form)
        if page := _unfinished(form, people, "", fields):
            return page
        changed = with_picks_kept(people, own.reply.people)
        return await self._send(own.event_id, own.secret, changed, form, "")

    async def own_page(self, request: Request) -> Response:
        """Shows a reply, or takes the dishes that were picked there."""
        own = await run_in_threadpool(self._own, request.path_params["token"])
        if request.method != "POST":
            async with self._one_at_a_time:
                return await run_in_threadpool(
                    views.private_page, own.event, own.reply, own.secret, closed=own.closed
                )
        fields = await _fields_of(request)
        async with self._one_at_a_time:
            people = await run_in_threadpool(_with_picks, own, fields)
        return await self._stored(own.event_id, own.secret, people)

    async def _send(
        self, event: str, secret: str, people: tuple[Person, ...], form: Form, key: str
    ) -> Response:
        """If the reply cannot be stored, the form comes back with all that was typed."""
        try:
            return await self._stored(event, secret, people)
        except StoreError:
            return views.form_page(form, people, key, faults=[("", NOT_SAVED)], status=_UNAVAILABLE)

    async def _stored(self, event: str, secret: str, people: tuple[Person, ...]) -> Response:
        receipt = await self._keep(Submission(event, _hashed(secret), people))
        if receipt != "kept":
            raise HTTPException(_CLOSED if receipt == "closed" else _FULL)
        return RedirectResponse(f"../yours/{secret}", 303, views.HEADERS)

    def _invitations(self, tokens: Sequence[str]) -> list[tuple[Invited, Form] | None]:
        found = self._replies.invited(tokens)
        forms = {x: Form.of(self._event_at(x.event, x.revision)) for x in set(found) if x}
        return [(invited, forms[invited]) if invited else None for invited in found]

    def _own(self, secret: str) -> _Own:
        """Only a secret's hash is stored, so neither an event nor the store gives away a link."""
        if (found := self._replies.find(_hashed(secret))) is None:
            raise HTTPException(_UNKNOWN)
        event, reply = found
        return _Own(
            secret, event, self._event_at(event, self._replies.store.revision(event)), reply
        )

    def _load(self, event: str, _revision: int | None) -> Event:
        """The revision is there to renew the cache."""
        saved = self._replies.store.load(event)
        return saved.event if saved else Event()


def _unfinished(form: Form, people: list[Person], key: str, fields: Fields) -> Response | None:
    """The form again, if a person was added or removed or something must be mended."""
    if "add" in fields:
        people = [*people, form.newcomer][:MOST_PEOPLE]
        return views.form_page(form, people, key, focus=len(people) - 1)
    if "remove" in fields:
        staying = [p for k, p in enumerate(people) if k == 0 or str(k) != one(fields, "remove")]
        return views.form_page(form, staying, key)
    if faults := list(faults_in(people, form)):
        return views.form_page(form, people, key, faults=faults, status=422)
    return None


def _with_picks(own: _Own, fields: Fields) -> tuple[Person, ...]:
    """The people of a reply, with those of their picks that were on offer to them."""
    offered, people = choices_for(own.event, own.reply), []
    for k, (link, person) in enumerate(own.reply.by_link.items()):
        picks = dict(person.picks)
        for choice in offered.get(link, ()):
            for dish in fields.get(f"{k}-{choice.key}", ()):
                if dish in (*choice.dishes, NO_PREFERENCE):
                    picks[choice.key] = dish
        people.append(replace(person, picks=tuple(picks.items())))
    return tuple(people)


async def _fields_of(request: Request) -> Fields:
    body = bytearray()
    try:
        async with asyncio.timeout(_SECONDS_TO_SEND):
            async for chunk in request.stream():
                body += chunk
                if len(body) > MOST_BYTES:
                    raise HTTPException(_TOO_LARGE)
        text = body.decode(errors="replace")
        return parse_qs(text, keep_blank_values=True, max_num_fields=_MOST_FIELDS)
    except ValueError:
        raise HTTPException(_TOO_LARGE) from None
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(_UNAVAILABLE) from None


def _refuse(_: Request, error: Exception) -> Response:
    """Never gives the error's own words, which could name a file or a guest."""
    return views.refusal(error.status_code if isinstance(error, HTTPException) else _UNAVAILABLE)


def _new_key() -> str:
    return secrets.token_hex(_KEY_LENGTH // 2)


def _hashed(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]
