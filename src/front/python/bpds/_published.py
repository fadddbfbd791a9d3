"""What the papers have: constructions, bounds and theorems."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _core
from ._calls import Options, Unpack, as_probability, run
from ._checking import Report, report_of
from ._core import Error
from ._results import Result


def constructions() -> tuple[str, ...]:
    """The names that Construction takes."""
    return tuple(_core.construction_names())


class Construction:
    """A published scheme. Its memory can be huge, so it is given as its ranges of ones."""

    def __init__(
        self,
        name: str,
        *,
        universe: int,
        capacity: int,
        parameters: Mapping[str, int] | None = None,
        error: Fraction | float | str | None = None,
        **options: Unpack[Options],
    ) -> None:
        self._request: dict[str, Any] = {
            "name": name,
            "universe": universe,
            "capacity": capacity,
            "parameters": dict(parameters or {}),
            "error": as_probability(error),
            "seed": options.pop("seed", None),
        }
        self._inner: _core.Construction = run(_core.construct, options, **self._request)
        self.name = name
        self.universe = universe
        self.capacity = capacity
        self.space = self._inner.space()
        self.probes = self._inner.probes()
        self.adaptive = self._inner.adaptive()

    def store(self, elements: Iterable[int]) -> tuple[range, ...]:
        """The addresses of the ones, in the memory of this set."""
        runs = run(_core.store_construction, construction=self._inner, elements=set(elements))
        return tuple(range(first, end) for first, end in runs.items())

    def query(self, element: int, memory: Iterable[range], coins: int = 0) -> bool:
        """For a randomized scheme, draw `coins` from 64 random bits."""
        runs: dict[int, int] = {}
        for ones in memory:
            if not isinstance(ones, range) or ones.step != 1:
                raise TypeError(f"memory: expected ranges with step 1, but got {ones!r}")
            if not 0 <= ones.start <= ones.stop <= self.space:
                raise Error(f"memory: {ones} is outside the space of {self.space} bits")
            if ones:
                runs[ones.start] = max(ones.stop, runs.get(ones.start, 0))
        return self._inner.query(element=element, memory=runs, coins=coins)

    def check(self, **options: Unpack[Options]) -> Report:
        """Tries every set, with the storing algorithm of its paper."""
        return report_of(run(_core.check_construction, options, construction=self._inner))

    # A pickle holds the request. The same seed builds the same scheme again.
    def __getstate__(self) -> dict[str, Any]:
        return self._request

    def __setstate__(self, request: dict[str, Any]) -> None:
        Construction.__init__(self, **request)

    def __repr__(self) -> str:
        sizes = f"U = {self.universe}, n = {self.capacity}, s = {self.space}, q = {self.probes}"
        return f"<Construction {self.name}: {sizes}>"


@dataclass(frozen=True, repr=False)
class Bound(Result):
    """`space` is None for an asymptotic result, or one that is too large to evaluate."""

    is_lower: bool
    space: int | None
    is_best: bool
    source: str
    formula: str
    note: str


def bounds(
    *,
    universe: int,
    capacity: int,
    probes: int,
    adaptive: bool = False,
    error: Fraction | float | str | None = None,
    errors: str = "both",
    decoders: str = "any",
) -> tuple[Bound, ...]:
    """The bounds on the space whose hypotheses hold. With `error`, for randomized schemes."""
    listed = run(
        _core.bounds,
        universe=str(operator.index(universe)),
        capacity=str(operator.index(capacity)),
        probes=probes,
        adaptive=adaptive,
        error=as_probability(error),
        errors=errors,
        decoders=decoders,
    )
    return tuple(Bound(**each | {"space": each["space"] and int(each["space"])}) for each in listed)


@dataclass(frozen=True, repr=False)
class Proof(Result):
    """`status` is "proved", "verified-in-range", "vacuous-in-range", "refuted" or "unknown".
    `coq` names the theorem that proves the statement for every size; `prove` does not run Coq."""

    status: str
    statement: str
    range: str
    evidence: str
    cases: int
    coq: str | None

    def __bool__(self) -> bool:
        raise TypeError(f"a check over a range is no proof, so test the status, '{self.status}'")


def claims() -> tuple[str, ...]:
    """The names that `prove` takes."""
    return tuple(_core.claim_names())


def prove(claim: str, **options: Unpack[Options]) -> Proof:
    """Reproduces a theorem, as `bpds prove` does."""
    return Proof(**run(_core.prove, options, claim=claim))
