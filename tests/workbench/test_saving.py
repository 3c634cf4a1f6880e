"""Edits go into the user's own text. Each expected text follows from the rule that it shows."""

import codecs

import pytest

from sheerline.errors import InputError
from sheerline.examples import example_path
from sheerline.formats.boat_file import read_boat
from sheerline.workbench.design import Design, analysed
from sheerline.workbench.folder import Folder
from sheerline.workbench.live import live_view
from sheerline.workbench.opening import open_example, open_file, open_spec_sheet
from sheerline.workbench.saving import edited_text, save

HULL = "[hull]\nlength_on_deck = 9\n"


def design(source, edits, units="metric"):
    return Design(source=source, edits={key: {"text": text, "units": units} for key, text in edits.items()})


def edited(tmp_path, text, edits):
    return edited_text(design({"id": "1", "name": "boat.toml", "text": text}, edits), Folder(tmp_path), tmp_path)


@pytest.mark.parametrize(
    ("before", "edits", "after"),
    [
        ('[keel]\ndraft = "5 ft 2 in" # deep\n', {"keel.draft": "1.9812"}, '[keel]\ndraft = "6 ft 6 in" # deep\n'),
        ('[keel]\ndraft = "1800mm"\n', {"keel.draft": "1.95"}, '[keel]\ndraft = "1950mm"\n'),
        ("[keel]\ndraft = 2\n", {"keel.draft": "6 ft"}, '[keel]\ndraft = "6 ft"\n'),
        ('[weights]\nmargin = "5%"\n', {"weights.margin": "0.075"}, '[weights]\nmargin = "7.5%"\n'),
        ('[loading]\ncrew = "70 kg"\n', {"loading.crew": "7.1250"}, '[loading]\ncrew = "7.1250 kg"\n'),
        ("[Keel]\nRoot-Chord = 1   # aft\n", {"keel.root_chord": "1.5"}, "[Keel]\nRoot-Chord = 1.5 # aft\n"),
        ("[keel]\ndraft = 2 # canal\n", {"keel.span": "1.5"}, "[keel]\n# draft = 2 # canal\nspan = 1.5\n"),
        ("[keel]\ndraft = 2\nsweep = 5\n", {"keel.draft": None}, "[keel]\nsweep = 5\n"),
        ("[keel]\nraised = false  # why\n", {"keel.raised": "yes"}, "[keel]\nraised = true   # why\n"),
        ("keel = {draft = 2} # x\n", {"keel.draft": "1.5"}, "keel = {draft = 1.5} # x\n"),
        ("keel.draft = 2 # x\nkeel.sweep = 3\n", {"keel.draft": "1.5"}, "keel.draft = 1.5 # x\nkeel.sweep = 3\n"),
        ("keel.draft = 2 # x\nkeel.sweep = 3\n", {"keel.draft": None}, "# keel.draft = 2 # x\nkeel.sweep = 3\n"),
        ("[sailing]\ntws = [6] # light\n", {"sailing.tws": "6, 8"}, "[sailing]\ntws = [6, 8] # light\n"),
        ("# top\n", {"name": 'A "b"'}, '# top\nname = "A \\"b\\""\n\n'),
    ],
)
def test_a_value_is_written_as_its_line_was(tmp_path, before, edits, after):
    assert edited(tmp_path, before + HULL, edits) == after + HULL


def test_every_field_of_an_example_can_be_saved(tmp_path):
    """`edited_text` itself checks that the text reads back as the edited boat."""
    folder = Folder(tmp_path)
    for name in ("sharpie", "cruiser", "cruiser-racer"):
        source = open_example(name, folder)
        groups = live_view(design(source, {}), folder, "imperial", 0)["groups"]
        numbers = [f for group in groups for f in group["fields"] if f["main"] and isinstance(f["value"], float)]
        edits = {f["key"]: f"{0.99 * f['value']:.5f}" for f in numbers if "whole" not in f}
        assert len(edits) > 30
        text = edited_text(design(source, edits, "imperial"), folder, tmp_path)
        comments = [line.partition("#")[2] for line in example_path(name).read_text(encoding="utf-8").splitlines()]
        assert [comment for comment in comments if comment not in text] == []


def test_line_endings_and_the_mark_are_kept_and_no_other_file_is_replaced(tmp_path):
    folder, path = Folder(tmp_path), tmp_path / "boat.toml"
    path.write_bytes(codecs.BOM_UTF8 + "# Skärgård\r\n[hull]\r\nlength_on_deck = 9\r\n".encode())
    source = open_file("boat.toml", folder)
    longer, old = design(source, {"hull.length_on_deck": "10"}), path.read_bytes()
    with pytest.raises(InputError, match="exists already"):
        save(longer, "boat", None, folder)
    save(longer, "boat.toml", source["stamp"], folder)
    assert path.read_bytes() == old.replace(b"= 9", b"= 10")


def test_the_files_that_she_names_follow_her_and_keep_their_units(tmp_path):
    folder = Folder(tmp_path)
    (tmp_path / "weights.csv").write_text("name,mass,lcg,vcg\nall,8000,16,0\n")
    (tmp_path / "boat.toml").write_text(
        'units = "imperial"\n[hull]\nlength_on_deck = 32\n[loading]\nitems = "weights.csv"'
    )
    save(design(open_file("boat.toml", folder), {}), "later/boat", None, folder)
    moved = read_boat(tmp_path / "later" / "boat.toml")
    assert analysed(moved, ["hydrostatics"], "metric")["hydrostatics.displacement"] == pytest.approx(8000 * 0.45359237)


def test_an_estimate_is_marked_in_the_file_until_it_is_set(tmp_path):
    numbers = {"loa": "10", "beam": "3.3", "draft": "1.8", "displacement": "5000", "sail_area": "52"}
    source = open_spec_sheet("Five", numbers, "metric")
    lines = edited_text(design(source, {"loading.crew": "200"}), Folder(tmp_path), tmp_path).splitlines()
    assert {"loa = 10", "sail_area = 52", "crew = 200"} <= set(lines)
    assert "# estimated: " in next(line for line in lines if line.startswith("spinnaker_area"))
