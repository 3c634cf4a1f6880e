"""The docs hang together: every link, anchor and image resolves, and every page can be reached from the README."""

import re
from pathlib import Path

import pytest

from sheerline import Boat
from sheerline.analysis.sections import all_measures, find_measure
from sheerline.boat.table import declared_keys

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    """Those that GitHub gives to the headings; a repeated one is numbered from 1."""
    names = [
        re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
        for heading in re.findall(r"(?m)^#+ (.+)$", prose(page))
    ]
    return {f"{name}-{names[:place].count(name)}".removesuffix("-0") for place, name in enumerate(names)}


def links(page):
    """Each link into the project: as it is written, its file and its anchor."""
    for written in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        if not re.match(r"[a-z]+:", written):
            path, _, anchor = written.partition("#")
            yield written, (page.parent / path).resolve() if path else page, anchor


def broken_links(page):
    return [
        written
        for written, file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_and_anchors_resolve(page):
    assert broken_links(page) == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# Her hull's lines\n[a](#her-hulls-lines) [b](page.md#keel) ![c](gone.png)", encoding="utf-8")
    assert broken_links(page) == ["page.md#keel", "gone.png"]


def test_every_page_and_image_is_reached_from_the_readme():
    reached, waiting = set(), [ROOT / "README.md"]
    while waiting:
        file = waiting.pop()
        if file not in reached and file in PAGES:
            waiting += [target for _, target, _ in links(file)]
        reached.add(file)
    assert {*PAGES, *(ROOT / "docs").rglob("*.png")} - reached == set()


def test_each_key_in_the_glossary_exists_and_each_alias_stands_for_its_key():
    text = prose(ROOT / "docs" / "glossary.md")
    known = {*all_measures(), *dict(declared_keys(Boat))}
    pairs = re.findall(r"`(\w+\.\w+)`(?: \(`(\w+\.\w+)`\))?", text)
    assert len(pairs) > 50
    for key, alias in pairs:
        assert key in known
        assert not alias or find_measure(alias) == find_measure(key)
