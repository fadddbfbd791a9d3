"""Grids of problems, and their tables."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import islice
from tempfile import TemporaryDirectory
from typing import Literal

from . import _core
from ._calls import Options, StrPath, Unpack, as_seconds, run
from ._core import Error
from ._results import Parameter, Result, Verdict, truth

# Far past the library's limit on the cells, and still small enough to list.
_MOST_VALUES = 1_000_000

Axis = int | Iterable[int] | None


@dataclass(frozen=True, repr=False)
class Cell(Result):
    """One row of a grid. If it asks for the best value of `parameter`, that field is None, and
    the value lies from `lower` to `upper`. `scheme` and `refutation` name its certificates."""

    universe: int | None
    capacity: int | None
    space: int | None
    probes: int | None
    adaptive: bool
    decoders: str
    verdict: Verdict
    parameter: Parameter | None
    lower: int | None
    upper: int | None
    scheme: str
    refutation: str

    def __bool__(self) -> bool:
        return truth(self.verdict, "exists")


class Grid(tuple[Cell, ...]):
    """A tuple of cells that shows as a table. `pandas.DataFrame(grid)` takes it as it is."""

    __slots__ = ()

    def _table(self, as_html: bool) -> str:
        return str(run(_core.grid_table, cells=[vars(cell) for cell in self], as_html=as_html))

    def __repr__(self) -> str:
        return self._table(as_html=False).strip() or "Grid()"

    def _repr_html_(self) -> str:
        return self._table(as_html=True)

    def plot(self, format: Literal["svg", "pdf", "pgfplots"] = "svg") -> bytes:
        """The least space against the universe, as the bytes of a file."""
        return bytes(run(_core.grid_plot, cells=[vars(cell) for cell in self], format=format))


def _values(name: str, axis: Axis) -> list[int] | None:
    if axis is None:
        return None
    values = list(islice(axis, _MOST_VALUES + 1)) if isinstance(axis, Iterable) else [axis]
    if not 1 <= len(values) <= _MOST_VALUES:
        raise Error(f"{name}: expected from 1 to {_MOST_VALUES} values")
    return values


def grid(
    *,
    universe: Axis = None,
    capacity: Axis = None,
    space: Axis = None,
    probes: Axis = None,
    adaptive: bool | Literal["both"] = False,
    decoders: str | Iterable[str] = "any",
    folder: StrPath | None = None,
    cell_timeout: float = 60,
    **options: Unpack[Options],
) -> Grid:
    """Decides every combination of the values. Leave one size out to ask for its best value.

    With a `folder`, results and certificates are kept there, and a later call goes on from them.
    """
    axes = {"universe": universe, "capacity": capacity, "space": space, "probes": probes}
    if isinstance(decoders, Iterable) and not isinstance(decoders, str):
        decoders = ",".join(decoders)
    scratch = TemporaryDirectory(ignore_cleanup_errors=True) if folder is None else None
    with scratch or nullcontext(folder) as place:
        cells = run(
            _core.run_grid,
            options,
            **{name: _values(name, axis) for name, axis in axes.items()},
            **({"both": True} if adaptive == "both" else {"adaptive": adaptive}),
            decoders=decoders,
            folder=place,
            cell_timeout=as_seconds(cell_timeout),
        )
    return Grid(Cell(**cell) for cell in cells)


def read_grid(folder: StrPath) -> Grid:
    """What a grid's folder claims. Only `check` tells whether that is true."""
    return Grid(Cell(**cell) for cell in run(_core.read_grid, folder=folder))
