"""What all work on a Dask cluster needs."""

from tightspan import _core
from tightspan.errors import InputError

try:
    from distributed import Client, KilledWorker
except ImportError as error:
    raise ImportError(
        "a cluster needs Dask: run `pip install '.[dask]'` in tightspan's folder"
    ) from error

__all__ = ["Client", "KilledWorker", "require_connection", "require_version"]


def require_version(version: str) -> None:
    """To be called on a worker, with the client's version."""
    if version != _core.version:
        raise InputError(f"a worker has tightspan {_core.version}, and not {version}")


def require_connection(client: Client) -> None:
    if client.status != "running":
        raise InputError("the connection to the cluster is lost")
