"""Starts a call of the library and waits for it.

The call runs on a thread that never needs the GIL. This side sleeps between looks at it, so other
threads run, Ctrl-C arrives, and callbacks run on the caller's own thread.
"""

import math
import os
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypedDict

from . import _core

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack
else:

    class Unpack:
        """Lets Python 3.10 evaluate the annotations without typing_extensions."""

        def __class_getitem__(cls, keywords: type) -> object:
            return Any


StrPath = str | os.PathLike[str]

_PAUSE_SECONDS = (0.0001, 0.02)
# A solver that takes longer to stop is left to end alone.
_STOP_SECONDS = 0.5


@dataclass(frozen=True)
class Progress:
    """The stage of a call, the seconds spent in it, and an estimate of the share that is done."""

    stage: str
    seconds: float
    done: float | None


class Options(TypedDict, total=False):
    """The keywords that every long call takes."""

    timeout: float | None
    megabytes: int | None
    threads: int | None
    seed: int | None
    engine: str | None
    certificate: StrPath | None
    checkpoint: StrPath | None
    stream_check: bool
    disable: str | Iterable[str] | None
    given: StrPath | Iterable[StrPath] | None
    progress: Callable[[Progress], object] | None


def as_seconds(value: float | None) -> float | None:
    return None if value is None else float(value)


def as_probability(value: Fraction | float | str | None) -> str | None:
    """A float means the simple fraction that rounds to it, or else its printed decimal."""
    # NumPy's shorter floats round sooner, and are no instances of float.
    is_numpy = getattr(getattr(value, "dtype", None), "kind", "") == "f"
    if (
        value is None
        or not (is_numpy or isinstance(value, float))
        or not math.isfinite(float(value))
    ):
        return None if value is None else str(value)
    rounded: Any = type(value) if is_numpy else float
    simple = (Fraction(float(value)).limit_denominator(10**digits) for digits in range(1, 7))
    return str(next((each for each in simple if rounded(each) == value), Fraction(str(value))))


def _as_list(value: StrPath | Iterable[StrPath] | None) -> list[StrPath] | None:
    if value is None:
        return None
    return [value] if isinstance(value, str | os.PathLike) else list(value)


def _keywords(options: Options) -> dict[str, object]:
    for name in options:
        if name not in Options.__annotations__:
            raise TypeError(f"unexpected keyword argument '{name}'")
    return {
        **options,
        "timeout": as_seconds(options.get("timeout")),
        "disable": _as_list(options.get("disable")),
        "given": _as_list(options.get("given")),
    }


def _stop(call: _core.Call) -> None:
    call.stop()
    deadline = time.monotonic() + _STOP_SECONDS
    while not call.is_done() and time.monotonic() < deadline:
        time.sleep(0.005)


def run(
    function: Callable[..., _core.Call],
    options: Options | None = None,
    on_found: Callable[[dict[str, Any]], object] | None = None,
    /,
    **arguments: object,
) -> Any:
    """The call's result. An exception on this side, such as KeyboardInterrupt, stops the call."""
    options = options or {}
    progress = options.get("progress")
    least, most = _PAUSE_SECONDS
    began = time.monotonic()
    call = function(**arguments, **_keywords(options))
    try:
        is_done = False
        while not is_done:
            time.sleep(min(least + (time.monotonic() - began) / 20, most))
            is_done = call.is_done()
            for is_progress, event in call.take_events():
                if is_progress and progress is not None:
                    progress(Progress(**event))
                elif not is_progress and on_found is not None:
                    on_found(event)
    except BaseException:
        _stop(call)
        raise
    return call.take_result()
