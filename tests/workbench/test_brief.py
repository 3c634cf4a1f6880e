"""The form of a brief, from its first mistake to her boat."""

import re

from sheerline.concept import space


def test_a_brief_becomes_a_boat(bench, monkeypatch):
    monkeypatch.setattr(space, "EVALUATIONS", 8)
    page = bench.page
    page.click("#open")
    page.select_option("#brief [name=use]", "daysailer")
    page.click("#brief button")
    bench.expect(page.locator("#brief [data-key=max_length]")).to_contain_text("needed")
    page.fill("#brief [name=max_length]", "15 ft")
    page.select_option("#brief [name=material]", "plywood")
    page.select_option("#brief [name=priorities]", "speed")
    page.click("#brief button")
    bench.expect(page.locator("#answer-blocks")).to_contain_text("No longer than 15 ft")
    page.click("#answer-designs .chief")
    bench.expect(page.locator("#name")).to_have_value(re.compile(r"15 ft daysailer, design \d"))
    bench.settle()
    assert 14 <= bench.number("hydrostatics.loa") <= 15
