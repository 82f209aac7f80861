"""Runs the jobs of a batch on a Dask cluster, which passes those of a dead worker to another."""

import os
from concurrent.futures import Future

from tightspan import _core
from tightspan._dask import Client, KilledWorker, require_connection, require_version
from tightspan._jobs import drive
from tightspan.errors import Error, InputError

# Enough waiting jobs to make a cluster grow that adapts to its load.
LEAST_JOBS_SUBMITTED = 64


def run_job(version: str, arguments: list[bytes], job: _core.Job) -> str:
    require_version(version)
    return _core.run_job(arguments, job, _core.Flag())


def _outcome(future: Future[str]) -> str:
    try:
        return future.result()
    except KilledWorker:
        return _core.failure("several workers died while they had this file; is memory short?")
    except Error:
        raise
    except Exception as error:
        # The file is not to blame, so it gets no line.
        raise InputError(f"the cluster failed: {error!r}") from error


def run_jobs(batch: _core.Batch, arguments: list[bytes], client: Client, jobs: int | None) -> None:
    executor = client.get_executor(pure=False)

    def slots() -> int:
        require_connection(client)
        return jobs or max(2 * sum(client.nthreads().values()), LEAST_JOBS_SUBMITTED)

    def submit(job: _core.Job) -> Future[str]:
        future: Future[str] = executor.submit(run_job, _core.version, arguments, job)
        return future

    drive(batch, submit, slots, _outcome)


def run_jobs_at(batch: _core.Batch, arguments: list[bytes], place: str, jobs: int | None) -> None:
    """`place` is the address of a scheduler, or its file."""
    try:
        client = Client(scheduler_file=place) if os.path.isfile(place) else Client(place)
    except (OSError, ValueError, KeyError) as error:
        raise InputError(f"--cluster: cannot reach a Dask scheduler at {place}: {error}") from error
    with client:
        try:
            run_jobs(batch, arguments, client, jobs)
        except OSError as error:
            raise InputError(str(error)) from error
