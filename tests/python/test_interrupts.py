"""A call that would take days must end when it is told to. The deadlines only catch a hang."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import bpds
import pytest

HARD = {"universe": 20, "capacity": 2, "space": 14, "probes": 2, "adaptive": True}
EASY = {"universe": 5, "capacity": 1, "space": 3, "probes": 2}
PREAMBLE = f"""
import bpds, os, sys, threading
HARD, EASY = {HARD}, {EASY}
"""


def python(script):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-u", "-c", PREAMBLE + script], **pipes)


def outcome(child):
    try:
        return *child.communicate(timeout=120), child.returncode
    finally:
        child.kill()


@pytest.mark.parametrize("engine", ["auto", "search", "cadical", "z3"])
def test_ctrl_c_leaves_the_interpreter_usable(engine):
    child = python(f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    bpds.solve(**HARD, engine="{engine}", progress=lambda now: print("running"))
except KeyboardInterrupt:
    print(bpds.solve(**EASY).verdict)
""")
    assert child.stdout.readline() == "running\n"
    child.send_signal(signal.SIGINT)
    out, err, status = outcome(child)
    assert (out.split()[-1], err, status) == ("exists", "", 0)


@pytest.mark.parametrize("engine", ["search", "cadical", "z3"])
def test_the_interpreter_exits_under_a_running_solver(engine):
    child = python(f"""
running = threading.Event()
keywords = HARD | {{"engine": "{engine}", "progress": lambda now: running.set()}}
threading.Thread(target=bpds.solve, kwargs=keywords, daemon=True).start()
running.wait()
sys.exit(7)
""")
    assert outcome(child) == ("", "", 7)


def test_a_forked_child_can_call_and_exit():
    child = python("""
bpds.solve(**EASY)
if os.fork() == 0:
    sys.exit(bpds.solve(**EASY).verdict != "exists")
print(os.wait()[1])
""")
    out, _, status = outcome(child)
    assert (out, status) == ("0\n", 0)


def test_other_threads_run_and_a_callback_can_end_the_call():
    running, answered = threading.Event(), threading.Event()

    def progress(now):
        assert isinstance(now, bpds.Progress) and now.seconds >= 0
        running.set()
        if answered.is_set():
            raise LookupError("enough")

    with ThreadPoolExecutor() as pool:
        hard = pool.submit(bpds.solve, **HARD, progress=progress, timeout=120)
        assert running.wait(120)
        assert bpds.solve(**EASY)
        answered.set()
        with pytest.raises(LookupError, match="enough"):
            hard.result()


@pytest.mark.parametrize("engine", ["cadical", "z3"])
def test_a_running_solver_holds_up_no_other_thread_and_no_forked_child(engine):
    child = python(f"""
import signal, warnings
warnings.simplefilter("ignore", DeprecationWarning)
running = threading.Event()
def progress(now):
    if now.seconds > 1:
        running.set()
keywords = HARD | {{"engine": "{engine}", "progress": progress}}
threading.Thread(target=bpds.solve, kwargs=keywords, daemon=True).start()
running.wait()
print(bpds.check(matrix=[[1, 0], [0, 1]]).status)
if os.fork() == 0:
    signal.alarm(100)
    sys.exit(not bpds.check(matrix=[[1, 0], [0, 1]]))
print(os.wait()[1])
""")
    assert outcome(child) == ("valid\n0\n", "", 0)
