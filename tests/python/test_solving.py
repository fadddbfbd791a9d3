import itertools
import json
import subprocess
from fractions import Fraction
from pathlib import Path

import bpds
import pytest

NINE = {"universe": 9, "capacity": 2, "space": 8, "probes": 2, "adaptive": True}


def sets_of(universe, capacity):
    for size in range(capacity + 1):
        yield from map(set, itertools.combinations(range(universe), size))


def walk(tree, memory):
    while isinstance(tree, bpds.Probe):
        tree = tree.one if memory[tree.address] else tree.zero
    return tree


def command(*words):
    return subprocess.run(["bpds", *words], capture_output=True, text=True)


def test_a_scheme_stores_every_set():
    answer = bpds.solve(**NINE)
    assert answer and answer.verdict == "exists" and answer.checked
    scheme = answer.scheme
    assert scheme.problem == bpds.Problem(**NINE)
    for members in sets_of(9, 2):
        memory = scheme.store(members)
        assert {x for x in range(9) if scheme.query(x, memory)} == members
        assert {x for x, tree in enumerate(scheme.queries) if walk(tree, memory)} == members


def test_a_large_scheme_lists_no_memories_and_still_stores():
    scheme = bpds.solve(universe=1000, capacity=3, space=300, probes=2, adaptive=True).scheme
    assert not scheme.memories
    memory = scheme.store({1, 500, 999})
    assert {x for x in range(1000) if scheme.query(x, memory)} == {1, 500, 999}


@pytest.mark.parametrize("universe", range(2, 8))
def test_verdicts_are_those_of_the_command(universe):
    printed = command("solve", "-U", str(universe), "-n", "1", "-s", "3", "-q", "2", "--json")
    answer = bpds.solve(universe=universe, capacity=1, space=3, probes=2)
    assert answer.verdict == json.loads(printed.stdout)["verdict"]
    assert bool(answer) == (answer.scheme is not None)


def test_unknown_is_neither_true_nor_false():
    hard = {"capacity": 2, "space": 14, "probes": 2, "adaptive": True, "timeout": 0.1}
    results = [
        bpds.solve(universe=20, **hard),
        bpds.optimise("universe", **hard),
        bpds.count(universe=17, **hard),
        bpds.grid(universe=20, cell_timeout=0.1, **hard)[0],
    ]
    for result in results:
        assert result.verdict == "unknown"
        with pytest.raises(bpds.Undecided):
            bool(result)


def test_an_optimum_and_its_certificate():
    sizes = {"capacity": 2, "space": 8, "probes": 2, "adaptive": True}
    best = bpds.optimise("universe", **sizes, certificate=Path("best"))
    assert (best.lower, best.upper) == (9, 9)
    assert any("largest universe is 9" in line for line in bpds.check("best").verified)
    read = bpds.read_certificate("best")
    assert read.refuted == bpds.Problem(universe=10, **sizes)
    assert read.scheme.queries == best.scheme.queries
    with pytest.raises(TypeError, match="the other three"):
        bpds.optimise("space", **sizes)


def test_counted_schemes_are_valid():
    sizes = {"universe": 5, "capacity": 1, "space": 3, "probes": 2}
    counted = bpds.count(**sizes)
    printed = command("solve", "--count", "-U", "5", "-n", "1", "-s", "3", "-q", "2", "--json")
    assert len(counted.schemes) == json.loads(printed.stdout)["count"] > 0
    assert all(bpds.check(scheme) for scheme in counted.schemes)


def test_a_randomized_scheme_has_the_error_that_it_states():
    scheme = bpds.solve_randomized(universe=3, capacity=1, space=2).scheme
    worst = max(
        sum(weight for weight, tree in trees if walk(tree, memory) != (x in members))
        for members, memory in scheme.memories.items()
        for x, trees in enumerate(scheme.queries)
    )
    assert worst == scheme.error == Fraction(1, 3)
    assert not bpds.solve_randomized(universe=3, capacity=1, space=2, error=Fraction(1, 4))


def test_discover_reports_each_better_scheme():
    seen = []
    found = bpds.discover(capacity=2, probes=3, dimension=3, timeout=60, on_better=seen.append)
    assert found and found.exponent == Fraction(1, 2) >= found.lower_bound.value
    assert seen[-1] == found.best
    assert bpds.check(text=found.best.model, for_all="k")


def test_a_lower_bound_is_discovered_with_its_certificate(tmp_path):
    seen = []
    found = bpds.discover_lower_bound(
        capacity=2, probes=2, adaptive=True, elements=4, certificate=tmp_path, on_better=seen.append
    )
    assert found.exponent == Fraction(4, 7) == found.published.value
    assert seen[-1] == found.best
    assert found.exhausted and not found.tight and found.scheme.value == Fraction(2, 3)
    assert bpds.check(tmp_path)


def test_a_grid_of_large_sizes_has_a_plot():
    grid = bpds.grid(universe=[10**4, 10**7], capacity=2, probes=3, decoders=["any", "xor"])
    assert [cell.lower for cell in grid if cell.decoders == "xor"] == [10**4, 10**7]
    assert "10⁷" in grid.plot().decode()
    assert b"(10000000,2739)" in grid.plot("pgfplots")
    assert grid.plot("pdf").startswith(b"%PDF")


def test_a_grid_is_a_table_and_goes_into_pandas():
    grid = bpds.grid(capacity=2, space=range(6, 9), probes=2, adaptive="both", folder="g")
    largest = {(cell.adaptive, cell.space): cell.upper for cell in grid}
    assert (largest[False, 8], largest[True, 8]) == (8, 9)
    assert set(bpds.read_grid("g")) == set(grid)
    assert bpds.check("g")
    assert repr(grid) in command("report", "g").stdout
    assert "<table" in grid._repr_html_()
    assert bpds.grid(universe=[5, 7], capacity=1, space=3, probes=2)[0].verdict == "exists"
    frame = pytest.importorskip("pandas").DataFrame(grid)
    assert frame[frame.adaptive & (frame.space == 8)].upper.item() == 9


def test_errors_have_the_words_of_the_command():
    with pytest.raises(bpds.Error) as raised:
        bpds.solve(**NINE, decoders="nonsense")
    flags = ["-U", "9", "-n", "2", "-s", "8", "-q", "2", "--decoders", "nonsense"]
    assert str(raised.value) in command("solve", *flags).stderr


@pytest.mark.parametrize(
    ("change", "kind", "words"),
    [
        ({"universe": -1}, bpds.Error, "universe: expected a number from 0"),
        ({"space": 10**30}, bpds.Error, "space: 10+ is out of range"),
        ({"space": 8.5}, TypeError, "space: 8.5"),
        ({"space": None}, TypeError, "space: None"),
        ({"probes": Fraction(5, 2)}, TypeError, "probes"),
        ({"adaptive": "no"}, TypeError, "adaptive"),
        ({"timeout": float("nan")}, bpds.Error, "time limit"),
        ({"seed": -1}, bpds.Error, "seed"),
        ({"engine": "fast"}, bpds.Error, "fast"),
        ({"disable": "nothing"}, bpds.Error, "nothing"),
        ({"timout": 1}, TypeError, "timout"),
    ],
)
def test_a_bad_argument_is_named(change, kind, words):
    with pytest.raises(kind, match=words):
        bpds.solve(**NINE | change)


@pytest.mark.parametrize("values", [[], range(10**12), [10**30]])
def test_a_grid_refuses_a_bad_list(values):
    with pytest.raises(bpds.Error, match="space"):
        bpds.grid(universe=3, capacity=1, space=values, probes=2)
