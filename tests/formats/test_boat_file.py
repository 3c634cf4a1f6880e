import pickle

import pytest

import sheerline
from sheerline import InputError
from sheerline.boat.model import changed
from sheerline.formats.boat_file import boat_text, read_boat, write_boat
from sheerline.formats.output import atomic_write

BOAT = """\
name = "Sjöjungfru"
units = "imperial"

[hull]
length_on_deck = 32
beam_on_deck = "8 ft 6 in"

[loading]
displacement = "8,267 lb"
gm = 2
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_usual_encoding_and_line_ending_reads_alike(tmp_path, boat_from, encoding, newline):
    clean = boat_from(BOAT)
    (tmp_path / "boat.toml").write_bytes(BOAT.replace("\n", newline).encode(encoding))
    assert sheerline.load_boat(tmp_path / "boat.toml") == clean


def test_keys_and_choices_match_in_any_case(boat_from):
    shouted = (
        BOAT.replace("[hull]", "[HULL]").replace("length_on_deck", "Length-On-Deck").replace("imperial", "Imperial")
    )
    boat = boat_from(shouted + "[rig]\np = 30\n")
    assert boat.hull.length_on_deck == pytest.approx(32 * 0.3048)
    assert boat.rig.given() == {"P": pytest.approx(30 * 0.3048)}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("beam_on_deck", "beem_on_deck", r"boat.toml, line 6: hull.beem_on_deck: .* mean beam_on_deck"),
        ("[loading]", "[laoding]", r"line 8: .* mean loading"),
        ("[loading]\n", "", r"line 8: .* mean loading.displacement"),
        ("8,267 lb", "8267 ft", r"line 9: loading.displacement: ft measures a length, not a mass"),
        ("= 32", "= -32", r"line 5: .* at least"),
        ("= 32", "= 32,5", r"line 5: .* decimal point"),
        ("= 32", "= 32 ft", r'line 5: .* need quotes: "32 ft"'),
        ("gm = 2", "gm = 2\nvcg = 0", r"Give one or the other"),
        ("= 32", "= 32\nlwl = 28", r"line 6: hull.lwl"),
        ("imperial", "english", r"line 2: units: .* metric, imperial"),
        ("name =", "format = 99\nwings = 2\nname =", r"format 99.* Upgrade"),
        ("gm = 2", "[[stability.openings]]\nx = 1\ny = 1", r"openings\[1\].z: this key is needed"),
    ],
)
def test_a_fault_is_named_with_its_line_and_its_fix(boat_from, old, new, words):
    with pytest.raises(InputError, match=words):
        boat_from(BOAT.replace(old, new))


def test_a_missing_or_binary_file_is_named(tmp_path, boat_from):
    boat_from(BOAT)
    with pytest.raises(InputError, match=r"Did you mean boat\.toml"):
        sheerline.load_boat(tmp_path / "baot.toml")
    (tmp_path / "picture.toml").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)))
    with pytest.raises(InputError, match="not a text file"):
        sheerline.load_boat(tmp_path / "picture.toml")


def test_with_values_is_metric_and_leaves_the_old_boat_alone(boat_from):
    boat = boat_from(BOAT)
    wider = boat.with_values({"hull.beam_on_deck": 3, "loading.vcg": "-6 in"})
    assert (wider.hull.beam_on_deck, wider.hull.length_on_deck) == (3, boat.hull.length_on_deck)
    assert (wider.loading.vcg, wider.loading.gm) == (pytest.approx(-0.1524), None)
    assert boat.hull.beam_on_deck == pytest.approx(2.5908)
    assert changed(boat, {"hull.beam_on_deck": 10}, "imperial").hull.beam_on_deck == pytest.approx(3.048)
    with pytest.raises(InputError, match="Did you mean beam_on_deck"):
        boat.with_values({"hull.beam_on_dek": 3})


def test_a_written_boat_reads_back_the_same(tmp_path, boat_from):
    boat = boat_from(BOAT + "[[stability.openings]]\nx = 20\ny = 1\nz = 3\n").with_values({"name": 'a "b"\n# c'})
    write_boat(boat, tmp_path / "copy.toml", "A comment\nof two lines")
    copy = read_boat(tmp_path / "copy.toml")
    assert (copy.name, copy.hull, copy.loading, copy.stability) == (boat.name, boat.hull, boat.loading, boat.stability)
    assert pickle.loads(pickle.dumps(boat)) == boat


def test_a_failed_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "report.html"
    path.write_text("old")
    with pytest.raises(RuntimeError), atomic_write(path) as temporary:
        temporary.write_text("half")
        raise RuntimeError
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("report.html", "old")]


def test_one_of_a_list_of_tables_is_set_by_its_place(example):
    openings = [{"x": 1, "y": 0, "z": 1}, {"x": 2, "y": 0, "z": 1}]
    boat = example("sharpie").with_values({"stability.openings": openings})
    for key in ("stability.openings.2.z", "stability.openings[2].z"):
        assert [opening.z for opening in boat.with_values({key: "2 m"}).stability.openings] == [1, 2]
    with pytest.raises(sheerline.InputError, match="she has 2 of these"):
        boat.with_values({"stability.openings.3.z": 1})
    with pytest.raises(sheerline.InputError, match=r"openings\.1\.z"):
        boat.with_values({"stability.openings.z": 1})


def test_an_imperial_boat_survives_writing_exactly(example, boat_from):
    for inches in range(40, 70):
        boat = example("egret").with_values({"hull.deck_height_bow": f"{inches} in"})
        assert boat_from(boat_text(boat)).hull == boat.hull


def test_no_break_spaces_from_a_web_page_are_spaces_outside_quotes(boat_from):
    boat = boat_from('name\xa0=\xa0"A\xa0B"\n[hull]\n\xa0\xa0loa = 10\xa0# m\n')
    assert (boat.name, boat.hull.loa) == ("A\xa0B", 10)
