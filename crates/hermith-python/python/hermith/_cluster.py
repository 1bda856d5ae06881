"""Running batches of tasks on Dask, or on a `concurrent.futures` executor.

A worker process keeps each workload that it has been sent, so tasks travel with only its key. A task that
finds no workload says so, and is sent again after the workload is.
"""

from __future__ import annotations

import os
import threading
import time
import uuid
from collections import deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import suppress
from typing import Any, TypeAlias

from ._native import Worker

# How many workloads a process keeps, where no one can tell it to forget them.
_KEPT = 8
# How often one task may find a worker without its workload.
_ATTEMPTS = 20
_POLL_SECONDS = 0.1
# Dask spends milliseconds on each call, so short tasks go in groups that take about this long.
_GROUP_SECONDS = 0.2
# A worker that gets a workload stays busy for so long, which leaves the other copies to the other workers.
_BUSY_SECONDS = 0.02

_Done: TypeAlias = tuple[list[bytes], float]

_workers: dict[str, Worker] = {}
_lock = threading.Lock()


def _hold(key: str, workload: bytes) -> Worker:
    worker = _workers.get(key) or Worker(workload)
    with _lock:
        _workers[key] = worker
        for old in list(_workers)[:-_KEPT]:
            del _workers[old]
    return worker


def _load(key: str, workload: bytes) -> None:
    _hold(key, workload)


def _holds(key: str) -> bool:
    return key in _workers


def _forget(keys: set[str]) -> None:
    with _lock:
        for key in keys:
            _workers.pop(key, None)


def _run(key: str, tasks: list[bytes], workload: bytes | None = None) -> _Done | None:
    """The results and the seconds that each took, unless the workload is neither here nor given."""
    start = time.perf_counter()
    worker = _workers.get(key) if workload is None else _hold(key, workload)
    if worker is None:
        return None
    results = [worker.run(task) for task in tasks]
    seconds = time.perf_counter() - start
    if workload is not None:
        time.sleep(max(0.0, _BUSY_SECONDS - seconds))
    return results, seconds / len(tasks)


class Pool:
    """Any executor. It does not say which worker gets a task, so only as many are out as it has workers."""

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self._size: int = (
            getattr(executor, "num_workers", 0) or getattr(executor, "_max_workers", 0) or os.cpu_count() or 1
        )
        self._copies: dict[str, int] = {}

    def spread(self, key: str, workload: bytes, tasks: list[bytes]) -> Iterator[tuple[int, bytes]]:
        waiting = deque((index, False) for index in range(len(tasks)))
        running: dict[Future[_Done | None], int] = {}
        try:
            while waiting or running:
                while waiting and len(running) < self._size:
                    index, missed = waiting.popleft()
                    # A full round of first copies reaches every worker; later, only one that asks needs it.
                    carries = missed or (len(tasks) >= self._size > self._copies.get(key, 0))
                    self._copies[key] = self._copies.get(key, 0) + carries
                    future = self._executor.submit(_run, key, [tasks[index]], workload if carries else None)
                    running[future] = index
                for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                    index = running.pop(future)
                    done = future.result()
                    if done is None:
                        waiting.appendleft((index, True))
                    else:
                        yield from enumerate(done[0], index)
        finally:
            for future in running:
                future.cancel()

    def close(self) -> None:
        _forget(set(self._copies))


class Cluster:
    """A Dask client. Dask reruns the tasks of a worker that dies, and one that joins is sent the workload."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._call = uuid.uuid4().hex
        self._keys: set[str] = set()
        self._size = 1
        self._task_seconds = _GROUP_SECONDS

    def _deliver(self, key: str, workload: bytes) -> None:
        answers = self._client.run(_holds, key, on_error="return")
        self._size = max(1, len(answers))
        for answer in answers.values():
            if isinstance(answer, ImportError):
                raise RuntimeError("a Dask worker cannot import hermith; install it there") from answer
        lacking = [address for address, held in answers.items() if held is False]
        if lacking:
            for answer in self._client.run(_load, key, workload, workers=lacking, on_error="return").values():
                # A worker that has just died is no fault.
                if isinstance(answer, Exception) and not isinstance(answer, OSError):
                    raise answer

    def spread(self, key: str, workload: bytes, tasks: list[bytes]) -> Iterator[tuple[int, bytes]]:
        from distributed import as_completed

        key += self._call
        if key not in self._keys:
            self._keys.add(key)
            self._deliver(key, workload)
            self._task_seconds = _GROUP_SECONDS
        size = max(1, min(int(_GROUP_SECONDS / self._task_seconds), -(-len(tasks) // self._size)))
        groups = {first: tasks[first : first + size] for first in range(0, len(tasks), size)}
        futures = self._client.map(_run, [key] * len(groups), list(groups.values()), pure=False)
        running = {future: (first, 1) for first, future in zip(groups, futures, strict=True)}
        arrivals = as_completed(futures, loop=self._client.loop, with_results=True)
        del futures
        try:
            for future, result in arrivals:
                first, attempt = running.pop(future)
                if isinstance(result, tuple):
                    self._task_seconds = max(result[1], 1e-6)
                    yield from enumerate(result[0], first)
                    continue
                if result is not None or attempt == _ATTEMPTS:
                    raise RuntimeError(
                        "a task was cancelled, or its workload keeps failing to reach the workers"
                    )
                self._deliver(key, workload)
                again = self._client.submit(_run, key, groups[first], pure=False)
                running[again] = first, attempt + 1
                arrivals.add(again)
        finally:
            if running:
                with suppress(Exception):
                    self._client.cancel(list(running))

    def close(self) -> None:
        if self._keys:
            with suppress(Exception):
                self._client.run(_forget, self._keys, on_error="ignore")


def engine(executor: Any) -> Pool | Cluster:
    """The adapter for a user's executor."""
    if hasattr(executor, "scheduler_info") and hasattr(executor, "run"):
        return Cluster(executor)
    if callable(getattr(executor, "submit", None)) and not isinstance(executor, type):
        return Pool(executor)
    raise ValueError(f"executor: expected a Dask client or a concurrent.futures executor, found {executor!r}")
