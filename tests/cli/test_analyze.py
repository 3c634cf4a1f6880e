import re
from pathlib import Path

import pytest

import sheerline
from sheerline.examples import example_path

SHARPIE = example_path("sharpie").read_text(encoding="utf-8")
QUICK = ("--json", "--only", "hydrostatics")


def boat_file(text=SHARPIE, name="boat.toml"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def test_with_no_file_it_summarises_the_sharpie_and_says_where_the_report_is(cli):
    outcome = cli("analyze")
    assert outcome.status == 0
    assert re.search(r"Displacement +8,267 +lb", outcome.out)
    assert "loading.vcg" in outcome.out
    assert outcome.out.endswith("Report: sharpie-report.html\n")
    assert "not certification" in Path("sharpie-report.html").read_text(encoding="utf-8")


def test_json_is_the_library_s_result_and_writes_no_report_unasked(cli, example, tmp_path):
    outcome = cli("analyze", "cruiser", "--json", "--only", "Stability, hydrostatics")
    assert outcome.json == sheerline.analyze(example("cruiser"), ["stability", "hydrostatics"]).to_dict()
    assert list(tmp_path.iterdir()) == []
    assert cli("analyze", "cruiser", *QUICK, "-o", "out/r.html").json["name"] == "Eleven-metre cruiser"
    assert Path("out/r.html").is_file()


def test_a_file_comes_before_an_example_of_its_name(cli):
    boat_file(name="cruiser.toml")
    assert cli("analyze", "cruiser", *QUICK).json["name"] == "Albemarle Sound Sharpie"


@pytest.mark.parametrize("beam", ["8", "8 ft", '"96 in"', "2.4384m", "8'0\""])
def test_set_reads_bare_numbers_in_the_file_s_units(cli, beam):
    """Analytic: 8 ft is 2.4384 m."""
    outcome = cli("analyze", *QUICK, "--set", f"Hull.Beam_on_deck = {beam}")
    assert outcome.json["hydrostatics"]["beam"] == pytest.approx(2.4384)


@pytest.mark.parametrize("heels", ["0,30,60", "[0, 30, 60]", "[0 deg, 30 deg, 60 deg]"])
def test_set_takes_lists_and_texts_and_removes_keys(cli, heels):
    settings = [f"stability.heel={heels}", "name=56 # two", "loading.displacement=", "rig.square_top=false"]
    result = cli("analyze", "--json", "--only", "stability", *(f"--set={each}" for each in settings)).json
    assert (result["stability"]["heel"], result["name"]) == ([0, 30, 60], "56 # two")
    assert "loading.displacement" in result["estimated"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("beam_on_deck =", "beam_on_dek =", ["boat.toml, line", "Did you mean beam_on_deck?"]),
        ('"8,267 lb"', '"8267 ft"', ["boat.toml, line", "loading.displacement", "not a mass"]),
        ('"8,267 lb"', '"80 t"', ["boat.toml", "too heavy to float", "Lower loading.displacement"]),
    ],
)
def test_a_bad_file_gets_a_message_that_says_what_to_change(cli, tmp_path, old, new, said):
    outcome = cli("analyze", boat_file(SHARPIE.replace(old, new)))
    assert (outcome.status, outcome.out) == (2, "")
    assert [words for words in said if words not in outcome.err] == []
    assert [path.name for path in tmp_path.iterdir()] == ["boat.toml"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--set", "hull.beam_on_dek=8"], "--set hull.beam_on_dek: there is no such key. Did you mean beam_on_deck?"),
        (["--set", "loading.displacement=3 m"], "not a mass"),
        (["--set", "hull.flare"], "write KEY=VALUE"),
        (["--only", "stabilty"], "Did you mean stability?"),
        (["--only", ","], "needs the name of a section"),
        (["crusier"], "Did you mean cruiser?"),
        (["missing.toml"], "no such file"),
        (["-o", "report.pdf"], "must end in .html"),
        (["-o", "."], "is a folder"),
    ],
)
def test_bad_arguments(cli, arguments, said):
    outcome = cli("analyze", "--json", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert said in outcome.err


def test_no_file_of_the_user_s_is_replaced(cli, tmp_path):
    outcome = cli("analyze", boat_file(name="boat.html"), "-o", tmp_path / "boat.html")
    assert (outcome.status, Path("boat.html").read_text(encoding="utf-8")) == (2, SHARPIE)
    Path("sharpie-report.html").write_text("mine")
    assert (cli("analyze").status, Path("sharpie-report.html").read_text()) == (2, "mine")


def test_an_earlier_report_is_replaced(cli):
    cli("analyze", *QUICK, "-o", "sharpie-report.html")
    assert cli("analyze", "--set", "name=Second").status == 0
    assert "<h1>Second</h1>" in Path("sharpie-report.html").read_text(encoding="utf-8")


def test_a_name_stays_text(cli):
    name = boat_file(SHARPIE.replace("Albemarle Sound Sharpie", r"<b>x [/red]\u001b[2J"))
    outcome = cli("analyze", name, "--only", "hydrostatics", "-o", "r.html")
    assert outcome.out.startswith("<b>x [/red]\\x1b[2J\n")
    assert "<h1>&lt;b&gt;x [/red]" in Path("r.html").read_text(encoding="utf-8")


def test_warnings_go_to_standard_error(cli):
    outcome = cli("analyze", "--only", "hydrostatics", "--set", "loading.vcg=4")
    assert "Warning: GM is not positive" in outcome.err
    assert re.search(r"GM +-[\d.]+ +ft +\(see warning\)", outcome.out)


def test_a_bare_hull_is_told_once_of_each_thing_that_she_lacks(cli):
    name = boat_file("[hull]\nloa = 10\nlwl = 9\nbeam = 3.2\n[loading]\ndisplacement = 5000\n")
    outcome = cli("analyze", name, "--only", "ratios")
    assert "ratios.ballast_ratio has no value: it needs loading.ballast.\n" in outcome.err
    assert "ratios.sail_area_displacement, ratios.s_number and ratios.bruce_number have no value" in outcome.err
    assert outcome.err.count("no value") == 2
    assert re.search(r"Motion comfort \(MCR\) +[\d.]+\n", outcome.out)


def test_a_category_from_a_guessed_g_says_so(cli):
    guess = "--set", "loading.vcg=", "--set", "loading.vcg_in_waterline=true"
    outcome = cli("analyze", "cruiser", "--only", "stability", *guess)
    assert outcome.out.splitlines()[1].startswith("G is only a guess")
    assert re.search(r"Design category.*rests on an estimate", outcome.out)
    assert re.search(r"loading.vcg = .*G is taken in the waterline", outcome.out)


def test_a_sheet_of_boats_is_sent_to_compare(cli):
    Path("boats.csv").write_text("name,loa_m,beam_m,displacement_kg\nWren,10,3.2,5000\nPetrel,11,3.5,6000\n")
    outcome = cli("analyze", "boats.csv")
    assert outcome.status == 2 and "sheerline compare" in outcome.err


def test_feet_and_pounds_in_a_metric_file_are_doubted(cli):
    text = "[hull]\nloa = 32\nlwl = 27\nbeam = 10\n[loading]\ndisplacement = 11000\n"
    assert "read as metres and kilograms" in cli("analyze", boat_file(text), "--only", "ratios").err
    assert "nearly all" not in cli("analyze", boat_file(f'units = "imperial"\n{text}'), "--only", "ratios").err


def test_the_quotes_that_are_advised_are_valid_toml(cli):
    assert 'need quotes: "32 ft 6 in".' in cli("analyze", boat_file("[hull]\nloa = 32' 6\"\n")).err
