"""Numbers and matrices as the scientific libraries hold them."""

import copy
import pickle
from fractions import Fraction

import bpds
import pytest

TRIANGLE = [[1, 1, 0], [0, 1, 1], [1, 0, 1], [0, 0, 1]]
TINY = {"universe": 3, "capacity": 1, "space": 2}


def test_a_float_is_the_simple_fraction_that_rounds_to_it():
    assert bpds.solve_randomized(**TINY, error=1 / 3).scheme.error == Fraction(1, 3)
    assert not bpds.solve_randomized(**TINY, error=0.3333)
    assert not bpds.solve_randomized(**TINY, error=0.333333333333)
    question = {"universe": 10**6, "capacity": 2, "probes": 1}
    for exact in (Fraction(1, 7), Fraction(1, 10), Fraction(1, 10**9)):
        assert bpds.bounds(**question, error=float(exact)) == bpds.bounds(**question, error=exact)
    with pytest.raises(bpds.Error, match="probability"):
        bpds.solve_randomized(**TINY, error=float("nan"))


def test_the_numbers_of_numpy():
    numpy = pytest.importorskip("numpy")
    for kind in (numpy.float32, numpy.float64):
        assert bpds.solve_randomized(**TINY, error=kind(1 / 3)).scheme.error == Fraction(1, 3)
    for kind in (numpy.int64, numpy.uint8, numpy.uint64):
        assert bpds.solve(**TINY, probes=kind(2), seed=kind(7), threads=kind(1))
        built = bpds.Construction("bit-vector", universe=kind(4), capacity=1, seed=kind(1))
        assert built.query(kind(2), built.store([kind(2)]), coins=kind(5))
    with pytest.raises(bpds.Error, match=r"seed: .* out of range"):
        bpds.solve(**TINY, probes=2, seed=numpy.int64(-1))
    with pytest.raises(TypeError, match="seed"):
        bpds.solve(**TINY, probes=2, seed=numpy.float64(1.5))


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    ("module", "kind"),
    [
        ("numpy", "array"),
        ("numpy", "matrix"),
        ("pandas", "DataFrame"),
        ("scipy.sparse", "csr_matrix"),
        ("scipy.sparse", "dok_matrix"),
        ("scipy.sparse", "coo_array"),
    ],
)
@pytest.mark.parametrize("transpose", [False, True])
def test_every_kind_of_matrix_is_its_rows(module, kind, transpose):
    make = getattr(pytest.importorskip(module), kind)
    question = {"capacity": 1, "transpose": transpose}
    expected = bpds.check(matrix=TRIANGLE, **question)
    assert expected.valid == transpose
    for dtype in (int, float, bool):
        assert bpds.check(matrix=make(TRIANGLE, dtype=dtype), **question) == expected
    with pytest.raises(bpds.Error, match="row 1: entry 0 is 2"):
        bpds.check(matrix=make([[0, 1], [2, 0]]))


def test_a_data_frame_names_the_elements():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(TRIANGLE, index=list("wxyz"), columns=list("abc"))
    report = bpds.check(matrix=frame, capacity=1)
    assert [report.labels[element] for element in report.counterexample] == ["x"]
    assert "the set {x} has no memory" in report.reason
    assert bpds.check(matrix=frame, transpose=True).labels == ("a", "b", "c")
    for text in (frame.to_csv(), frame.to_csv(sep="\t"), frame.to_string()):
        read = bpds.check(text=text, capacity=1)
        assert read.reason == report.reason
        assert read.reading.startswith("4 rows with labels and 3 columns")
    for dtype in ("float", "Int64"):
        with pytest.raises(bpds.Error, match="row 0: entry 1"):
            bpds.check(matrix=pandas.DataFrame([[1, None], [0, 1]], dtype=dtype))


def test_blocks():
    blocks = [{1, 2}, {2, 3}, {1, 3}, {3}]
    assert bpds.check(matrix=blocks, blocks=True) == bpds.check(matrix=TRIANGLE)
    assert bpds.check(matrix=[[5], []], blocks=True).counterexample == frozenset()
    with pytest.raises(bpds.Error, match="blocks=True"):
        bpds.check(matrix=[{0, 1}, {0, 1}])
    with pytest.raises(bpds.Error, match="apply to a matrix"):
        bpds.check("cube", blocks=True)


def test_a_pickle_that_names_its_class_still_opens():
    stored = b"\x80\x02cbpds\nProbe\n)\x81}(U\x07addressK\x03U\x04zero\x89U\x03one\x88ub."
    assert pickle.loads(stored) == copy.deepcopy(bpds.Probe(3))
