"""A matrix of any of Python's kinds, as text that the library can read in only one way.

The kinds are told by their methods, so that NumPy, pandas and SciPy need not be installed.
"""

import operator
from collections.abc import Iterable, Mapping
from typing import Any, Protocol

from ._core import Error
from ._schemes import as_bits


class Shaped(Protocol):
    """An array, a DataFrame or a sparse matrix."""

    @property
    def shape(self) -> tuple[int, ...]: ...


Matrix = Iterable[Iterable[int]] | Shaped


def _rows(matrix: Any) -> Iterable[Iterable[Any]]:
    # A DataFrame iterates over its header, and a numpy.matrix over matrices of one row.
    if hasattr(matrix, "to_numpy"):
        matrix = matrix.to_numpy()
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    if isinstance(rows, str | Mapping) or not isinstance(rows, Iterable):
        raise TypeError(f"matrix: expected rows, but got a {type(matrix).__name__}")
    for index, row in enumerate(rows):
        if not isinstance(row, Iterable):
            raise TypeError(f"matrix: row {index} is {row!r}, but must be a list")
        yield row


def _sparse_ones(matrix: Any) -> list[tuple[int, int]]:
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    ones = []
    for row, column, value in zip(entries.row, entries.col, entries.data.tolist(), strict=True):
        if value not in (0, 1):
            raise Error(f"matrix, row {row}: entry {column} is {value!r}, but must be 0 or 1")
        if value:
            ones.append((int(row), int(column)))
    return ones


def matrix_text(matrix: Any) -> str:
    """In the Matrix Market format."""
    if hasattr(matrix, "tocoo") and len(matrix.shape) == 2:
        (height, width), ones = matrix.shape, _sparse_ones(matrix)
    else:
        height, width, ones = 0, 0, []
        for index, row in enumerate(_rows(matrix)):
            if isinstance(row, set | frozenset):
                raise Error(f"matrix: row {index} is a set; for a list of blocks, pass blocks=True")
            bits = as_bits(f"matrix, row {index}", row)
            if index > 0 and len(bits) != width:
                raise Error(f"matrix: row {index} has {len(bits)} entries, but row 0 has {width}")
            height, width = index + 1, len(bits)
            ones += [(index, column) for column, bit in enumerate(bits) if bit]
    if height * width == 0:
        raise Error("matrix: it has no entries")
    head = f"%%MatrixMarket matrix coordinate pattern general\n{height} {width} {len(ones)}\n"
    return head + "".join(f"{row + 1} {column + 1}\n" for row, column in ones)


def blocks_text(blocks: Any) -> str:
    """As a list of lists, with block i on line i + 1."""
    if hasattr(blocks, "tocoo"):
        raise Error("blocks: a sparse matrix has zeros and ones, and lists no points")
    lists = [[operator.index(point) for point in block] for block in _rows(blocks)]
    if not any(lists):
        raise Error("matrix: it has no entries")
    return "[" + ",\n".join(map(str, lists)) + "]\n"


def labels_of(matrix: Any, transpose: bool) -> list[str]:
    """Those of a DataFrame's rows, or of its columns."""
    if not hasattr(matrix, "columns") or not hasattr(matrix, "index"):
        return []
    return [str(label) for label in (matrix.columns if transpose else matrix.index)]
