"""The table and the plot of a race, from its runs."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, geometric_mean

# A proof that takes a peer less than this says more about start-up than about search.
LEAST_SECONDS_TO_COMPARE = 0.1
TITLES = [
    "Set",
    "Files",
    "Proven",
    "No schedule",
    "Gap, %",
    "Excess, %",
    "Shortfall, %",
    "Proofs faster by",
    "Open gap, as a share",
    "No worse in both",
]


@dataclass
class Run:
    file: str
    solver: str
    status: str
    seconds: float = 0
    objective: int | None = None
    bound: int | None = None
    # Why the solver cannot take the file, if its status is "unsupported".
    obstacle: str = ""

    def is_proven(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def gap(self) -> float:
        if self.objective is None or self.bound is None:
            return 0 if self.is_proven() else 1
        return (self.objective - self.bound) / max(abs(self.objective), abs(self.bound), 1)

    def is_no_worse_than(self, other: "Run") -> bool:
        """Whether both its schedule and its gap are at least as good."""
        if self.objective is None:
            return other.objective is None and self.gap() <= other.gap()
        if other.objective is None:
            return True
        return self.objective <= other.objective and self.gap() <= other.gap()


def disagreement(runs: list[Run]) -> str | None:
    """What cannot be true of one file. Every schedule has passed the checker by now."""
    for found in runs:
        for proof in runs:
            if found.objective is None:
                continue
            if proof.status == "infeasible" or (
                proof.bound is not None and proof.bound > found.objective
            ):
                return f"{found.file}: {found.solver} beats the proof of {proof.solver}"
    return None


def best_peer(runs: list[Run]) -> Run:
    """The fastest proof, or else the schedule with the smallest gap, or else a peer that ran."""
    return min(
        runs,
        key=lambda run: (
            not run.is_proven(),
            run.objective is None,
            run.status == "unsupported",
            run.gap(),
            run.seconds,
        ),
    )


def obstacles(runs: list[Run]) -> list[str]:
    """A sentence for each peer and set in which the peer could not take some files."""
    counts = Counter(
        (run.solver, run.file.split("/")[0], run.obstacle)
        for run in runs
        if run.status == "unsupported"
    )
    return [
        f"{solver} did not run on {count} of the files of {folder}: {obstacle or 'unsupported'}."
        for (solver, folder, obstacle), count in counts.items()
    ]


def _percent(shares: list[float]) -> str:
    return f"{100 * fmean(shares):.2f}" if shares else "none"


def _measures(runs: list[Run], known: dict[str, tuple[int, int]]) -> list[str]:
    rated = [(run, *known.get(run.file, (0, 0))) for run in runs]
    return [
        str(sum(run.is_proven() for run in runs)),
        str(sum(run.objective is None and not run.is_proven() for run in runs)),
        _percent([run.gap() for run in runs if run.objective is not None]),
        _percent([run.objective / upper - 1 for run, _, upper in rated if run.objective and upper]),
        _percent([1 - run.bound / lower for run, lower, _ in rated if run.bound and lower]),
    ]


def table_row(
    name: str, pairs: list[tuple[Run, Run]], known: dict[str, tuple[int, int]]
) -> list[str]:
    """`pairs` holds our run and the best peer's for each file. A cell gives ours first."""
    ours, theirs = (_measures([pair[side] for pair in pairs], known) for side in (0, 1))
    ratios = [
        peer.seconds / max(us.seconds, 0.001)
        for us, peer in pairs
        if us.is_proven() and peer.is_proven() and peer.seconds > LEAST_SECONDS_TO_COMPARE
    ]
    left = [(us.gap(), peer.gap()) for us, peer in pairs if peer.status == "feasible"]
    their_gap = sum(gaps[1] for gaps in left)
    no_worse = [us.is_no_worse_than(peer) for us, peer in pairs if peer.status != "unsupported"]
    return [
        name,
        str(len(pairs)),
        *(f"{us} / {peer}" for us, peer in zip(ours, theirs, strict=True)),
        f"{geometric_mean(ratios):.1f} ({len(ratios)})" if ratios else "",
        f"{sum(gaps[0] for gaps in left) / their_gap:.2f} ({len(left)})" if their_gap else "",
        f"{sum(no_worse)} of {len(no_worse)}",
    ]


def plot(lines: dict[str, list[Run]], time_limit: float, path: Path) -> None:
    """Files proven against time, with a line for each name."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for name, runs in lines.items():
        times = sorted(min(max(run.seconds, 0.001), time_limit) for run in runs if run.is_proven())
        axes.step(
            [0.001, *times, time_limit],
            [*range(len(times) + 1), len(times)],
            where="post",
            label=name,
        )
    files = max(len(runs) for runs in lines.values())
    axes.set(xscale="log", xlabel="Seconds", ylabel=f"Files proven, of {files}", ylim=(0, None))
    axes.legend()
    figure.savefig(path, dpi=110)
