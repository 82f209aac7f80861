"""A solver for resource-constrained project scheduling.

>>> import tightspan
>>> result = tightspan.solve(tightspan.generate(20), time_limit=5)
>>> result.status
'optimal'
"""

from tightspan import _core
from tightspan.batches import batch
from tightspan.errors import Error, InputError, InternalError, OutputError
from tightspan.parts import (
    Activity,
    Calendar,
    ExtraCapacity,
    Link,
    Mode,
    Need,
    Project,
    Resource,
    SameOrder,
    SelectionGroup,
    Splitting,
    Store,
    Term,
)
from tightspan.problem import Plan, Problem
from tightspan.reading import generate, read
from tightspan.result import Piece, Progress, Result, ScheduledActivity, TeamMember, Verdict
from tightspan.solving import (
    Parameter,
    SearchOptions,
    SolveOptions,
    bound,
    check,
    export,
    parameters,
    solve,
)

__version__: str = _core.version

__all__ = [
    "Activity",
    "Calendar",
    "Error",
    "ExtraCapacity",
    "InputError",
    "InternalError",
    "Link",
    "Mode",
    "Need",
    "OutputError",
    "Parameter",
    "Piece",
    "Plan",
    "Problem",
    "Progress",
    "Project",
    "Resource",
    "Result",
    "SameOrder",
    "ScheduledActivity",
    "SearchOptions",
    "SelectionGroup",
    "SolveOptions",
    "Splitting",
    "Store",
    "TeamMember",
    "Term",
    "Verdict",
    "batch",
    "bound",
    "check",
    "export",
    "generate",
    "parameters",
    "read",
    "solve",
]
