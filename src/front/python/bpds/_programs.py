"""The commands that pip installs. Each hands its process over to the program in the wheel."""

import os
import signal
import sys
from pathlib import Path


def _run(name: str) -> None:
    # Python ignores these two, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = str(Path(__file__).parent / "bin" / name)
    os.execv(program, [program, *sys.argv[1:]])


def run_bpds() -> None:
    _run("bpds")


def run_bpds_check() -> None:
    _run("bpds-check")
