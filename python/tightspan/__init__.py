"""A solver for resource-constrained project scheduling.

>>> import tightspan
>>> result = tightspan.solve(tightspan.generate(20), time_limit=5)
>>> result.status
'optimal'
"""

from tightspan import _core
from tightspan.batches import batch
from tightspan.errors import Error, InputError, InternalError, OutputError
from tightspan.parts import Activity, Calendar, Group, Link, Mode, Project, Resource
from tightspan.problem import Plan, Problem
from tightspan.reading import generate, read
from tightspan.result import Progress, Result, Scheduled, Verdict
from tightspan.solving import Options, SearchOptions, bound, check, export, solve

__version__: str = _core.version

__all__ = [
    "Activity",
    "Calendar",
    "Error",
    "Group",
    "InputError",
    "InternalError",
    "Link",
    "Mode",
    "Options",
    "OutputError",
    "Plan",
    "Problem",
    "Progress",
    "Project",
    "Resource",
    "Result",
    "Scheduled",
    "SearchOptions",
    "Verdict",
    "batch",
    "bound",
    "check",
    "export",
    "generate",
    "read",
    "solve",
]
