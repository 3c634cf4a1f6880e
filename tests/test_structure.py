"""The shape of the source: no import ring, each stage and package explained, each key that a stage reads checked."""

import ast
import dataclasses
import graphlib
import pkgutil
from importlib import import_module
from pathlib import Path

import grimp
import pytest

import sheerline
from sheerline.analysis import stages
from sheerline.analysis.evaluation import Evaluation, Stage
from sheerline.analysis.stages.fit import dimension_of
from sheerline.geometry.parametric import Lines
from sheerline.kinds.hulls import PARTICULARS

SOURCE = Path(sheerline.__file__).parent
TREES = {path.relative_to(SOURCE).as_posix(): ast.parse(path.read_bytes()) for path in SOURCE.rglob("*.py")}


def files_that_call(function):
    return {
        name
        for name, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and ast.unparse(node.func) == function
    }


def test_no_modules_import_each_other_in_a_ring():
    """Imports inside functions count. Those only for the type checker never run, and do not."""
    graph = grimp.build_graph("sheerline", exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "sheerline.analysis.scaling" in imports["sheerline.analysis.start"]  # which is inside a function
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as ring:
        pytest.fail(" <- ".join(ring.args[1]))


def test_every_package_and_module_says_what_it_is_for():
    least_words = {name: 3 if name.endswith("__init__.py") else 2 for name in TREES}
    assert not [
        name for name, tree in TREES.items() if len((ast.get_docstring(tree) or "").split()) < least_words[name]
    ]


def test_every_stage_says_what_it_is_for():
    found = {
        f"{module.name}.{name}": value
        for module in pkgutil.iter_modules(stages.__path__)
        for name, value in vars(import_module(f"{stages.__name__}.{module.name}")).items()
        if isinstance(value, Stage)
    }
    assert len(found) > 100
    assert not [name for name, each in found.items() if not each.__doc__]


def test_keys_are_read_by_name_only_where_the_name_is_data():
    """Elsewhere use ``evaluation.keys.table.key``, which mypy checks."""
    assert files_that_call("evaluation.read") <= {
        "analysis/stages/brief.py",  # named by the user, and looked up among the declared keys first
        "analysis/stages/correction.py",  # named by a correction's file
        "analysis/stages/fit.py",  # checked below
    }


@pytest.mark.parametrize("name", [*PARTICULARS, *(field.name for field in dataclasses.fields(Lines))])
def test_each_key_that_the_fit_reads_by_name_is_a_quantity_of_the_hull(name):
    assert dimension_of(name) is not None


def test_a_boat_that_may_be_scaled_starts_through_evaluation_for():
    own_boats = {"analysis/evaluation.py", "analysis/scaling.py", "analysis/stages/fit.py"}
    assert files_that_call("Evaluation") == {"analysis/start.py", *own_boats}


def test_an_evaluation_that_cannot_scale_refuses_a_scaled_boat():
    boat = sheerline.Boat.model_construct(scale=object())
    with pytest.raises(TypeError, match="evaluation_for"):
        Evaluation(boat).whole_boat()


def test_those_who_show_results_take_no_evaluation_from_an_analysis():
    assert not [name for name in files_that_call("evaluation_of") if name.startswith(("report/", "workbench/", "cli/"))]
