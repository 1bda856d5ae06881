"""Long calls: executors, checkpoints and Ctrl-C. The tests start every worker, on loopback."""

import multiprocessing
import os
import random
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import hermith
import pytest
from distributed import Client, LocalCluster
from hermith import _cluster


def sample(n, bits):
    rng = random.Random(n)
    return [[6 * rng.randint(-(2**bits), 2**bits) for _ in range(n)] for _ in range(n)]


def jobs(**keywords):
    return [
        hermith.det(sample(30, 100), algorithm="wiedemann", **keywords),
        hermith.hermite(sample(30, 40), transform=True, **keywords),
        hermith.smith(sample(8, 2), algorithm="valence", **keywords),
        hermith.smith(sample(4, 2), algorithm="giesbrecht", **keywords),
        hermith.hermite([["x^2+1/3", "7x"], ["x-2", "x^3"]], ring="Q[x]", **keywords),
    ]


class Counting(ThreadPoolExecutor):
    """Counts tasks and copies of the workload, and breaks after `limit` tasks."""

    def __init__(self, limit=None):
        super().__init__(2)
        self.tasks, self.copies, self.limit = 0, 0, limit

    def submit(self, function, key, task, workload):
        if self.tasks == self.limit:
            raise ConnectionError("the cluster is gone")
        self.tasks, self.copies = self.tasks + 1, self.copies + (workload is not None)
        return super().submit(function, key, task, workload)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_process_pools(method):
    expected = jobs()
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context(method)) as pool:
        assert jobs(executor=pool) == expected


def test_a_broken_run_resumes_from_its_checkpoint(tmp_path):
    a, keywords = sample(30, 100), {"algorithm": "wiedemann", "checkpoint": tmp_path / "saved"}
    with Counting() as whole, Counting(limit=20) as broken, Counting() as rest:
        expected = hermith.det(a, algorithm="wiedemann", executor=whole)
        with pytest.raises(ConnectionError, match="is gone"):
            hermith.det(a, executor=broken, **keywords)
        assert hermith.det(a, executor=rest, **keywords) == expected == hermith.det(a)
    assert whole.copies == 2 and whole.tasks > 40 and whole.tasks - 20 <= rest.tasks <= whole.tasks - 18
    with pytest.raises(ValueError, match="made for another input"):
        hermith.det(sample(30, 99), **keywords)


@pytest.fixture
def client():
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(processes=True, **settings) as cluster, Client(cluster, set_as_default=False) as client:
        yield client


def watch(folder, victim=None):
    """In a worker: leaves a line for each workload and each task. The victim dies during its third task."""
    import os
    import signal

    from hermith import _cluster, _native

    class Watched:
        def __init__(self, workload):
            self.worker, self.count = _native.Worker(workload), 0
            self.note("load")

        def note(self, event):
            with open(folder / str(os.getpid()), "a") as log:
                print(event, file=log)

        def run(self, task):
            self.note("task")
            self.count += 1
            if os.getpid() == victim and self.count == 3:
                os.kill(victim, signal.SIGKILL)
            return self.worker.run(task)

    _cluster.Worker = Watched


@pytest.fixture
def by_value():
    """Workers cannot import this file."""
    import sys

    import cloudpickle

    cloudpickle.register_pickle_by_value(sys.modules[__name__])
    yield
    cloudpickle.unregister_pickle_by_value(sys.modules[__name__])


def test_dask_gets_the_matrix_once_and_gives_the_local_answer(client, by_value, tmp_path):
    assert jobs(executor=client) == jobs()
    client.run(watch, tmp_path)
    # This route has many batches.
    assert hermith.smith(sample(5, 2), algorithm="giesbrecht", executor=client) == hermith.smith(sample(5, 2))
    logs = [path.read_text().split() for path in tmp_path.iterdir()]
    assert [log.count("load") for log in logs] == [1, 1] and all(log.count("task") > 10 for log in logs)
    assert not any(client.run(lambda: _cluster._workers).values())


def test_dask_survives_a_killed_worker(client, by_value, tmp_path):
    a, victim = sample(40, 200), min(client.run(os.getpid).values())
    client.run(watch, tmp_path, victim)
    assert hermith.det(a, algorithm="wiedemann", executor=client) == hermith.det(a)
    assert (tmp_path / str(victim)).read_text().split() == ["load", "task", "task", "task"]
    assert victim not in client.run(os.getpid, on_error="ignore").values()


def test_a_worker_that_lost_the_matrix_gets_it_again(client, monkeypatch):
    spread = _cluster.Cluster.spread

    def forgetful(self, *batch):
        self._client.run(_cluster._forget, self._keys)
        return spread(self, *batch)

    monkeypatch.setattr(_cluster.Cluster, "spread", forgetful)
    assert hermith.smith(sample(8, 2), algorithm="valence", executor=client) == hermith.smith(sample(8, 2))


def test_ctrl_c_stops_a_long_call_that_lets_other_threads_run(tmp_path):
    """A Python thread signals once the call, which would take hours, has opened its checkpoint."""
    a, saved, over = sample(300, 3000), tmp_path / "saved", threading.Event()

    def interrupt():
        while not saved.exists() and not over.wait(0.01):
            pass
        if not over.is_set():
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            hermith.det(a, algorithm="wiedemann", checkpoint=saved)
    finally:
        over.set()
        signal.signal(signal.SIGINT, previous)
    assert hermith.det([[2]]) == 2
