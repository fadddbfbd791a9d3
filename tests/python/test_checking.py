import itertools
import os
import random
from pathlib import Path

import bpds
import pytest
from bpds import Probe, Problem, Scheme

SQUARE = """
param k = 3
param n = 1
universe [k, k]
capacity n
probes 2 nonadaptive
table Row[k], Column[k]
query (x, y): Row[x] and Column[y]
"""


def random_tree(draw, space, depth):
    if depth == 0:
        return draw.random() < 0.5
    below = (random_tree(draw, space, depth - 1) for _ in range(2))
    return Probe(draw.randrange(space), *below)


def test_a_model_for_all_sizes():
    report = bpds.check("cube.bpds", for_all="k", certificate="out")
    assert report.valid and report.space_formula == "3 k^2"
    assert bpds.check(Path("out"))


def test_a_model_as_text():
    assert bpds.check(text=SQUARE, parameters={"k": 10**5})
    failed = bpds.check(text=SQUARE, capacity=2, largest_capacity=True)
    assert not failed and failed.status == "invalid"
    assert len(failed.counterexample) == 2 and failed.chain and failed.largest_capacity == 1
    with pytest.raises(bpds.Error, match="<text>:8:"):
        bpds.check(text=SQUARE.replace("Row[x]", "Rwo[x]"))


def test_random_trees_against_brute_force():
    draw = random.Random(27)
    outcomes = set()
    for _ in range(300):
        scheme = Scheme(Problem(3, 1, 3, 2, True), [random_tree(draw, 3, 2) for _ in range(3)])
        stored = {
            frozenset(x for x in range(3) if scheme.query(x, memory))
            for memory in itertools.product((0, 1), repeat=3)
        }
        missing = {frozenset(), *(frozenset({x}) for x in range(3))} - stored
        report = bpds.check(scheme)
        assert report.valid == (not missing)
        assert report.valid or report.counterexample in missing
        assert bpds.check(text=scheme.model()).valid == report.valid
        outcomes.add(report.valid)
    assert outcomes == {False, True}


def test_trees_must_keep_their_claim():
    both = [Probe(0, False, Probe(1)), Probe(1, Probe(0), False)]
    assert bpds.check(Scheme(Problem(2, 1, 2, 2), both), certificate="out") and bpds.check("out")
    assert "probes" in bpds.check(Scheme(Problem(2, 1, 2, 1), both)).reason
    assert not bpds.check(Scheme(Problem(2, 1, 1, 2), both))
    assert not bpds.check(Scheme(Problem(3, 1, 2, 2), both))
    assert not bpds.check(Scheme(Problem(2, 1, 2, 2, decoders="and"), both))
    wrong = bpds.check(Scheme(Problem(2, 1, 2, 2), both, {(0,): (1, 0)}))
    assert not wrong and wrong.counterexample == {0}


def test_a_tree_past_the_limit_is_refused():
    tree = True
    for address in range(3000):
        tree = Probe(address, False, tree)
    with pytest.raises(bpds.Error, match="limit"):
        bpds.check(Scheme(Problem(1, 1, 3000, 3000), [tree]))


def test_a_matrix():
    points = list(itertools.product(range(3), repeat=2))
    triples = itertools.combinations(points, 3)
    lines = [t for t in triples if all(sum(axis) % 3 == 0 for axis in zip(*t, strict=True))]
    matrix = [[point in line for point in points] for line in lines]
    assert "U = 12, n = 2, s = 9" in bpds.check(matrix=matrix).verified[0]
    assert not bpds.check(matrix=matrix, capacity=3)
    assert "U = 12" in bpds.check(matrix=zip(*matrix, strict=True), transpose=True).verified[0]
    with pytest.raises(bpds.Error, match="row 1: entry 0 is 2"):
        bpds.check(matrix=[[0, 1], [2, 0]])
    with pytest.raises(bpds.Error, match="row 1 has 3 entries"):
        bpds.check(matrix=[[0, 1], [1, 0, 1]])
    numpy = pytest.importorskip("numpy")
    assert bpds.check(matrix=numpy.array(matrix), capacity=numpy.int64(2))


def test_a_damaged_certificate_is_invalid():
    bpds.solve(universe=9, capacity=2, space=8, probes=2, adaptive=True, certificate="out")
    file = Path("out/scheme.json")
    file.write_text(file.read_text().replace('"adaptive": true', '"adaptive": false'))
    assert bpds.check("out").status == "invalid"


def test_a_certificate_is_not_passed_off_as_one_for_another_capacity():
    bpds.solve(universe=5, capacity=1, space=3, probes=2, certificate="out")
    with pytest.raises(bpds.Error, match="this applies to"):
        bpds.check("out", capacity=2)


def test_an_unfinished_check_has_no_truth_value():
    report = bpds.check("cube", parameters={"k": 8}, method="plain", timeout=0.05)
    assert report.status == "unknown" and not report.valid
    with pytest.raises(bpds.Undecided, match="time limit"):
        bool(report)


def test_holes_are_filled():
    done = bpds.complete("drafts/shifts.bpds")
    assert done and len(done.holes["second"]) == 4 and bpds.check(text=done.text)
    draft = SQUARE.replace("query", "hole h in 0..1\nquery").replace("[y]", "[y * h]")
    assert bpds.complete(text=draft).holes == {"h": [1]}
    assert not bpds.complete(text=draft, parameters={"n": 2})


def test_a_scheme_has_a_picture_unless_it_is_too_large():
    assert "<svg" in Scheme(Problem(2, 2, 2, 1), [Probe(0), Probe(1)])._repr_svg_()
    large = Scheme(Problem(10**5, 1, 10**5, 1), map(Probe, range(10**5)))
    assert large._repr_svg_() is None
    with pytest.raises(bpds.Error, match="limit"):
        large.svg()


TWO = Scheme(Problem(2, 1, 2, 1), [Probe(0), Probe(1)])


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: bpds.check("missing.bpds"), bpds.Error, "missing.bpds"),
        (lambda: bpds.check(os.fsdecode(b"caf\xe9.bpds")), bpds.Error, "cannot open caf"),
        (lambda: bpds.read_grid(os.fsdecode(b"caf\xe9")), bpds.Error, "caf"),
        (lambda: bpds.check([[0, 1]]), TypeError, "source"),
        (lambda: bpds.check(text=" "), bpds.Error, "empty"),
        (lambda: bpds.check(), TypeError, "exactly one"),
        (lambda: bpds.check(TWO, for_all="k"), bpds.Error, "no parameters"),
        (lambda: TWO.store({0, 1}), bpds.Error, "capacity is 1"),
        (lambda: TWO.store({2}), bpds.Error, "outside the universe"),
        (lambda: TWO.query(-1, (0, 0)), bpds.Error, "outside the universe"),
        (lambda: TWO.query(0, (0,)), bpds.Error, "1 bits"),
        (lambda: TWO.query(0, "01"), bpds.Error, "must be 0 or 1"),
        (lambda: Scheme(Problem(1, 1, 1, 1), [False]).store({0}), bpds.Error, "no memory"),
        (lambda: Scheme(Problem(1, 1, 1, 1), [Probe(0, 0, 1)]), TypeError, "expected a Probe"),
        (lambda: bpds.check(Scheme(Problem(1, 1, 1, 1), [Probe(-1)])), bpds.Error, "negative"),
        (lambda: bpds.check(Scheme(TWO.problem, TWO.queries, {(): [0]})), bpds.Error, "1 bits"),
    ],
)
def test_bad_input_is_named(call, kind, words):
    with pytest.raises(kind, match=words):
        call()
