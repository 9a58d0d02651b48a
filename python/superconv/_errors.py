"""What the package raises and warns."""


class Error(Exception):
    """The base of the package's errors. The message names the cause and, if there is one, the mend."""


class InputError(Error, ValueError):
    """The input is malformed, inconsistent or past a stated limit."""


class Unfinished(Error, RuntimeError):
    """The input is valid, but a proof, a solve or a write could not be completed."""


class Note(UserWarning):
    """A remark on a result, which also stays in its `notes`."""


for _type in (Error, InputError, Unfinished, Note):
    _type.__module__ = "superconv"
