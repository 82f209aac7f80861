"""The table of published results that lies beside the data."""

import csv
from pathlib import Path


def best_known(data: Path) -> dict[str, tuple[int, int]]:
    """The best published bound and schedule of each file, with 0 for none."""
    with (data / "best-known.csv").open() as table:
        return {
            row["instance"]: (_count(row["lower"]), _count(row["upper"]))
            for row in csv.DictReader(table)
        }


def _count(cell: str) -> int:
    return int(cell) if cell.isdigit() else 0
