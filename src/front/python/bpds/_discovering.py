"""The searches for exponents: for linear schemes with a small one, and for lower bounds."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from . import _core
from ._calls import Options, Unpack, run
from ._results import Result


@dataclass(frozen=True, repr=False)
class Discovered(Result):
    """A checked scheme for every size, with about `constant` * U**`exponent` bits.
    `model` is its text, with the parameter k."""

    exponent: Fraction
    constant: int
    theorem: str
    model: str = field(repr=False)


@dataclass(frozen=True)
class Exponent:
    value: Fraction
    source: str


@dataclass(frozen=True, repr=False)
class Discovery(Result):
    """`exhausted` says that nothing within the bounds of the question has a smaller exponent.
    That has no certificate. `published` is the least exponent that we found in the papers."""

    best: Discovered | None
    exhausted: bool
    reason: str
    lower_bound: Exponent
    published: Exponent
    spaces: dict[str, int] = field(repr=False)

    @property
    def exponent(self) -> Fraction | None:
        return None if self.best is None else self.best.exponent

    def __bool__(self) -> bool:
        """Whether a scheme was found."""
        return self.best is not None


@dataclass(frozen=True, repr=False)
class ProvedBound(Result):
    """Every such scheme needs a constant times U**`exponent` bits. The checker has accepted it."""

    exponent: Fraction
    theorem: str


@dataclass(frozen=True, repr=False)
class LowerBoundDiscovery(Result):
    """`scheme` is the least exponent of a scheme that we know, and `published` the best lower
    bound that we found in the papers. If the search is `exhausted`, a better bound may be true."""

    best: ProvedBound
    tight: bool
    scheme: Exponent | None
    published: Exponent
    exhausted: bool
    reason: str

    @property
    def exponent(self) -> Fraction:
        return self.best.exponent


def _exponent(value: str, source: str) -> Exponent:
    return Exponent(Fraction(value), source)


def _proved(bound: dict[str, str]) -> ProvedBound:
    return ProvedBound(Fraction(bound["exponent"]), bound["theorem"])


def _discovered(found: dict[str, Any]) -> Discovered:
    return Discovered(Fraction(found.pop("exponent")), **found)


def discover(
    *,
    capacity: int,
    probes: int,
    adaptive: bool = False,
    decoders: str = "any",
    dimension: int | None = None,
    directions: int | None = None,
    parts: int | None = None,
    on_better: Callable[[Discovered], object] | None = None,
    **options: Unpack[Options],
) -> Discovery:
    """The scheme with the least exponent that is found within `timeout`, or two minutes."""
    result = run(
        _core.discover,
        options,
        None if on_better is None else lambda found: on_better(_discovered(found)),
        capacity=capacity,
        probes=probes,
        adaptive=adaptive,
        decoders=decoders,
        dimension=dimension,
        directions=directions,
        parts=parts,
    )
    for name in ("lower_bound", "published"):
        result[name] = _exponent(*result[name])
    return Discovery(**result | {"best": result["best"] and _discovered(result["best"])})


def discover_lower_bound(
    *,
    capacity: int,
    probes: int,
    adaptive: bool = False,
    decoders: str = "any",
    elements: int | None = None,
    on_better: Callable[[ProvedBound], object] | None = None,
    **options: Unpack[Options],
) -> LowerBoundDiscovery:
    """The largest exponent that is proved within `timeout`, or two minutes."""
    result = run(
        _core.discover_lower_bound,
        options,
        None if on_better is None else lambda bound: on_better(_proved(bound)),
        capacity=capacity,
        probes=probes,
        adaptive=adaptive,
        decoders=decoders,
        elements=elements,
    )
    for name in ("scheme", "published"):
        result[name] = result[name] and _exponent(*result[name])
    return LowerBoundDiscovery(**result | {"best": _proved(result["best"])})
