"""The `tightspan` command: the C++ program, with MPXJ and Dask at its service."""

import os
import signal
import sys

from tightspan import _core
from tightspan.errors import Error


def main() -> int:
    arguments = [os.fsencode(word) for word in sys.argv[1:]]

    def on_cluster(batch: _core.Batch, place: str, jobs: int | None) -> str | None:
        """Returns what went wrong, if anything did."""
        try:
            from tightspan._dask_jobs import run_jobs_at

            run_jobs_at(batch, arguments, place, jobs)
        except (Error, ImportError) as error:
            return str(error)
        return None

    # Python's own handler would only note Ctrl-C, for a time after the program has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.run_program(arguments, on_cluster)


if __name__ == "__main__":
    sys.exit(main())
