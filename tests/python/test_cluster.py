"""A real Dask cluster of worker processes on the loopback interface."""

import json
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import tightspan
from distributed import Client, LocalCluster
from program import PATIENCE, ROOT, logged, run, wait_until
from tightspan import cluster


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """The workers stand in an empty folder, where the tests' relative paths lead nowhere."""
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as workers, Client(workers) as client:
        client.run(os.chdir, tmp_path_factory.mktemp("elsewhere"))
        yield client


def kill_a_busy_worker(client):
    processes = client.run(os.getpid)
    busy = []

    def find():
        busy[:] = [worker for worker, tasks in client.call_stack().items() if tasks]
        return busy

    wait_until(find)
    os.kill(processes[busy[0]], signal.SIGKILL)
    return processes[busy[0]]


def test_the_command_writes_the_same_log_as_without_a_cluster(folder, client):
    for name in ("sheds.txt", "shed.mm"):
        shutil.copy(ROOT / "tests/samples" / name, "set/easy")
    with open("set/easy/bad.sm", "w") as file:
        file.write("nonsense")
    arguments = ["batch", "set/easy", "-o", "log.jsonl", "--cluster", client.scheduler.address]
    done = subprocess.run([sys.executable, "-m", "tightspan", *arguments], timeout=PATIENCE)
    assert done.returncode == run("batch", "set/easy", "-o", "local.jsonl").returncode == 2
    ours, local = (
        {line["file"]: {**line, "seconds": 0} for line in logged(name)}
        for name in ("log.jsonl", "local.jsonl")
    )
    assert len(ours) == 11
    assert ours == local


def test_a_cluster_finds_the_optimum_or_the_conflict(client):
    for seed, variant in enumerate(["plain", "multi-mode", "multi-project", "flexible", "lags"]):
        problem = tightspan.generate(14, variants=variant, seed=seed)
        result = cluster.solve(problem, client)
        assert (result.status, result.objective) == ("optimal", tightspan.solve(problem).objective)
        assert tightspan.check(problem, result)
    problem = tightspan.generate(14, seed=1)
    deadline = tightspan.solve(problem).objective - 1
    for activity in problem.activities:
        activity.deadline = deadline
    assert cluster.solve(problem, client).status == "infeasible"


def test_a_round_starts_from_the_best_schedule_and_bound(hard_problem):
    problem = tightspan.read(hard_problem)
    best = json.loads(tightspan.solve(problem, time_limit=0.5).to_json())
    best["bound"] += 1
    arguments = tightspan.__version__, problem.to_json(), json.dumps(best), 0, 1, 0
    result = json.loads(cluster._search(*arguments))
    assert result["objective"] <= best["objective"]
    assert result["bound"] == best["bound"]


def test_a_batch_loses_nothing_when_a_worker_is_killed(folder, client):
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(tightspan.batch, folder, "log.jsonl", client=client, time_limit=1.5)
        wait_until(logged)
        killed = kill_a_busy_worker(client)
        assert len(logged()) < 12
        summary = running.result(PATIENCE)
    assert killed not in client.run(os.getpid).values()
    assert (summary["files"], summary["errors"], summary["left"]) == (12, 0, 0)
    assert len({line["file"] for line in logged()}) == len(logged()) == 12
    assert all(tightspan.check(line["file"], line) for line in logged())


def test_one_problem_improves_although_a_worker_is_killed(hard_problem, client):
    client.wait_for_workers(2, timeout=PATIENCE)
    problem, seen = tightspan.read(hard_problem), []

    def has_improved(progress):
        if not seen:
            kill_a_busy_worker(client)
        seen.append(progress.objective)
        return seen[-1] < seen[0]

    result = cluster.solve(problem, client, time_limit=PATIENCE, on_progress=has_improved)
    assert result.objective < seen[0]
    assert tightspan.check(problem, result)
