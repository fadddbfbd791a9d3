"""Find, refute and check bit-probe membership schemes. The manual is docs/guide/python.md."""

import copyreg as _copyreg
from typing import Any as _Any

from . import _core
from ._calls import Options, Progress
from ._checking import Certificate, Completion, Report, check, complete, read_certificate
from ._core import Error
from ._discovering import (
    Discovered,
    Discovery,
    Exponent,
    LowerBoundDiscovery,
    ProvedBound,
    discover,
    discover_lower_bound,
)
from ._grids import Cell, Grid, grid, read_grid
from ._published import Bound, Construction, Proof, bounds, claims, constructions, prove
from ._results import Undecided
from ._schemes import Probe, Problem, RandomizedScheme, Scheme
from ._solving import (
    Answer,
    Count,
    Optimum,
    RandomizedAnswer,
    count,
    optimise,
    solve,
    solve_randomized,
)

__version__: str = _core.version()

__all__ = [
    "Answer",
    "Bound",
    "Cell",
    "Certificate",
    "Completion",
    "Construction",
    "Count",
    "Discovered",
    "Discovery",
    "Error",
    "Exponent",
    "Grid",
    "LowerBoundDiscovery",
    "Optimum",
    "Options",
    "Probe",
    "Problem",
    "Progress",
    "Proof",
    "ProvedBound",
    "RandomizedAnswer",
    "RandomizedScheme",
    "Report",
    "Scheme",
    "Undecided",
    "bounds",
    "check",
    "claims",
    "complete",
    "constructions",
    "count",
    "discover",
    "discover_lower_bound",
    "grid",
    "optimise",
    "prove",
    "read_certificate",
    "read_grid",
    "solve",
    "solve_randomized",
]


def _new(name: str, *arguments: object) -> object:
    """Pickles call this, so it must keep its name and its meaning."""
    return globals()[name].__new__(globals()[name], *arguments)


def _reduce(value: object) -> _Any:
    reduced: _Any = value.__reduce_ex__(2)
    _, (kind, *arguments), *state = reduced
    return _new, (kind.__name__, *arguments), *state


# Pickles and tracebacks name the public place, so the private modules are free to move. Other
# classes than the errors keep their `__module__`, as `inspect` and `typing` look there.
Error.__module__ = Undecided.__module__ = __name__
for _value in map(globals().get, __all__):
    if isinstance(_value, type) and not issubclass(_value, Error):
        _copyreg.pickle(_value, _reduce)
