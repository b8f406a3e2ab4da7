"""Coping with many guests at once: a bound on each address's rate, and shared transactions."""

import asyncio
import time
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from starlette.concurrency import run_in_threadpool

BURST, PER_SECOND = 3_000, 10
"""Requests from one address. A reply takes three, so a thousand people can answer at once."""
_MOST_ADDRESSES = 10_000

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class RateLimit:
    """A token bucket for each of the addresses that were seen last."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def allows(self, address: str) -> bool:
        now = self._clock()
        left, then = self._buckets.pop(address, (BURST, now))
        left = min(BURST, left + (now - then) * PER_SECOND)
        self._buckets[address] = (left - 1 if left >= 1 else left), now
        if len(self._buckets) > _MOST_ADDRESSES:
            del self._buckets[next(iter(self._buckets))]
        return left >= 1


class Batched(Generic[_Item, _Result]):
    """Calls a blocking function once for all the items that arrived during its last call.

    So fifty replies wait for the disk once, and the planner's saves get their turn.
    """

    def __init__(self, function: Callable[[Sequence[_Item]], Sequence[_Result]]) -> None:
        self._function = function
        self._queue: list[tuple[_Item, asyncio.Future[_Result]]] = []
        self._worker: asyncio.Task[None] | None = None

    async def __call__(self, item: _Item) -> _Result:
        result: asyncio.Future[_Result] = asyncio.get_running_loop().create_future()
        self._queue.append((item, result))
        if self._worker is None or self._worker.done():
            self._worker = asyncio.create_task(self._work())
        return await asyncio.shield(result)

    async def _work(self) -> None:
        while self._queue:
            batch, self._queue = self._queue, []
            try:
                results = await run_in_threadpool(self._function, [item for item, _ in batch])
            except Exception as error:
                for _, future in batch:
                    future.set_exception(error)
            else:
                for (_, future), result in zip(batch, results, strict=True):
                    future.set_result(result)
