import doctest
import inspect
import runpy
import typing
from pathlib import Path

import bpds

ROOT = Path(__file__).parents[2]


def test_the_examples_in_the_manual_are_true():
    page = str(ROOT / "docs/guide/python.md")
    failed, tried = doctest.testfile(page, module_relative=False, optionflags=doctest.ELLIPSIS)
    assert failed == 0 < tried


def test_the_names_of_each_release_are_still_offered():
    now = set(runpy.run_path(str(ROOT / "tests/released/python_names.py"))["names"]())
    releases = list(ROOT.glob("tests/released/*/python.txt"))
    assert releases
    for release in releases:
        assert set(release.read_text().splitlines()) - now == set()


def test_the_version_is_that_of_the_citation():
    assert f"version: {bpds.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_tools_can_read_the_hints_and_the_source_of_every_name():
    for name in bpds.__all__:
        value = getattr(bpds, name)
        if isinstance(value, type) and issubclass(value, bpds.Error):
            continue
        for each in [value, *filter(inspect.isfunction, vars(value).values())]:
            typing.get_type_hints(each)
        assert name in inspect.getsource(value).split(":")[0]
    assert typing.get_type_hints(bpds.solve)["return"] is bpds.Answer
