"""Many files in one resumable run."""

import contextlib
import json
import os
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, Unpack

from tightspan import _core
from tightspan.problem import Path
from tightspan.reading import one_or_many
from tightspan.solving import SearchOptions, native_options

if TYPE_CHECKING:
    from distributed import Client


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return ",".join(value) if isinstance(value, list | tuple) else str(value)


def _write(text: str) -> None:
    # A closed pipe there is no reason to end the batch.
    with contextlib.suppress(OSError):
        if sys.stderr is not None:
            print(text, end="", file=sys.stderr, flush=True)


def batch(
    paths: Path | Iterable[Path],
    log: Path,
    *,
    client: "Client | None" = None,
    jobs: int | None = None,
    shard: tuple[int, int] | None = None,
    command: Literal["solve", "bound"] = "solve",
    best_known: Path | None = None,
    retry_errors: bool = False,
    quiet: bool = False,
    flags: Iterable[str] = (),
    **options: Unpack[SearchOptions],
) -> dict[str, Any]:
    """Solves files and folders as `tightspan batch` does, and returns its JSON summary.

    The log gets one line of JSON for each file. After Ctrl-C or a crash, the same call goes on
    where it ends. The options of `solve` hold for each file, but `threads` is 1 by default.

    client: a Dask client, whose workers need tightspan but not the files. Without one, the files
    are solved on threads of this process. jobs: how many at once.
    shard: `(i, n)` takes every n-th file. best_known: a CSV table to compare with.
    retry_errors: solves the files again whose last line is an error. quiet: shows no progress.
    flags: more of the command's arguments, such as `["--start", "2027-03-01"]`.
    """
    native_options(options)  # It raises for an unknown name or a wrong type.
    changes = options.pop("parameters", None) or {}
    repeatable = bool(options.pop("repeatable", None))
    named = {"output": log, "jobs": jobs, "command": command, "best_known": best_known, **options}
    words = ["batch", *flags]
    for name, value in named.items():
        if value is not None and (text := _text(value)):
            words += [f"--{name.replace('_', '-')}", text]
    words += [f"--set={name}={value}" for name, value in changes.items()]
    words += [f"--shard={shard[0]}/{shard[1]}"] if shard else []
    words += ["--retry-errors"] * retry_errors + ["--quiet"] * quiet + ["--repeatable"] * repeatable
    files: list[Path] = one_or_many(paths)
    arguments = [os.fsencode(word) for word in (*words, "--", *files)]
    # A worker needs the options alone, however many paths there are.
    for_workers = [*arguments[: len(words)], b"."]

    def drive(books: _core.Batch, local_jobs: int) -> None:
        # These modules take time to import, which a single solve is spared.
        if client is None:
            from tightspan._jobs import run_on_threads

            run_on_threads(books, for_workers, local_jobs)
        else:
            from tightspan._dask_jobs import run_jobs

            run_jobs(books, for_workers, client, jobs)

    is_live = sys.stderr is not None and sys.stderr.isatty()
    summary: dict[str, Any] = json.loads(_core.run_batch(arguments, drive, _write, is_live))
    return summary
