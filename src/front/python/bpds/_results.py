"""What all results share: a short repr, and a truth value that `unknown` does not have."""

from dataclasses import dataclass, fields
from typing import Literal

from ._core import Error

Verdict = Literal["exists", "impossible", "unknown"]
Parameter = Literal["universe", "capacity", "space", "probes"]


class Undecided(Error):
    """A result whose verdict is unknown was used as true or false."""


@dataclass(frozen=True, repr=False)
class Result:
    def __repr__(self) -> str:
        """Leaves out the fields that are empty."""
        shown = (
            f"{field.name}={value!r}"
            for field in fields(self)
            if field.repr and (value := getattr(self, field.name)) not in (None, "", (), {})
        )
        return f"{type(self).__name__}({', '.join(shown)})"


def truth(outcome: str, wanted: str, reason: str = "") -> bool:
    if outcome == "unknown":
        raise Undecided("unknown is neither true nor false" + (f": {reason}" if reason else ""))
    return outcome == wanted


@dataclass(frozen=True, repr=False)
class Decided(Result):
    verdict: Verdict
    reason: str

    def __bool__(self) -> bool:
        """True for "exists" and false for "impossible". Raises Undecided for "unknown"."""
        return truth(self.verdict, "exists", self.reason)
