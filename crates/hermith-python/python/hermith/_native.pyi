from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ._inputs import Packed

VERSION: str
FORMAT_VERSION: int

def run(
    job: str,
    operands: Sequence[Packed | tuple[str, str | list[list[int]]]],
    keywords: dict[str, Any],
    symbol: Any,
    spread: Callable[[str, bytes, list[bytes]], Iterator[tuple[int, bytes]]] | None,
) -> dict[str, Any]: ...
def run_plain(
    job: str, matrices: tuple[Any, ...], options: dict[str, Any], keywords: Any
) -> dict[str, Any] | None: ...
def run_many(
    job: str,
    matrices: bytes | list[Any],
    layout: tuple[int, ...] | Callable[[int], tuple[tuple[int, int], list[Any]]],
    keywords: dict[str, Any],
) -> list[tuple[tuple[int, int], bytearray, list[tuple[int, int]]]]: ...
def decimal(n: int) -> str: ...
def caveat(error_bound: float, seed: int) -> str: ...

class Worker:
    def __init__(self, workload: bytes) -> None: ...
    def run(self, task: bytes) -> bytes: ...
