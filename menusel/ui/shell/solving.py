"""What holds for every solve, whichever page asks for it."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from menusel.selection.solver.deadline import AbandonedError, stop_when
from menusel.selection.solver.highs import SolverError
from menusel.ui.shell import runs
from menusel.ui.widgets import plain


@contextmanager
def watched() -> Iterator[None]:
    """A solve stops once its planner has left it behind, and a solver's failure is explained."""
    try:
        with stop_when(runs.left_behind()):
            yield
    except AbandonedError:
        st.stop()
    except SolverError as error:
        st.error(
            f"**The order could not be worked out.** {plain(str(error))} Your event is unharmed. "
            "Undo your last change, or look for a very large count, size or price."
        )
        st.button("Try again", icon=":material/refresh:")
