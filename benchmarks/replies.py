"""How long a guest waits for their reply to be acknowledged, over loopback."""

import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from statistics import median, quantiles

from msgspec.structs import replace

from benchmarks.solving import Row
from menusel.storage.replies import Replies
from menusel.storage.store import Store
from tests.browser.driver import Server
from tests.replies.asking import asking, person, send

_REPLIES, _CLIENTS = 500, 50
_SECONDS_BETWEEN_EDITS = 0.25


def latency() -> Iterator[Row]:
    yield "From sending to being stored", "Acknowledged", "Median ms", "95% ms", "Slowest ms"
    with tempfile.TemporaryDirectory() as data:
        store = Store(Path(data))
        saved = store.create(event := asking())

        def timed(number: int) -> float | None:
            started = time.perf_counter()
            is_kept = send(port, event.invitation.token, person(f"No {number}x", "vegan"))
            return 1000 * (time.perf_counter() - started) if is_kept else None

        with Server(data), ThreadPoolExecutor(_CLIENTS) as clients:
            port = Replies(store).port()
            sent = [clients.submit(timed, number) for number in range(_REPLIES)]
            while wait(sent, _SECONDS_BETWEEN_EDITS).not_done:
                saved = store.save(saved, replace(saved.event, date=str(saved.revision)))
    times = [taken for each in sent if (taken := each.result()) is not None]
    figures = median(times), quantiles(times, n=20)[-1], max(times)
    name = f"{_REPLIES} replies from {_CLIENTS} clients at once, during edits"
    yield name, str(len(times)), *(f"{figure:.0f}" for figure in figures)
