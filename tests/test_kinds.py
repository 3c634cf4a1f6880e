"""Each kind is declared once, and the rest of the code asks it for a trait."""

import ast
from dataclasses import fields, replace
from pathlib import Path

import pytest

import sheerline
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.stages.hull import hull
from sheerline.boat.foil import KeelTable
from sheerline.boat.hull import OF_ANY_SOURCE, HullTable
from sheerline.boat.model import find_key
from sheerline.examples import example_path
from sheerline.geometry.foil import fitted_foil
from sheerline.geometry.foil_rules import keel_planform
from sheerline.geometry.parametric import Lines
from sheerline.kinds.booms import BOOMS
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.catalogue import Catalogue
from sheerline.kinds.drives import DRIVES
from sheerline.kinds.foils import KEELS, RUDDERS, Pair
from sheerline.kinds.hulls import HULL_SOURCES
from sheerline.kinds.materials import BALLAST_MATERIALS, SPAR_MATERIALS
from sheerline.kinds.rigs import HEADS, RIGS, SLOOP
from sheerline.kinds.sails import SAILS
from sheerline.notes import Notes

SOURCE = Path(sheerline.__file__).parent
CHOICES = {
    "rig.kind": RIGS,
    "rig.boom": BOOMS,
    "keel.kind": KEELS,
    "rudder.kind": RUDDERS,
    "engine.kind": DRIVES,
    "structure.material": BUILDS,
    "spars.material": SPAR_MATERIALS,
    "weights.ballast_material": BALLAST_MATERIALS,
}
CATALOGUES = (*CHOICES.values(), HEADS, SAILS, HULL_SOURCES)
NAMES = {name for catalogue in CATALOGUES for name in catalogue}
HOLDERS = ("kind", "form", "material", "name", "head", "stock", "type", "boom")
"""How the name of something that holds a kind's name ends."""

HOMONYMS = {
    "workbench/downloads.py": {"file"},  # the boat file, as a kind of download
    "analysis/export.py": {"file"},  # and of export
}
PUBLISHED_TABLES = {"sailing/sail_tables.py"}
"""Others' coefficients, listed by the sails for which they were published."""


def texts(node):
    items = node.elts if isinstance(node, ast.Tuple | ast.List | ast.Set) else [node]
    return {item.value for item in items if isinstance(item, ast.Constant) and isinstance(item.value, str)}


def holds_a_name(node):
    return any(word in ast.unparse(node).lower() for word in HOLDERS) and not texts(node)


def names_relied_on(source):
    """The line and the names of each comparison, prefix test, match or table that singles out kinds by name."""
    for node in ast.walk(ast.parse(source)):
        found = set()
        if isinstance(node, ast.Compare):
            sides = (node.left, *node.comparators)
            if any(map(holds_a_name, sides)):
                found = set().union(*map(texts, sides))
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("startswith", "endswith"):
            found = texts(node.args[0]) if holds_a_name(node.func.value) else set()
        elif isinstance(node, ast.MatchValue):
            found = texts(node.value)
        elif isinstance(node, ast.Dict | ast.Tuple | ast.List | ast.Set):
            listed = texts(ast.Tuple(node.keys)) if isinstance(node, ast.Dict) else texts(node)
            if len(listed) > 1 and any(listed <= set(catalogue) for catalogue in CATALOGUES):
                found = listed
        if found & NAMES:
            yield node.lineno, found & NAMES


@pytest.mark.parametrize(
    "line",
    [
        'keel.kind == "long"',
        'hull.form != "file"',
        'kind in ("cutter", "schooner")',
        'sizes.kind.startswith("cat")',
        'PRICES = {"lead": 5.0, "iron": 2.5}',
        'match kind:\n    case "yawl": pass',
    ],
)
def test_the_guard_sees_each_way_of_relying_on_a_name(line):
    assert list(names_relied_on(line))


def test_no_code_outside_the_records_relies_on_a_kinds_name():
    faults = []
    for path in sorted(SOURCE.rglob("*.py")):
        place = path.relative_to(SOURCE).as_posix()
        if not place.startswith("kinds/") and place not in PUBLISHED_TABLES:
            found = names_relied_on(path.read_text(encoding="utf-8"))
            faults += [f"{place}:{line} {sorted(names)}" for line, names in found if names - HOMONYMS.get(place, set())]
    assert not faults, "Ask the kind's record for a trait:\n" + "\n".join(faults)


@pytest.mark.parametrize("key", CHOICES)
def test_a_boat_file_offers_the_catalogue(key):
    assert find_key(key)[1].options == CHOICES[key].names


def test_every_key_of_a_hull_belongs_to_a_source():
    taken = {key for source in HULL_SOURCES.values() for key in source.keys}
    assert taken | set(OF_ANY_SOURCE) == set(HullTable.model_fields)
    assert set(HULL_SOURCES["shape"].keys) == {field.name for field in fields(Lines)}


def test_a_record_alone_makes_a_pair_of_keels(monkeypatch):
    monkeypatch.setitem(KEELS._kinds, "fin", replace(KEELS["fin"], pair=Pair(offset=0.4, cant=10.0)))
    canoe = hull(Evaluation(sheerline.load_boat(example_path("cruiser"))))
    plan = keel_planform(KeelTable(kind="fin"), canoe, None, 30.0, Notes())
    across = fitted_foil(plan, canoe).mesh.vertices[:, 1]
    assert (plan.count, plan.cant) == (2, 10.0)
    assert across.max() == pytest.approx(-across.min()) and abs(across).min() > 0.1 * canoe.beam


def test_two_kinds_cannot_share_a_name():
    with pytest.raises(ValueError, match="same name"):
        Catalogue(SLOOP, replace(SLOOP, lead=0.1))


@pytest.mark.parametrize(
    ("catalogue", "text", "name"),
    [
        *((RIGS, text, "cat-ketch") for text in ("Cat/Ketch", "cat ketch", "Cat / Ketch", "Cat-rigged ketch")),
        (RIGS, "Cutter/Ketch", "ketch"),
        (RIGS, "Cat (unstayed)", "cat"),
        (RIGS, "Catamaran sloop", "sloop"),
        (RIGS, "Junk", None),
        (HEADS, "Gaffhead Sloop", "gaff"),
        (HEADS, "Sloop with bowsprit", None),
        (HEADS, "Cat ketch, sprit booms", None),
        (BOOMS, "Cat ketch, sprit booms", "sprit"),
        (BOOMS, "Cat (wishbone)", "wishbone"),
        (BOOMS, "Wishbone ketch", None),
        (KEELS, "Fin w/bulb & spade rudder", "bulb"),
        (KEELS, "Long keel w/trans. hung rudder", "long"),
        (KEELS, "Swing keel", "swing"),
        (RUDDERS, "Fin w/transom hung rudder", "transom-hung"),
        (BUILDS, "Plywood, fiberglass sheathed", "plywood"),
        (BALLAST_MATERIALS, "Iron in concrete", "concrete"),
        (DRIVES, "Electric outboard", "electric"),
    ],
)
def test_the_words_of_spec_sheets(catalogue, text, name):
    kind = catalogue.named_in(text)
    assert (kind and kind.name) == name
