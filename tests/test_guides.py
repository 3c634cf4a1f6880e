"""Each guide in docs/guides is followed to its end, in an empty folder.

A fenced block of sh or python is run. One of csv or toml is saved under the last name in backquotes before it.
One of text must be in what the last command printed.
"""

import re
import shlex
from itertools import pairwise
from pathlib import Path

import made_logs
import pytest

import sheerline

GUIDES = sorted((Path(__file__).parents[1] / "docs" / "guides").glob("*.md"))
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SMALL_BUDGET = ("--evaluations", "40", "--workers", "1")


def words(text):
    return " ".join(text.split())


def run_line(cli, line):
    program, *arguments = shlex.split(line, comments=True)
    assert program == "sheerline"
    if arguments[0] == "correct" and arguments[1].endswith(".nmea"):
        write_log(arguments[1], arguments[arguments.index("--boat") + 1])
    outcome = cli(*arguments, *(SMALL_BUDGET if arguments[0] in ("explore", "sample") else ()))
    assert outcome.status == 0, f"{line}\n{outcome.err}"
    for flag, name in pairwise(arguments):
        assert flag != "-o" or Path(name).exists(), f"{line} did not write {name}"
    return outcome.out


def write_log(name, boat_file):
    """The reader's own log, which a guide cannot supply."""
    polar = made_logs.known_polar(sheerline.load_boat(boat_file))
    made_logs.write_nmea(name, made_logs.voyage(polar, seed=0, hours=1.5))


def test_the_guides_are_found():
    assert len(GUIDES) >= 5


@pytest.mark.parametrize("guide", GUIDES, ids=lambda path: path.stem)
def test_a_guide_can_be_followed(guide, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "160")
    text, names, printed = guide.read_text(encoding="utf-8"), {}, ""
    for block in BLOCK.finditer(text):
        kind, body = block.groups()
        if kind == "sh":
            for line in body.replace("\\\n", " ").splitlines():
                printed = run_line(cli, line)
        elif kind == "python":
            exec(compile(body, guide.name, "exec"), names)
        elif kind == "text":
            assert words(body) in words(printed)
        else:
            name = re.findall(rf"`([\w-]+\.{kind})`", text[: block.start()])[-1]
            Path(name).write_text(body, encoding="utf-8")
    assert printed, "the guide has no command"
    for name in re.findall(r"`([\w/-]+\.(?:html|toml|csv|pol))`", BLOCK.sub("", text)):
        assert Path(name).is_file(), f"the guide speaks of {name}, which was not written"
