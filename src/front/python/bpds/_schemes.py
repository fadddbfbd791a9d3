"""Problems, decision trees and schemes."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

from . import _core
from ._calls import Options, Unpack, run
from ._core import Error
from ._results import Result


@dataclass(frozen=True)
class Problem:
    """Store any set of at most `capacity` of `universe` elements in `space` bits, so that
    `probes` reads decide the membership of an element."""

    universe: int
    capacity: int
    space: int
    probes: int
    adaptive: bool = False
    decoders: str = "any"


@dataclass(frozen=True)
class Probe:
    """Reads the bit at `address`, and goes on with `zero` or `one`: a Probe, or the answer."""

    address: int
    zero: Probe | bool = False
    one: Probe | bool = True


Tree = Probe | bool
Memory = tuple[int, ...]
# The library's form of a tree: its nodes and its root. 0 is no, 1 is yes, and 2 + i is node i.
FlatTree = tuple[list[tuple[int, int, int]], int]


def unflatten(flat: FlatTree) -> Tree:
    nodes, root = flat
    trees: list[Tree] = [False, True]
    for address, zero, one in nodes:
        trees.append(Probe(address, trees[zero], trees[one]))
    return trees[root]


def _flatten(root: Tree) -> FlatTree:
    nodes: list[tuple[int, int, int]] = []
    names = {id(False): 0, id(True): 1}
    pending = [root]
    while pending:
        tree = pending.pop()
        if id(tree) in names:
            continue
        if not isinstance(tree, Probe):
            raise TypeError(f"queries: expected a Probe, True or False, but got {tree!r}")
        if id(tree.zero) in names and id(tree.one) in names:
            names[id(tree)] = 2 + len(nodes)
            nodes.append((operator.index(tree.address), names[id(tree.zero)], names[id(tree.one)]))
        else:
            pending += [tree, tree.one, tree.zero]
    return nodes, names[id(root)]


def as_bits(name: str, values: Iterable[int]) -> list[bool]:
    bits = []
    for place, value in enumerate(values):
        # A missing value of pandas is neither equal nor unequal to a number.
        if type(value).__name__ == "NAType" or value not in (0, 1):
            raise Error(f"{name}: entry {place} is {value!r}, but must be 0 or 1")
        bits.append(bool(value))
    return bits


def _by_set(listed: Iterable[tuple[list[int], list[bool]]]) -> dict[frozenset[int], Memory]:
    return {frozenset(members): tuple(map(int, memory)) for members, memory in listed}


class Scheme:
    """One decision tree for each element, and the memories of some or all sets.

    Making one checks nothing; `bpds.check` does.
    """

    def __init__(
        self,
        problem: Problem,
        queries: Iterable[Tree],
        memories: Mapping[Any, Iterable[int]] | None = None,
    ) -> None:
        listed = [(set(key), as_bits("memory", bits)) for key, bits in (memories or {}).items()]
        self.__setstate__((asdict(problem), [_flatten(tree) for tree in queries], listed))

    def __getstate__(self) -> tuple[Any, ...]:
        listed = [(set(members), memory) for members, memory in self._inner.memories()]
        return self._inner.problem(), list(self._inner.queries()), listed

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        problem, queries, memories = state
        self._inner = _core.Scheme(**problem, queries=queries, memories=memories)

    @cached_property
    def problem(self) -> Problem:
        return Problem(**self._inner.problem())

    @cached_property
    def queries(self) -> tuple[Tree, ...]:
        """Empty for a linear scheme with more than 10^6 elements or bits."""
        return tuple(map(unflatten, self._inner.queries()))

    @cached_property
    def memories(self) -> Mapping[frozenset[int], Memory]:
        """The memories that are listed. `store` finds the others."""
        return MappingProxyType(_by_set(self._inner.memories()))

    def store(self, elements: Iterable[int], **options: Unpack[Options]) -> Memory:
        """A memory for this set, with address 0 first. Raises Error if there is none."""
        self._require_queries()
        return tuple(
            map(int, run(_core.store, options, scheme=self._inner, elements=set(elements)))
        )

    def query(self, element: int, memory: Iterable[int]) -> bool:
        """Whether the tree of `element` says yes to this memory."""
        self._require_queries()
        bits = as_bits("memory", memory)
        universe, space = self.problem.universe, self.problem.space
        if not 0 <= operator.index(element) < universe:
            raise Error(
                f"{element} is outside the universe of {universe} elements, which count from 0"
            )
        if len(bits) != space:
            raise Error(f"the memory has {len(bits)} bits, but the space is {space}")
        try:
            return self._inner.answer(element, bits)
        except IndexError:
            raise Error(f"query {element} reads a bit outside the space of {space}") from None

    def model(self) -> str:
        """The text of a .bpds model with these queries."""
        self._require_queries()
        return str(run(_core.model_text, scheme=self._inner))

    def svg(self) -> str:
        """Its picture. Raises Error if it is too large to draw, or Graphviz is missing."""
        self._require_queries()
        return str(run(_core.picture, scheme=self._inner))

    def _require_queries(self) -> None:
        if (listed := self._inner.query_count()) != self.problem.universe:
            why = "" if listed else "; past 10^6 elements or bits, only its certificate has them"
            raise Error(f"the scheme lists {listed} of {self.problem.universe} queries{why}")

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg()
        except Error:
            return None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scheme) and self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.problem)

    def __repr__(self) -> str:
        return f"<Scheme for {self.problem}>"


def with_scheme(result: dict[str, Any]) -> dict[str, Any]:
    """Wraps the library's scheme in a result, if there is one."""
    if result["scheme"] is None:
        return result
    scheme = Scheme.__new__(Scheme)
    scheme._inner = result["scheme"]
    return result | {"scheme": scheme}


@dataclass(frozen=True, repr=False)
class RandomizedScheme(Result):
    """Each query is a choice of trees, with their probabilities. The checker measured `error`."""

    problem: Problem
    error: Fraction
    queries: tuple[tuple[tuple[Fraction, Tree], ...], ...] = field(repr=False)
    memories: dict[frozenset[int], Memory] = field(repr=False)


def randomized_scheme(scheme: dict[str, Any]) -> RandomizedScheme:
    queries = tuple(
        tuple((Fraction(weight), unflatten(tree)) for weight, tree in trees)
        for trees in scheme["queries"]
    )
    return RandomizedScheme(
        Problem(**scheme["problem"]),
        Fraction(scheme["error"]),
        queries,
        _by_set(scheme["memories"]),
    )
