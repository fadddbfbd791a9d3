"""Checking models, schemes, certificates and grids, and filling a model's holes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._calls import Options, StrPath, Unpack, run
from ._core import Error
from ._matrices import Matrix, blocks_text, labels_of, matrix_text
from ._results import Decided, Result, truth
from ._schemes import Problem, Scheme, with_scheme


@dataclass(frozen=True, repr=False)
class Report(Result):
    """`verified` has the statements that were established. For an invalid scheme,
    `counterexample` is a set that it fails to store, and `chain` says why. For a matrix, `labels`
    names the elements if it has labels, and `reading` says how its file or text was read."""

    status: Literal["valid", "invalid", "unknown"]
    verified: tuple[str, ...]
    reason: str
    counterexample: frozenset[int] | None
    parameters: dict[str, int]
    chain: tuple[str, ...] = field(repr=False)
    sizes_done: int = field(repr=False)
    kinds: tuple[frozenset[int], ...]
    kinds_complete: bool = field(repr=False)
    largest_capacity: int | None
    space_formula: str
    notes: tuple[str, ...]
    reading: str = ""
    labels: tuple[str, ...] = field(default=(), repr=False)

    @property
    def valid(self) -> bool:
        """False for "unknown" too."""
        return self.status == "valid"

    def __bool__(self) -> bool:
        """True for "valid" and false for "invalid". Raises Undecided for "unknown"."""
        return truth(self.status, "valid", self.reason)


@dataclass(frozen=True, repr=False)
class Completion(Decided):
    """`text` is the completed model, and `holes` has the entries of each hole."""

    text: str = field(repr=False)
    holes: dict[str, list[int]]


@dataclass(frozen=True, repr=False)
class Certificate(Result):
    """What a certificate claims. Only `check` tells whether that is true."""

    scheme: Scheme | None
    refuted: Problem | None


def report_of(report: dict[str, Any], model_keywords: Sequence[str] = ()) -> Report:
    if report["status"] == "unreadable":
        raise Error(report["reason"])
    if not report.pop("is_model") and model_keywords:
        raise Error(f"{model_keywords[0]}: this applies to .bpds models, and none is given")
    failing = report["counterexample"]
    report["counterexample"] = None if failing is None else frozenset(failing)
    report["kinds"] = tuple(map(frozenset, report["kinds"]))
    return Report(**report)


def _require_one(**sources: object) -> None:
    if sum(source is not None for source in sources.values()) != 1:
        raise TypeError(f"give exactly one of {', '.join(sources)}")


def check(
    source: StrPath | Scheme | None = None,
    *,
    text: str | None = None,
    matrix: Matrix | None = None,
    capacity: int | None = None,
    transpose: bool = False,
    blocks: bool = False,
    parameters: Mapping[str, int] | None = None,
    for_all: str | Iterable[str] | Mapping[str, int] = (),
    smt: StrPath | None = None,
    method: str = "auto",
    all_counterexamples: bool = False,
    largest_capacity: bool = False,
    **options: Unpack[Options],
) -> Report:
    """Checks a file, a folder, a Scheme, the `text` of a model, or a `matrix`.

    A row of a matrix is an element, whose query is the conjunction of the bits with a 1. It may
    be a list of rows, an array, a DataFrame or a sparse matrix. With `blocks`, each row lists
    the points of a block.

    `capacity` sets the parameter n, which for a matrix is 2 by default. `for_all` names the
    parameters to leave free, from 1 on, or maps them to their least values.
    """
    _require_one(source=source, text=text, matrix=matrix)
    if not isinstance(for_all, Mapping):
        for_all = dict.fromkeys([for_all] if isinstance(for_all, str) else for_all, 1)
    question = {
        "parameters": dict(parameters or {}) | ({} if capacity is None else {"n": capacity}),
        "for_all": dict(for_all),
        "transpose": transpose,
        "blocks": blocks,
        "smt": smt,
        "method": method,
        "all_counterexamples": all_counterexamples,
        "largest_capacity": largest_capacity,
    }
    if isinstance(source, Scheme):
        report = run(_core.examine_scheme, options, scheme=source._inner, **question)
    elif source is not None:
        report = run(_core.examine_model, options, source=source, **question)
    elif matrix is not None:
        text = blocks_text(matrix) if blocks else matrix_text(matrix)
        labels = [] if blocks and transpose else labels_of(matrix, transpose)
        report = run(_core.examine_text, options, text=text, labels=labels, **question)
        report["reading"] = ""
    else:
        report = run(_core.examine_text, options, text=text, **question)
    asked = question | {"certificate": options.get("certificate")}
    return report_of(report, [name for name, value in asked.items() if value and value != "auto"])


def complete(
    source: StrPath | None = None,
    *,
    text: str | None = None,
    parameters: Mapping[str, int] | None = None,
    **options: Unpack[Options],
) -> Completion:
    """Fills the holes of a model, from a file or from its `text`."""
    _require_one(source=source, text=text)
    function = _core.complete if text is None else _core.complete_text
    settings = dict(parameters or {})
    return Completion(**run(function, options, source=source, text=text, parameters=settings))


def read_certificate(path: StrPath) -> Certificate:
    """Reads a certificate's folder or file."""
    read = with_scheme(run(_core.read_certificate, path=path))
    return Certificate(read["scheme"], read["refuted"] and Problem(**read["refuted"]))
