"""Input that nests too deeply is refused by its limit, a failed write names its file, and so does a strange format."""

import errno
import io
import zipfile

import pytest
from openpyxl import Workbook

import sheerline
from sheerline import InputError, limits
from sheerline.cfd.folder import INDEX, open_folder
from sheerline.formats.grid import read_grids
from sheerline.formats.output import atomic_write
from sheerline.formats.toml_file import parse_toml

PARTS = 200_000
TOO_DEEP = {
    "key": "a." * PARTS + "a = 1",
    "spaced key": "a . " * PARTS + "a = 1",
    "quoted key": "\"a\".'b'." * PARTS + "a = 1",
    "table": "[" + "a." * PARTS + "a]",
    "list of tables": "[[" + "a." * PARTS + "a]]",
    "inline key": "a = {" + "a." * PARTS + "a = 1}",
    "lists": "a = " + "[" * PARTS + "]" * PARTS,
    "inline tables": "a = " + "{a=" * PARTS + "1" + "}" * PARTS,
    "after quotes": "b = '''\"'''' # \"\"\"\n" + "a." * PARTS + "a = 1",
}


@pytest.mark.parametrize("kind", TOO_DEEP)
def test_deep_toml_is_refused_with_its_line(kind):
    with pytest.raises(InputError, match=rf"boat.toml, line [34]: .* The limit is {limits.NESTING} "):
        parse_toml('name = """two\nlines"""\n' + TOO_DEEP[kind], "boat.toml")


def test_the_limit_is_exact_and_counts_nothing_in_texts_comments_or_numbers():
    key, deep = ".".join("a" * limits.NESTING), "[.a" * 99
    text = f'{key} = 1\nb = "\\"{deep}" # {deep}\nc = \'{deep}\'\nd = """\n"{deep}"""\ne = [{"[1.5, 2.5], " * 99}]'
    assert parse_toml(text, "boat.toml")["c"] == deep
    with pytest.raises(InputError, match="nested too deeply"):
        parse_toml(f"{key}.a = 1", "boat.toml")


@pytest.mark.parametrize("kind", ["inline key", "lists"])
def test_studies_and_settings_have_the_limit(cli, tmp_path, kind):
    (tmp_path / "study.toml").write_text(TOO_DEEP[kind])
    setting = TOO_DEEP[kind].replace("a", "curves.heel", 1)
    for refused in (cli("explore", "study.toml"), cli("analyze", "sharpie", "--set", setting)):
        assert refused.status == 2 and f"The limit is {limits.NESTING}" in refused.err and len(refused.err) < 300


def test_a_deep_index_of_cases(tmp_path):
    (tmp_path / INDEX).write_text('{"cases": ' + "[" * PARTS)
    with pytest.raises(InputError, match=INDEX):
        open_folder(tmp_path)


@pytest.mark.parametrize("part", ["xl/worksheets/sheet1.xml", "xl/styles.xml"])
def test_a_deep_workbook(part):
    book, plain, deep = Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(["loa", 9])
    book.save(plain)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(deep, "w") as new:
        for name in old.namelist():
            new.writestr(name, "<a>" * PARTS + "</a>" * PARTS if name == part else old.read(name))
    assert read_grids(plain.getvalue(), "fleet.xlsx")[0].rows == [["loa", 9]]
    with pytest.raises(InputError, match=rf"fleet.xlsx: .* The limit is {limits.XML_NESTING} "):
        read_grids(deep.getvalue(), "fleet.xlsx")


def test_a_full_disk_names_the_file_and_keeps_the_old_one(tmp_path):
    (path := tmp_path / "boat.toml").write_text("old")
    with pytest.raises(OSError, match=r"No space.*boat\.toml"), atomic_write(path):
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


STRANGE = {
    "hull.wrl": b"#VRML V2.0 utf8\nShape { geometry IndexedFaceSet { coordIndex [0, 1, 2, -1] } }",
    "hull.DXF": b"  0\nSECTION\n  2\nENTITIES\n" * 100_000,
    "hull.glb": b"glTF\2\0\0\0" + bytes(range(256)),
    "hull.json": b'{"hull": 1}',
    "hull": b"solid hull\n",
}


@pytest.mark.parametrize("name", STRANGE)
def test_a_format_that_is_not_read_is_told_those_that_are(tmp_path, name):
    (tmp_path / name).write_bytes(STRANGE[name])
    with pytest.raises(InputError, match=rf"{name} is neither .*\.toml.*\.stl.*\.igs.*\.fbm"):
        sheerline.load_boat(tmp_path / name)


def test_a_boat_file_of_another_suffix_opens_and_keeps_its_own_errors(tmp_path):
    (path := tmp_path / "mine.boat").write_text("[hull]\nloa = 9\n")
    assert sheerline.load_boat(path).hull.loa == 9
    path.write_text("[hull]\nloa = 9 m\n")
    with pytest.raises(InputError, match="line 2"):
        sheerline.load_boat(path)
