"""Sending the open questions to the caterer, and taking in the answers."""

import streamlit as st

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.settling import caterer_questions
from menusel.planning.settling.caterer_questions import SheetResult
from menusel.planning.survey import Survey, survey
from menusel.reading.formats import limits
from menusel.reading.question_sheet import read_replies
from menusel.reports import question_sheet
from menusel.reports.words.phrases import counted, listed
from menusel.ui import state
from menusel.ui.widgets import bullets, download, plain

_OUTCOME, _TURN = "caterer-outcome", "caterer-turn"
_MOST_LINES = 200


def show(found: Survey) -> None:
    section = st.expander(
        "Not sure? Ask the caterer", icon=":material/mail:", key="ask-caterer", on_change="rerun"
    )
    if not section.open:
        return
    with section:
        _download(found)
        key = f"caterer-upload-{st.session_state.get(_TURN, 0)}"
        st.file_uploader(
            "The sheet with their answers",
            key=key,
            on_change=_receive,
            args=(key,),
            max_upload_size=limits.MOST_BYTES // limits.MEGABYTE,
        )
        _report(st.session_state.get(_OUTCOME))


def _download(found: Survey) -> None:
    if asks := caterer_questions.open_asks(found):
        download(
            f"Download {counted(len(asks), 'question')} to send",
            "questions.xlsx",
            lambda event: question_sheet.workbook(caterer_questions.open_asks(survey(event))),
            "get-questions",
        )
    st.caption("An Excel sheet, with no guests' names." if asks else "There is nothing to send.")
    if own := caterer_questions.withheld(found):
        st.caption(
            plain(f"It leaves out guests' own words. Ask about these yourself: {listed(own)}.")
        )


def _receive(key: str) -> None:
    if not (file := st.session_state[key]):
        return
    outcomes: list[SheetResult | InputError] = []

    def settled(event: Event) -> Event:
        outcomes.append(outcome := caterer_questions.settle(event, replies))
        return outcome.event

    try:
        replies = read_replies(file.getvalue(), file.name)
        state.change(settled)
    except InputError as error:
        outcomes.append(error)
    st.session_state[_OUTCOME] = state.link(), outcomes[-1]
    st.session_state[_TURN] = st.session_state.get(_TURN, 0) + 1


def _report(last: tuple[dict[str, str], SheetResult | InputError] | None) -> None:
    if last is None or last[0] != state.link():
        return
    if isinstance(outcome := last[1], InputError):
        st.error(plain(str(outcome)))
        return
    if outcome.passed_over:
        title = f"{counted(len(outcome.passed_over), 'row')} not applied"
        st.warning(f"**{title}**\n\n{bullets(outcome.passed_over, _MOST_LINES)}")
    empty = f" {outcome.blank:,} had no answer." * bool(outcome.blank)
    title = f"Their sheet settled {counted(len(outcome.settled), 'question')}."
    (st.success if outcome.settled else st.info)(
        f"**{title}**{empty}\n\n{bullets(outcome.settled, _MOST_LINES)}"
    )
