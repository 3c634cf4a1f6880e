"""The Explore view, in Chromium."""

import re

import pytest

import sheerline
from sheerline.constants import FOOT


def count(page):
    return int(page.get_attribute("#results", "data-count"))


def grows_past(page, designs):
    page.wait_for_function("(n) => document.getElementById('results').dataset.count > n", arg=designs)


def test_a_study_runs_live_stops_resumes_and_opens_its_designs(bench, served):
    page = bench.page
    page.click("[data-tab=explore]")
    page.uncheck('.variable[data-key="hull.canoe_draft"] [type=checkbox]')
    page.check('.variable[data-key="hull.flare"] [type=checkbox]')
    page.fill('[aria-label="Beam on deck, lowest"]', "9")
    page.fill('[aria-label="Beam on deck, highest"]', "8")
    page.click("#constraints .remove")
    page.click("#add-constraint")
    page.fill("#constraints input", "20")
    page.click("#add-objective")
    page.fill("#evaluations", "50,000")
    page.click("#run")
    bench.expect(page.locator('.variable[data-key="hull.beam_on_deck"] .problem')).to_contain_text("lower end first")
    page.fill('[aria-label="Beam on deck, lowest"]', "7 ft 6 in")
    page.click("#run")
    grows_past(page, 0)
    grows_past(page, count(page))

    page.click("[data-tab=design]")  # the page stays alive while it runs
    bench.type("hull.beam_on_deck", "8.2")
    assert bench.number("hydrostatics.beam") == 8.2
    page.click("[data-tab=explore]")
    page.click("#stop")
    page.wait_for_selector("#results[data-state=stopped]")
    folder = served.root / page.input_value("#runs").removeprefix("run:")
    stopped = sheerline.load_run(folder)
    assert count(page) == len(stopped)
    assert [each.name for each in stopped.study.variables] == ["hull.length_on_deck", "hull.beam_on_deck", "hull.flare"]
    assert all(7.5 <= round(row["hull.beam_on_deck"] / FOOT, 6) <= 8 for row in stopped.designs)
    assert all(row["stability.stix"] >= 20 for row in stopped.frontier)
    bench.expect(page.locator("#frontier .front[data-id]")).to_have_count(len(stopped.frontier))

    page.click("#resume")
    grows_past(page, len(stopped))
    page.click("#stop")
    page.wait_for_selector("#results[data-state=stopped]")
    run = sheerline.load_run(folder)
    assert run.designs[: len(stopped)] == stopped.designs

    bench.settle()
    page.click(f'#frontier [data-id="{run.chosen["id"]}"]', force=True)
    bench.expect(page.locator("#name")).to_have_value(re.compile(r"design \d+$"))
    assert page.is_visible("#design")
    row = run.designs[int(page.input_value("#name").split()[-1]) - 1]
    assert row["stability.stix"] == pytest.approx(run.chosen["stability.stix"], rel=0.03)
    assert bench.number("stability.stix") == pytest.approx(row["stability.stix"], abs=0.006)


def test_a_study_file_runs_and_its_folder_opens_later(visit, served):
    (served.root / "beams.toml").write_text(
        'boat = "sharpie"\nevaluations = 16\nmaximize = ["hydrostatics.gm"]\nminimize = ["hydrostatics.beam"]\n'
        '[variables]\n"hull.beam_on_deck" = [7, 9]\n'
    )
    page = visit().page
    page.click("[data-tab=explore]")
    page.select_option("#runs", "file:beams.toml")
    page.click("#start-study")
    page.wait_for_selector("#results[data-state=finished]")

    later = visit()
    page = later.page
    page.click("[data-tab=explore]")
    page.select_option("#runs", "run:beams-run")
    table = later.downloaded("#run-files >> text=frontier.csv").path().read_bytes()
    assert table == (served.root / "beams-run" / "frontier.csv").read_bytes()
    row = sheerline.load_run(served.root / "beams-run").frontier[-1]
    page.locator(f'#front-table [data-id="{row["id"]}"]').press("Enter")
    later.expect(page.locator("#name")).to_have_value(f"beams, design {row['id']}")
    beam = row["hydrostatics.beam"]
    assert later.number("hydrostatics.beam") == pytest.approx(beam / FOOT, abs=0.001)
