from collections.abc import Callable, Iterator
from typing import Any

from ._inputs import Packed

VERSION: str
FORMAT_VERSION: int

def run(
    arguments: list[str],
    matrices: list[Packed],
    lists: list[list[int]] | str | None,
    saved: str | None,
    spread: Callable[[str, bytes, list[bytes]], Iterator[tuple[int, bytes]]] | None,
) -> dict[str, Any]: ...
def decimal(n: int) -> str: ...

class Worker:
    def __init__(self, workload: bytes) -> None: ...
    def run(self, task: bytes) -> bytes: ...
