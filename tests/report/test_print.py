"""``validation/printing.py`` prints every kind of report to both papers."""

from pathlib import Path

from printing import printed

import sheerline
from sheerline.report.blocks import Part, table
from sheerline.report.page import write_page


def test_a_folded_report_printed_at_once_holds_every_figure_and_column(example, browser, tmp_path):
    sheerline.analyze(example("sharpie"), ["stability", "ratios", "soundness"]).report(tmp_path / "boat.html")
    text, faults = printed(browser, tmp_path / "boat.html", "Letter")
    assert faults == [] and "Value used" in text


def test_a_wide_table_is_split_and_the_check_can_fail(browser, tmp_path):
    rows = [[f"Row{row}", *(1000.0 * row + column for column in range(40))] for row in range(1, 4)]
    wide = table("Wide", ["Name", *(f"Column{k}" for k in range(40))], rows, wide=True, folded=True)
    write_page(tmp_path / "wide.html", "Wide", [Part("all", "All", [wide], folded=True)])
    text, faults = printed(browser, tmp_path / "wide.html", "A4")
    assert faults == [] and text.count("Row3") > 2

    unsplit = (tmp_path / "wide.html").read_text("utf-8").replace("    splitWideTables();", "")
    (tmp_path / "unsplit.html").write_text(unsplit, "utf-8")
    assert any(fault.startswith("too wide") for fault in printed(browser, tmp_path / "unsplit.html", "A4")[1])


def test_a_fleet_prints_its_last_column_and_the_rows_of_its_other_pages(cli, browser, monkeypatch):
    monkeypatch.setattr("sheerline.report.fleet_report.WHOLE_ROWS", 10)
    monkeypatch.setattr("sheerline.report.fleet_report.PAGE_ROWS", 5)
    rows = "".join(f"Boat{k}x,{10 + k / 10},8.5,3.2,1.8,5000,2000,55\n" for k in range(20))
    Path("fleet.csv").write_text(f"name,loa_m,lwl_m,beam_m,draft_m,displacement_kg,ballast_kg,sail_area_m2\n{rows}")
    assert cli("compare", "fleet.csv", "-o", "fleet.html").status == 0
    text, faults = printed(browser, Path("fleet.html"), "A4")
    assert faults == [] and "Capsize" in text and text.count("Boat19x") >= 4


def test_a_report_opens_short_and_a_link_unfolds_its_part(example, tmp_path, open_page):
    weak = example("sharpie").with_values({"rudder.stock_diameter": 0.008})
    sheerline.analyze(weak, ["stability", "ratios", "soundness"]).report(tmp_path / "boat.html")
    page = open_page(tmp_path / "boat.html")
    assert page.evaluate("document.documentElement.scrollHeight") < 2000
    assert page.locator("#summary svg").bounding_box()["y"] < 300
    first, second = page.locator("#summary article p").all_inner_texts()[:2]
    assert "Sure category" in first and second.startswith("She is not sound")
    assert page.locator("#summary .points h3").first.inner_text() == "For her safety"
    assert not page.is_visible("#gz-curve")
    page.click("nav a[href='#stability']")
    assert page.is_visible("#gz-curve .main-svg >> nth=0")
