#!/usr/bin/env python3
"""Runs tightspan and its peers on the same files, one after another, with the same limits.

It installs the peers from PyPI into the output folder, and writes there a log of the runs, a table
and a plot. After an interruption, the same command goes on where the log ends.
"""

import argparse
import importlib
import json
import os
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from best_known import best_known
from peers.problem import Problem, UnsupportedError
from race_report import TITLES, Run, best_peer, disagreement, obstacles, plot, table_row
from runner import Runner, sample

US = "tightspan"
PEERS = {"cp-sat": "cp_sat", "pyjobshop": "job_shop", "cp-optimizer": "cp_optimizer"}
# Where the names allow it, the patterns leave out the files on which the settings were tuned.
SETS = [
    *(f"{folder}/*_2.sm" for folder in ("j60", "j90", "j120")),
    "rg300/*[13579]1.rcp",
    "cv/*",
    "pack_d/*",
    *(f"{folder}/*_2.mm" for folder in ("mm30", "mmlib50", "mmlib100", "mmlibplus")),
    "mista/B-*.txt",
    "mplib/*",
    "flexible/*",
    "ubo100/*",
    *(f"{folder}/*" for folder in ("mspsp", "mslib", "storage", "jobshop", "fjsp")),
    "setups/sdst*",
]


def enter_environment(folder: Path) -> None:
    """Starts this script again in an environment that has the peers, unless it is in that one."""
    if Path(sys.prefix).resolve() == folder.resolve():
        return
    python = folder / "bin/python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    requirements = Path(__file__).with_name("race-requirements.txt")
    install = ["install", "--quiet", "--disable-pip-version-check", "-r", str(requirements)]
    subprocess.run([python, "-m", "pip", *install], check=True)
    os.execv(python, [str(python), *sys.argv])


class Race:
    def __init__(self, options: argparse.Namespace) -> None:
        self.data: Path = options.data
        self.threads: int = options.threads
        self.runner = Runner(options.program, options.time_limit)
        self.folder: Path = options.output
        # Runs under other limits do not count as done.
        self.log = self.folder / f"runs-{options.time_limit:g}s-{options.threads}t.jsonl"
        text = self.log.read_text() if self.log.exists() else ""
        whole_lines = text[: text.rfind("\n") + 1]
        if whole_lines != text:
            os.truncate(self.log, len(whole_lines))
        runs = (Run(**json.loads(line)) for line in whole_lines.splitlines())
        self.done = {(run.file, run.solver): run for run in runs}

    def run(self, file: str, solver: str) -> Run:
        if (file, solver) not in self.done:
            run = (
                self._run_ours(file, solver)
                if solver.startswith(US)
                else self._run_peer(file, solver)
            )
            with self.log.open("a") as log:
                log.write(json.dumps(asdict(run)) + "\n")
            print(*asdict(run).values(), file=sys.stderr)
            self.done[file, solver] = run
        return self.done[file, solver]

    def _run_ours(self, file: str, solver: str) -> Run:
        threads = self.threads if solver == US else 1
        result = self.runner.result("solve", self.data / file, "--threads", threads)
        return Run(
            file,
            solver,
            result["status"],
            result["seconds"],
            result.get("objective"),
            result.get("bound"),
        )

    def _run_peer(self, file: str, solver: str) -> Run:
        try:
            problem = Problem(self.runner.output("convert", self.data / file))
            peer = importlib.import_module(f"peers.{PEERS[solver]}")
            answer = peer.solve(problem, self.runner.time_limit, self.threads)
        except UnsupportedError as error:
            return Run(file, solver, "unsupported", obstacle=str(error))
        run = Run(file, solver, answer.status, round(answer.seconds, 4), bound=answer.bound)
        if answer.placements or answer.status == "optimal":
            claim = {"status": "feasible", "schedule": problem.schedule(answer)}
            # The checker takes an empty list for a schedule only if its value is given.
            value = {} if answer.placements else {"objective": answer.bound}
            result = self.folder / "schedule.json"
            result.write_text(json.dumps({**claim, **value}))
            verdict = self.runner.output("check", self.data / file, result, "--json")
            if not verdict["passed"]:
                raise SystemExit(
                    f"{file}: the schedule of {solver} fails: {verdict['violations'][0]}"
                )
            run.objective = verdict["objective"]
        return run


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds the sets, and perhaps best-known.csv")
    parser.add_argument("sets", nargs="*", default=SETS, help="patterns such as 'j60/*_2.sm'")
    parser.add_argument("--program", type=Path, default=Path("build/tightspan"))
    parser.add_argument("--output", type=Path, default=Path("build-race"))
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--most", type=int, help="take so many files of each set, evenly spaced")
    parser.add_argument(
        "--peer", action="append", choices=PEERS, help="may be repeated (default: all)"
    )
    parser.add_argument(
        "--one-thread",
        action="store_true",
        help="give tightspan one thread, whatever the peers get",
    )
    return parser.parse_intermixed_args()


def main() -> None:
    options = parse_options()
    samples = {pattern: sample(options.data, pattern, options.most) for pattern in options.sets}
    enter_environment(options.output / "peers")
    race = Race(options)
    known = best_known(options.data) if (options.data / "best-known.csv").exists() else {}
    us, peers = f"{US}, 1 thread" if options.one_thread else US, options.peer or list(PEERS)
    lines: dict[str, list[Run]] = {name: [] for name in (us, "best peer", *peers)}
    rows, faults = [TITLES, ["---"] * len(TITLES)], []
    for pattern, files in samples.items():
        for file in files:
            runs = [race.run(file, solver) for solver in (us, *peers)]
            for run in runs:
                lines[run.solver].append(run)
            lines["best peer"].append(best_peer(runs[1:]))
            if fault := disagreement(runs):
                faults.append(fault)
        pairs = list(zip(lines[us], lines["best peer"], strict=True))
        rows.append(table_row(pattern.split("/")[0], pairs[-len(files) :], known))
    rows.append(table_row("All", pairs, known))
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    if notes := obstacles([run for peer in peers for run in lines[peer]]):
        table += "\n" + "".join(f"- {note}\n" for note in notes)
    (options.output / "table.md").write_text(table)
    plot(lines, options.time_limit, options.output / "proven.png")
    print(table, end="")
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
