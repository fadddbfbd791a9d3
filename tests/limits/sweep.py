#!/usr/bin/env python3
"""Runs random commands with numbers at the limits, and demands that each stops when it is told to.

A command gets a short --timeout, or a signal, and a small --memory. Its lateness is measured in
CPU time on one thread, so that a busy machine fails nothing.

usage: tests/limits/sweep.py [COUNT [SEED]]   (after ./run --tests)
"""

import os
import random
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BPDS = Path(__file__).resolve().parents[2] / "build" / "bpds"
SECONDS = 0.4
GRACE_SECONDS = 1
HUNG_SECONDS = 20
MEGABYTES = 200
SIGNALS = [signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU, signal.SIGUSR1]

SIZES = [0, 1, 2, 5, 9, 10, 16, 17, 30, 90, 200, 1000, 30000, 10**5, 10**6, 10**6 + 1, 10**9]
SIZES.append(2 * 10**9)
SMALL = [0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 7, 8, 12, 16, 20, 201, 10000, 2 * 10**9]
CLASSES = ["any"] * 6 + ["and", "xor", "majority", "threshold", "three-table", "table:00010111"]
MODELS = ["", "--adaptive"]
ENGINES = ["auto"] * 8 + ["search", "symmetric", "cadical", "z3"]
CONSTRUCTIONS = ["bit-vector", "square-root", "two-probe-blocks", "sorted-table", "fks", "cube"]
CONSTRUCTIONS += ["expander-greedy", "augmented-partition", "majority-shifts", "five-digits"]

# Its elements come in large classes of twins, on which a search for symmetries can stall.
TWINS = """param k = 49
universe [k, k]
capacity 3
probes 2 adaptive
table A[2 * k], B[k, k]
query (x, y): if A[y] then B[x, y] else A[k - 1 + y]
"""

# Each of these once overran its limits.
KNOWN = [
    "check twins.bpds",
    "solve -n 8 -s 1000000000 -q 201",
    "grid -n 1 -s 100000 -q 4",
    "solve -U 5 -n 1 -s 1000000000 --decoders three-table",
    "solve -U 225 -n 1 -s 10 -q 4",
]


def problem(rng, may_leave_out):
    sizes = {"U": SIZES, "n": SMALL, "s": SIZES, "q": SMALL}
    if may_leave_out and rng.random() < 0.5:
        del sizes[rng.choice("Unsq")]
    words = [f"-{letter} {rng.choice(values)}" for letter, values in sizes.items()]
    return " ".join([*words, rng.choice(MODELS), "--decoders", rng.choice(CLASSES)])


def command(rng):
    engine = f"--engine {rng.choice(ENGINES)}"
    side = rng.choice([2, 7, 30, 99, 1000])
    method = rng.choice(["", "--method plain", "--method orbits", "--method locality"])
    extra = rng.choice(["", "--largest-n", "--all-counterexamples", "--compare"])
    sizes = f"-U {rng.choice(SIZES[1:])} -n {rng.choice(SMALL[1:9])}"
    weighted = [
        (10, f"solve {problem(rng, True)} {engine}"),
        (2, f"solve {problem(rng, True)} --certificate out"),
        (1, f"solve {problem(rng, False)} --count"),
        (1, f"solve {sizes} -s {rng.choice(SIZES)} -q 1 --error {rng.choice(['1/3', 'min'])}"),
        (3, f"grid {problem(rng, True)} {engine}"),
        (1, f"split {problem(rng, False)} --jobs 4 --out jobs"),
        (2, f"check cube --set k={side},n={rng.choice(SMALL)} {method} {extra}"),
        (1, f"check twins.bpds --set k={side} {method} {extra}"),
        (1, f"construct {rng.choice(CONSTRUCTIONS)} {sizes}"),
        (1, f"discover -n {rng.randint(1, 7)} -q {rng.randint(1, 5)} {rng.choice(MODELS)}"),
    ]
    return rng.choices([line for _, line in weighted], [weight for weight, _ in weighted])[0]


def flags_of(name):
    return subprocess.run([BPDS, name, "--help"], capture_output=True, text=True).stdout


def fault_of(line, stop_signal):
    """What went wrong, or None."""
    words = shlex.split(line)
    flags = flags_of(words[0])
    limit = "--total-timeout" if "--total-timeout" in flags else "--timeout"
    if limit not in flags:
        stop_signal = stop_signal or signal.SIGTERM
    for flag, value in [(limit, 0 if stop_signal else SECONDS), ("--threads", 1)]:
        words += [flag, str(value)] if value and flag in flags else []
    if "--memory" in flags:
        words += ["--memory", f"{MEGABYTES}M"]
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as errors:
        (Path(folder) / "twins.bpds").write_text(TWINS)
        child = subprocess.Popen(
            [BPDS, *words], cwd=folder, stdout=subprocess.DEVNULL, stderr=errors
        )
        start = time.monotonic()
        pending = [(SECONDS, stop_signal)] * bool(stop_signal) + [(HUNG_SECONDS, signal.SIGKILL)]
        while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
            if pending and time.monotonic() - start > pending[0][0]:
                os.kill(child.pid, pending.pop(0)[1])
            time.sleep(0.01)
        child.returncode = os.waitstatus_to_exitcode(ended[1])
        errors.seek(0)
        message = errors.read()
    seconds = ended[2].ru_utime + ended[2].ru_stime
    megabytes = ended[2].ru_maxrss // 1024
    if (
        child.returncode in range(4)
        and "internal error" not in message
        and seconds <= SECONDS + GRACE_SECONDS
        and ("--memory" not in flags or megabytes <= 2 * MEGABYTES)
    ):
        return None
    how = f", then {stop_signal.name}" if stop_signal else ""
    return (
        f"bpds {shlex.join(words)}{how}: status {child.returncode}, {seconds:.1f} s, {megabytes} MB"
    )


def main(count=150, seed=0):
    # Under nohup, the commands would inherit that SIGHUP is ignored.
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
    rng = random.Random(seed)
    lines = KNOWN + [command(rng) for _ in range(count)]
    stops = [rng.choice(SIGNALS) if rng.random() < 0.3 else None for _ in lines]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for fault in pool.map(fault_of, lines, stops) if fault]
    print(*faults, f"{len(lines)} commands, {len(faults)} failures", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
