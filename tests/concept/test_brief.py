"""Reading a brief, from a file, from keys and from the command line; and what its relatives tell."""

import pytest

import sheerline
from sheerline.cli.app import build_app, run
from sheerline.concept.brief import BriefTable, read_brief
from sheerline.errors import InputError
from sheerline.geometry.real_boats import RealBoats
from sheerline.kinds.builds import BUILDS
from sheerline.kinds.foils import KEELS
from sheerline.kinds.rigs import RIGS
from sheerline.kinds.uses import USES

LEAST = {"use": "daysailer", "max_length": 6}


def written(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "brief.toml").write_text(text, encoding=encoding)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_people_type_it(tmp_path, encoding):
    text = 'Name = "Måke"\nUNITS = "Imperial"\nuse = "Trailer Sailer"\nmax-length = 24\nmax_displacement = "1,400 kg"\n'
    text += 'max_cost = "$40,000"\nmaterial = "Plywood, stitch and glue"\npriorities = ["Room"]\ncategory = "c"\n'
    table = read_brief(written(tmp_path, text, encoding)).table
    assert (table.name, table.use, table.category, table.priorities) == ("Måke", "trailer-sailer", "C", ("room",))
    assert (table.max_length, table.max_displacement, table.max_cost) == pytest.approx((7.3152, 1400, 40_000))
    assert table.material == ("plywood", "stitch-and-glue")


def test_an_option_counts_for_more_than_the_file(tmp_path):
    brief = read_brief(written(tmp_path, 'use = "racer"\nMax_Length = 9\nberths = 2\n'), {"max_length": "33 ft"})
    assert (brief.table.max_length, brief.table.berths, brief.name) == (pytest.approx(10.0584), 2, "33 ft racer")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('use = "racer"', "max_length: this key is needed"),
        ('use = "racr"\nmax_length = 9', "line 1: use: .*racer"),
        ('use = "racer"\nmax_length = 90', "line 2: max_length: .*at most 24 m"),
        ('use = "racer"\nmax_length = 9\nmax_drat = 2', "line 3: .*max_draft"),
        ('use = "racer"\nmax_length = 9\nkeel = ["fin", "none"]', "line 3: keel"),
        ('use = "racer"\nmax_length = 9\nrequire = ["stability.stux > 3"]', "line 3: require: .*stix"),
        ('use = "racer"\nmax_length = 9\nrelatives = ["nowhere.toml"]', "line 3: relatives: .*nowhere"),
        ('format = 2\nuse = "racer"', "Upgrade"),
        ("[hull]\nloa = 9", "is a boat, not a brief"),
    ],
)
def test_bad_input_names_its_line_and_its_fix(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_brief(written(tmp_path, text))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "--use daysailer"),
        (["--use", "racer"], "--max-length: this option is needed"),
        (["--use", "x", "--max-length", "9"], "--use: "),
    ],
)
def test_bad_options_are_named(capsys, arguments, message):
    assert run(["design", *arguments]) == 2
    assert message in capsys.readouterr().err


def test_each_key_is_an_option():
    import typer

    options = {flag for each in typer.main.get_command(build_app()).commands["design"].params for flag in each.opts}
    assert {f"--{name.replace('_', '-')}" for name in BriefTable.model_fields} <= options


def test_a_terminal_is_asked_until_its_answer_will_do(monkeypatch, capsys):
    from sheerline.cli.owner import asked_brief

    answers = iter(["canoe", "racer", "24 ft", "", "5", "", "", "speed, cost"])
    monkeypatch.setattr("typer.prompt", lambda *_, **__: next(answers))
    table = read_brief(None, asked_brief()).table
    assert (table.use, table.berths, table.priorities) == ("racer", None, ("speed", "cost"))
    assert table.max_draft == pytest.approx(1.524)  # in feet, as her length was
    assert "'canoe' is not one of the choices" in capsys.readouterr().err


def test_python_takes_a_path_or_keys_and_nothing_else():
    with pytest.raises(InputError, match="path of a brief"):
        sheerline.design(7)


def test_the_rows_of_a_spec_sheet_take_over_from_real_boats(tmp_path):
    sheet = "name,LOA (m),LWL (m),beam (m),displacement (kg),sail area (m2),rig type,hull type\n"
    sheet += "One,10,7,2.5,4000,40,Ketch,Long Keel\nTwo,10,7,2.5,4000,40,Ketch,Long Keel\n"
    (tmp_path / "kin.csv").write_text(sheet)
    precedent = read_brief(written(tmp_path, 'use = "daysailer"\nmax_length = 9\nrelatives = "kin.csv"')).precedent
    like = RealBoats(10, precedent.norms)
    assert like.value("length_beam") == pytest.approx(4)
    assert like.value("displacement_length") == pytest.approx(4000 / 1016.05 / (7 / 30.48) ** 3, rel=1e-3)
    assert precedent.norms.ballast_ratio == USES["daysailer"].norms.ballast_ratio  # of which they say nothing
    assert (precedent.keels, precedent.rigs, precedent.count) == (("long",), ("ketch",), 2)


def test_a_relative_cannot_lie_outside_a_confined_folder(tmp_path):
    with pytest.raises(InputError, match="not a file in this folder"):
        read_brief(None, LEAST | {"relatives": ["../boat.toml"]}, confine=tmp_path)


def test_each_use_names_kinds_that_exist():
    for use in USES.values():
        assert set(use.keels) <= set(KEELS) and set(use.rigs) <= set(RIGS) and set(use.materials) <= set(BUILDS)


def test_a_share_of_real_boats_is_that_of_a_normal_curve():
    boats = RealBoats(12)
    assert boats.share_below("length_beam", boats.value("length_beam", 1.0)) == pytest.approx(0.8413, abs=1e-4)
