"""The replies that wait to be merged, and who has not answered. They show without a reload."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from menusel.planning.replies.form_reply import FormReply
from menusel.planning.replies.intake import Intake, Rulings, taken_in
from menusel.planning.replies.waiting import not_answered, unmerged
from menusel.reports.merges import particulars
from menusel.reports.words import invitation as words
from menusel.reports.words.phrases import counted
from menusel.storage.replies import Replies
from menusel.storage.store import StoreError
from menusel.ui import navigation, state
from menusel.ui.check import adopting
from menusel.ui.widgets import bullets, plain

_SECONDS_BETWEEN_LOOKS = 3
_IN_VIEW, _AT_ONCE = 5, 100
_RULINGS, _MERGED = "reply-rulings", "replies-merged"


def show() -> None:
    with st.container(key="inbox"):
        if state.event().invitation:
            if done := st.session_state.pop(_MERGED, None):
                st.markdown(f":green[:material/check: {done}]")
                adopting.placed_notice()
            _inbox()


def notice() -> None:
    """For a page whose plan lacks the replies that are waiting."""
    if state.event().invitation:
        _notice()


def _unmerged() -> tuple[list[FormReply], list[FormReply]]:
    """The replies that wait, and those that the planner has set aside."""
    saved = state.tab().saved
    try:
        replies = Replies().to_event(saved.id) if saved else []
    except StoreError as error:
        st.error(f"**The replies cannot be read.** {plain(str(error))}")
        replies = []
    found = unmerged(state.event(), replies)
    return [r for r in found if not r.set_aside], [r for r in found if r.set_aside]


@st.fragment(run_every=_SECONDS_BETWEEN_LOOKS)
def _notice() -> None:
    if waiting := _unmerged()[0]:
        count, needs = words.waiting_notice(waiting)
        if needs:
            st.warning(f"**{count}** Needs: {plain(needs)}.")
        else:
            st.info(count)
        navigation.link("guests", "See the replies")


@st.fragment(run_every=_SECONDS_BETWEEN_LOOKS)
def _inbox() -> None:
    if _MERGED in st.session_state:
        st.rerun()  # The rest of the page must follow the merge.
    waiting, aside = _unmerged()
    with st.container():
        if waiting:
            _waiting(waiting)
    unknown, listed = not_answered(state.event(), waiting)
    if unknown:
        st.markdown(f"**Not answered ({len(unknown):,}):** {plain(words.names(unknown))}.")
    if listed:
        st.caption(f"No reply on the form, but on your list: {plain(words.names(listed))}.")
    if aside:
        with st.expander("Replies that you set aside", type="compact"):
            st.markdown(bullets(map(words.reply_text, aside), _AT_ONCE))
            st.button(
                "Bring them back", on_click=_set_aside, args=([r.version for r in aside], False)
            )


def _waiting(waiting: list[FormReply]) -> None:
    shown, rulings = tuple(waiting[:_AT_ONCE]), _rulings()
    intake = taken_in(state.event(), shown, rulings)
    st.markdown(f"**{counted(len(waiting), 'new reply')}.** Nothing changes until you merge.")
    is_long = len(intake.replies) > _IN_VIEW
    with st.container(height=380 if is_long else "content", border=False, gap="xsmall"):
        for reply in sorted(intake.replies, key=lambda reply: not _asks(intake, reply)):
            with st.container(border=True, gap="xxsmall"):
                _reply(intake, reply)
    if later := len(waiting) - len(intake.replies):
        st.caption(f"{later:,} more will be shown once these are merged or set aside.")
    with st.container(horizontal=True):
        st.button(
            "Merge the replies", type="primary", on_click=_merge, args=(tuple(intake.replies),)
        )
        if is_long:
            st.button(
                "Set them all aside", on_click=_set_aside, args=([r.version for r in waiting], True)
            )


def _asks(intake: Intake, reply: FormReply) -> bool:
    return any(link in intake.doubts or intake.kept.get(link) for link in reply.by_link)


def _reply(intake: Intake, reply: FormReply) -> None:
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        text = plain(words.reply_text(reply))
        if effects := words.effects(intake, reply):
            text += f"  \n:small[{plain(' '.join(effects))}]"
        st.markdown(text, width="stretch")
        aside = partial(_set_aside, [reply.version], True)
        st.button("Set aside", key=f"aside-{reply.id}", type="tertiary", on_click=aside)
    for link, person in reply.by_link.items():
        if rows := intake.doubts.get(link):
            labels = {row.id: f"Yes, {particulars(row)}" for row in rows} | {0: "No, add them"}
            _same_as(link, f"Is this {person.name} already on your list?", labels)
        for need in intake.kept.get(link, ()):
            _lift(link, need, f"{person.name}'s reply leaves out “{need}”. Tick to lift it.")


def _same_as(link: str, question: str, labels: dict[int, str]) -> None:
    key, rulings = f"reply-is-{link}", _rulings()

    def chosen() -> None:
        same_as = dict(_rulings().same_as) | {link: st.session_state[key]}
        st.session_state[_RULINGS] = Rulings(frozenset(same_as.items()), _rulings().lifted)

    said = dict(rulings.same_as).get(link)
    st.session_state[key] = said if said in labels else 0
    st.radio(
        plain(question), labels, format_func=lambda n: plain(labels[n]), key=key, on_change=chosen
    )


def _lift(link: str, need: str, label: str) -> None:
    key = f"reply-lifts-{link}-{need}"

    def ticked() -> None:
        st.session_state[_RULINGS] = Rulings(_rulings().same_as, _rulings().lifted ^ {(link, need)})

    st.session_state[key] = (link, need) in _rulings().lifted
    st.checkbox(plain(label), key=key, on_change=ticked)


def _rulings() -> Rulings:
    rulings: Rulings = st.session_state.get(_RULINGS, Rulings())
    return rulings


def _merge(shown: tuple[FormReply, ...]) -> None:
    """Merges the replies as they were shown. One that has changed since then waits again."""
    rulings = st.session_state.pop(_RULINGS, Rulings())

    superseded = taken_in(state.event(), shown, rulings).superseded
    state.change(lambda event: taken_in(event, shown, rulings).event)
    if superseded:
        _set_aside(superseded, True)
    st.session_state[_MERGED] = f"Merged {counted(len(shown), 'reply')}."


def _set_aside(versions: Sequence[tuple[str, int]], aside: bool) -> None:
    try:
        Replies().set_aside(versions, aside=aside)
    except StoreError as error:
        st.toast(plain(str(error)))
