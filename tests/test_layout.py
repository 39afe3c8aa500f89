"""What import-linter's floors leave open: a module on no floor, and folders of one floor that import each other."""

import tomllib
from collections import defaultdict
from graphlib import TopologicalSorter

import grimp
import pytest

from tests.trains import ROOT

LINTER = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]


@pytest.fixture(scope="module")
def graph():
    return grimp.build_graph(*LINTER["root_packages"], cache_dir=None)


def folder(module):
    if module.startswith("calculations.core"):
        return "calculations.core"
    return module if (ROOT / module.replace(".", "/")).is_dir() else module.rpartition(".")[0]


def test_every_module_is_on_a_floor(graph):
    floors = tuple(f"{name}." for layer in LINTER["contracts"][0]["layers"] for name in layer.split(" | "))
    assert {module for module in graph.modules if not f"{module}.".startswith(floors)} == {"brakeweb", "calculations"}


def test_no_folders_import_each_other_even_round_a_circle(graph):
    imports = defaultdict(set)
    for module in graph.modules:
        imports[folder(module)] |= set(map(folder, graph.find_modules_directly_imported_by(module))) - {folder(module)}
    assert set(TopologicalSorter(imports).static_order()) == set(imports)


def test_no_source_is_hidden_from_the_import_graph(graph):
    """A folder with no ``__init__.py``, or a new one at the top, would be on no floor and go unseen."""
    packages = {path.parent.name for path in ROOT.glob("*/__init__.py")} - {"benchmarks", "tests"}
    assert packages == set(LINTER["root_packages"])
    files = [path.relative_to(ROOT) for package in packages for path in (ROOT / package).rglob("*.py")]
    assert {".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in files} == graph.modules
