"""Hands over to the superconv command, which is a program in this folder."""

import os
import pathlib
import signal
import sys

from . import _fonts


def main() -> None:
    # Python ignores this signal, and the command would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.environ.update(_fonts.variables())
    os.execv(pathlib.Path(__file__).with_name("superconv"), ["superconv", *sys.argv[1:]])


if __name__ == "__main__":
    main()
