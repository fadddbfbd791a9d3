"""Deciding a problem, finding a best value, and counting schemes."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from . import _core
from ._calls import Options, Unpack, as_probability, run
from ._results import Decided, Parameter
from ._schemes import Problem, RandomizedScheme, Scheme, randomized_scheme, unflatten, with_scheme


@dataclass(frozen=True, repr=False)
class Answer(Decided):
    """`checked` says whether the checker has accepted the scheme or the refutation."""

    engine: str
    checked: bool
    scheme: Scheme | None
    derivation: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class Optimum(Decided):
    """The best value is proved to lie from `lower` to `upper`. None means no bound."""

    lower: int | None
    upper: int | None
    scheme: Scheme | None


@dataclass(frozen=True, repr=False)
class Count(Decided):
    """One scheme of each kind, if the count is complete. `at_least` kinds were met."""

    at_least: int
    schemes: tuple[Scheme, ...] = field(repr=False)


@dataclass(frozen=True, repr=False)
class RandomizedAnswer(Decided):
    """`checked` is false if any part of the verdict rests on Z3 alone."""

    checked: bool
    scheme: RandomizedScheme | None


def solve(
    *,
    universe: int,
    capacity: int,
    space: int,
    probes: int,
    adaptive: bool = False,
    decoders: str = "any",
    **options: Unpack[Options],
) -> Answer:
    """Finds a scheme, or proves that there is none."""
    problem = Problem(universe, capacity, space, probes, adaptive, decoders)
    return Answer(**with_scheme(run(_core.solve, options, **vars(problem))))


def optimise(
    parameter: Parameter,
    *,
    universe: int | None = None,
    capacity: int | None = None,
    space: int | None = None,
    probes: int | None = None,
    adaptive: bool = False,
    decoders: str = "any",
    **options: Unpack[Options],
) -> Optimum:
    """The largest "universe" or "capacity", or the least "space" or "probes"."""
    sizes = {"universe": universe, "capacity": capacity, "space": space, "probes": probes}
    if [name for name, size in sizes.items() if size is None] != [parameter]:
        raise TypeError(
            f"optimise takes the name of one of {', '.join(sizes)}, and the other three"
        )
    question = {"parameter": parameter, "adaptive": adaptive, "decoders": decoders}
    return Optimum(**with_scheme(run(_core.optimise, options, **sizes, **question)))


def count(
    *,
    universe: int,
    capacity: int,
    space: int,
    probes: int,
    adaptive: bool = False,
    decoders: str = "any",
    **options: Unpack[Options],
) -> Count:
    """The schemes up to symmetry. That none is missing rests on the search, unchecked."""
    problem = Problem(universe, capacity, space, probes, adaptive, decoders)
    counted = run(_core.count, options, **vars(problem))
    schemes = tuple(Scheme(problem, map(unflatten, queries)) for queries in counted["schemes"])
    return Count(**counted | {"schemes": schemes})


def solve_randomized(
    *,
    universe: int,
    capacity: int,
    space: int,
    probes: int = 1,
    error: Fraction | float | str = "min",
    errors: str = "both",
    **options: Unpack[Options],
) -> RandomizedAnswer:
    """Decides a problem with one random probe. The error "min" asks for the least one."""
    problem = Problem(universe, capacity, space, probes)
    answer = run(
        _core.solve_randomized, options, **vars(problem), error=as_probability(error), errors=errors
    )
    scheme = answer["scheme"] and randomized_scheme(answer["scheme"])
    return RandomizedAnswer(**answer | {"scheme": scheme})
