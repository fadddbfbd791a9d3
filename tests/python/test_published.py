import math
import pickle
from fractions import Fraction

import bpds
import pytest


def test_a_construction_at_a_size_past_32_bits():
    assert "polynomial" in bpds.constructions()
    built = bpds.Construction("polynomial", universe=10**12, capacity=3, parameters={"q": 10})
    members = {7, 10**11, 10**12 - 1}
    memory = built.store(members)
    assert built.space < 10**6
    assert all(built.query(x, memory) for x in members)
    assert not any(built.query(x, memory) for x in range(8, 200))
    with pytest.raises(bpds.Error, match="outside the universe"):
        built.query(10**12, memory)
    with pytest.raises(TypeError, match="ranges"):
        built.query(7, [0, 1])


def test_a_construction_is_checked_and_pickled():
    built = bpds.Construction("fks", universe=12, capacity=2, seed=5)
    assert built.check()
    assert pickle.loads(pickle.dumps(built)).store({3, 4}) == built.store({3, 4})


def test_bounds_take_integers_of_any_size():
    universe = 2**200
    listed = bpds.bounds(universe=universe, capacity=2, probes=2)
    assert {bound.space for bound in listed if bound.is_best} == {universe}
    counting = math.ceil(math.log2(1 + 100 + math.comb(100, 2)))
    assert counting in {bound.space for bound in bpds.bounds(universe=100, capacity=2, probes=30)}
    random = bpds.bounds(universe=universe, capacity=2, probes=1, error=Fraction(1, 4))
    assert any(not bound.is_lower and (bound.space or universe) < 10**9 for bound in random)


def test_bounds_for_a_class_have_only_its_schemes():
    listed = bpds.bounds(universe=10**6, capacity=3, probes=3, decoders="and")
    assert {bound.space for bound in listed if bound.is_best} == {10**6}


def test_a_theorem_has_a_status_and_no_truth_value():
    assert "two-probes" in bpds.claims()
    proof = bpds.prove("two-probes-all-sizes")
    assert proof.status == "proved" and proof.coq
    with pytest.raises(TypeError, match="status"):
        bool(proof)
    with pytest.raises(bpds.Error, match="fermat"):
        bpds.prove("fermat")


@pytest.mark.parametrize(
    "make",
    [
        lambda: bpds.solve(universe=5, capacity=1, space=3, probes=2),
        lambda: bpds.solve(universe=9, capacity=2, space=8, probes=2),
        lambda: bpds.optimise("space", universe=5, capacity=1, probes=2),
        lambda: bpds.count(universe=3, capacity=1, space=3, probes=1),
        lambda: bpds.solve_randomized(universe=3, capacity=1, space=2),
        lambda: bpds.check("cube", capacity=4),
        lambda: bpds.complete("drafts/shifts"),
        lambda: bpds.discover(capacity=1, probes=2, dimension=2),
        lambda: bpds.discover_lower_bound(capacity=2, probes=3),
        lambda: bpds.grid(capacity=1, space=[2, 3], probes=2),
        lambda: bpds.bounds(universe=100, capacity=2, probes=3),
        lambda: bpds.prove("two-probes-all-sizes"),
    ],
)
def test_results_are_readable_and_survive_a_pickle(make):
    result = make()
    stored = pickle.dumps(result)
    copy = pickle.loads(stored)
    assert copy == result and type(copy) is type(result)
    assert b"bpds._" not in stored
    assert "object at" not in repr(result)


def test_an_error_survives_a_pickle():
    assert pickle.loads(pickle.dumps(bpds.Error("why"))).args == ("why",)
