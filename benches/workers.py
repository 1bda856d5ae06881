"""One Dask worker against two, each with one thread: `python benches/workers.py`."""

import random
import time
from collections.abc import Callable
from typing import Any

import hermith
from distributed import Client, LocalCluster


def jobs() -> dict[str, Callable[..., Any]]:
    rng = random.Random(1)

    def sparse(n: int) -> list[list[int]]:
        return [[rng.randint(1, 9) * (i == j or rng.random() < 4 / n) for j in range(n)] for i in range(n)]

    large, small = sparse(250), sparse(16)
    powers = [[pow(i, j, 701) for j in range(701)] for i in range(701)]
    uniform = [[rng.randint(-128, 127) for _ in range(1000)] for _ in range(1000)]
    polynomials = [
        ["+".join(f"({rng.randint(-9, 9)})*x^{k}" for k in range(4)) for _ in range(16)] for _ in range(16)
    ]
    return {
        "`det`, `wiedemann`, sparse 250×250": lambda **k: hermith.det(large, algorithm="wiedemann", **k),
        "`smith`, `giesbrecht`, sparse 16×16": lambda **k: hermith.smith(small, algorithm="giesbrecht", **k),
        "`hermite` over Q[x], 16×16 of degree 3": lambda **k: hermith.hermite(polynomials, ring="Q[x]", **k),
        "`smith`, `jaeger 701`": lambda **k: hermith.smith(powers, **k),
        "`smith`, `uniform 1000 1000 8`": lambda **k: hermith.smith(uniform, **k),
    }


def main() -> None:
    print("| Job | No executor | 1 worker | 2 workers | Gain |\n|---|---|---|---|---|")
    clusters = [
        LocalCluster(n_workers=n, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
        for n in (1, 2)
    ]
    clients = [Client(cluster, set_as_default=False) for cluster in clusters]
    for client in clients:
        hermith.det([[1]], algorithm="wiedemann", executor=client)
    for name, job in jobs().items():
        seconds = []
        answers = []
        for executor in [None, *clients]:
            start = time.perf_counter()
            answers.append(job(executor=executor, threads=1))
            seconds.append(time.perf_counter() - start)
        if answers != answers[:1] * 3:
            raise SystemExit(f"the answers differ: {name}")
        print(
            f"| {name} |", *(f"{s:.2f} |" for s in seconds), f"{seconds[1] / seconds[2]:.2f}× |", flush=True
        )
    for part in [*clients, *clusters]:
        part.close()


if __name__ == "__main__":
    main()
