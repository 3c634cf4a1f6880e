"""Whether a gain holds under every method."""

import numpy as np
import pytest

import sheerline
from sheerline.cli.app import run
from sheerline.study.gains import Gain, gains, look_alikes
from sheerline.study.shortlist import ListedBoat, reference_boats

STUDY = """
boat = "cruiser"
minimize = ["sailing.regatta_time"]
sound = false
evaluations = 24

[variables]
"hull.length_on_deck" = [11, 12]
"""


def gain(number, own, *by_method):
    entry = ListedBoat(None, "", {}, id=number)
    return Gain(entry, "sailing.regatta_time", own, dict(zip("abc", by_method, strict=False)))


def test_a_gain_holds_only_if_every_method_agrees_and_it_is_large_enough():
    assert gain(1, 0.026, 0.011, 0.03).text == "2.6% faster; 1.1 to 3.0"
    assert gain(1, -0.026, -0.011, -0.03).text == "2.6% slower; 1.1 to 3.0"
    assert gain(1, 0.026, 0.011, 0.03).is_resolved
    for doubtful in (gain(1, 0.026, -0.002, 0.03), gain(1, 0.002, 0.001, 0.003), gain(1, 0.026, np.nan, 0.03)):
        assert not doubtful.is_resolved


def test_designs_whose_order_depends_on_the_method_cannot_be_told_apart():
    listed = [gain(1, 0.05, 0.05, 0.04), gain(2, 0.04, 0.03, 0.05), gain(3, 0.01, 0.01, 0.02)]
    assert [look_alikes(each, listed) for each in listed] == [[2], [1], []]


def test_each_figure_is_what_that_method_gives(study_from):
    study = study_from(STUDY)

    def time(boat, method):
        named = boat.with_values({"resistance.method": method})
        return sheerline.analyze(named, only="sailing")["sailing.regatta_time"]

    longer = study.boat.with_values({"hull.length_on_deck": 12})
    values = {study.variables[0].name: 12, "sailing.regatta_time": time(longer, "extended")}
    (found,) = gains(study, [ListedBoat(longer, "", values, id=1)], reference_boats(study)[0])
    assert found.by_method["delft-1998"] == pytest.approx(
        time(study.boat, "delft-1998") / time(longer, "delft-1998") - 1
    )
    assert found.ends[0] < found.own < found.ends[1] + 1e-12


def test_the_summary_and_the_report_say_it(tmp_path, in_process, capsys):
    (tmp_path / "study.toml").write_text(STUDY, encoding="utf-8")
    assert run(["explore", str(tmp_path / "study.toml"), "-o", str(tmp_path / "run")]) == 0
    assert "under every method" in capsys.readouterr().out
    assert "Does the gain hold?" in (tmp_path / "run" / "report.html").read_text(encoding="utf-8")
