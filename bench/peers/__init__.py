"""The solvers that `race.py` runs beside ours. Each module's `solve` takes a problem and limits."""
