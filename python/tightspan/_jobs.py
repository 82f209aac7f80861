"""Hands the jobs of a batch to an executor, and their outcomes back to the batch."""

from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from tightspan import _core

SECONDS_BETWEEN_UPDATES = 0.2


def drive(
    batch: _core.Batch,
    submit: Callable[[_core.Job], Future[str]],
    slots: Callable[[], int],
    outcome: Callable[[Future[str]], str] = Future.result,
) -> None:
    """Keeps as many jobs submitted as there are slots, until none is left."""
    running: dict[Future[str], _core.Job] = {}
    try:
        while not batch.is_interrupted:
            wanted = slots()
            while len(running) < wanted and (job := batch.next()) is not None:
                running[submit(job)] = job
            if not running:
                return
            for future in wait(running, SECONDS_BETWEEN_UPDATES, FIRST_COMPLETED).done:
                batch.record(running.pop(future), outcome(future))
            batch.show_progress()
    finally:
        for future in running:
            future.cancel()


def run_on_threads(batch: _core.Batch, arguments: list[bytes], jobs: int) -> None:
    stop = _core.Flag()
    with ThreadPoolExecutor(jobs) as pool:
        try:
            drive(batch, lambda job: pool.submit(_core.run_job, arguments, job, stop), lambda: jobs)
        finally:
            stop.set()
