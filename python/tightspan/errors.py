"""The exceptions. Their messages are those of the command line."""


class Error(Exception):
    """The base of all that tightspan raises on purpose."""


class InputError(Error, ValueError):
    """A file, a problem or an option cannot be used as given."""


class OutputError(Error, OSError):
    """A file could not be written. Whatever stood at its path is unchanged."""


class InternalError(Error, RuntimeError):
    """One of the solver's checks on itself failed. This is always a fault in tightspan."""
