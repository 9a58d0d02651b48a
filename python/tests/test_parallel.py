"""Threads, processes and Ctrl-C."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import superconv


def at_degree(degree):
    return superconv.points(pattern="regular", degree=degree)


def check_sweep(results):
    assert [row for result in results for row in result.rows] == at_degree(range(1, 7)).rows


def test_threads_take_turns():
    with ThreadPoolExecutor(3) as pool:
        check_sweep(pool.map(at_degree, range(1, 7)))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_a_sweep_in_processes(start, monkeypatch):
    monkeypatch.syspath_prepend(os.path.dirname(__file__))
    with multiprocessing.get_context(start).Pool(2) as pool:
        check_sweep(pool.map(at_degree, range(1, 7)))


def test_a_sweep_on_a_dask_cluster():
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, silence_logs=50
    )
    with cluster, distributed.Client(cluster) as client:
        check_sweep(
            client.gather([client.submit(superconv.points, pattern="regular", degree=n) for n in range(1, 7)])
        )


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_ends_a_call(jobs):
    """The timer's thread can only run if the call has released the interpreter's lock."""
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            # Hours of work.
            superconv.points(
                pattern="criss-cross", degree=range(30, 49), element="all", digits=100_000, jobs=jobs
            )
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)
    assert at_degree(1).exact == [(0, -1)]
