"""The table reader and writer. Expected values are analytic."""

import io
import random
from contextlib import suppress

import pytest
from openpyxl import Workbook, load_workbook
from pytest import approx

from sheerline import InputError, limits
from sheerline.constants import FOOT, INCH, POUND
from sheerline.formats.cells import CellReader
from sheerline.formats.grid import read_grids
from sheerline.formats.table import Field, find_table
from sheerline.formats.table_writer import csv_bytes, xlsx_bytes
from sheerline.units import AREA, LENGTH, MASS

FIELDS = [Field("name"), Field("loa", LENGTH, ("length overall",)), Field("mass", MASS, ("weight",))]


def read(text):
    return find_table(read_grids(text if isinstance(text, bytes) else text.encode(), "boats.csv"), FIELDS)


def masses(*cells, header="mass (kg)"):
    return read("\n".join([f"name\t{header}", *(f"x\t{cell}" for cell in cells)])).quantities("mass")


@pytest.mark.parametrize(
    ("cell", "dimension", "value"),
    [
        ("39.00' /  11.89m", LENGTH, 39 * FOOT),
        ("17000 lbs./  7711 kgs.", MASS, 17000 * POUND),
        ("1,600 kg", MASS, 1600),
        ("41.81 m<sup>2</sup>", AREA, 41.81),
        ("1,329.17 ft2 /  123.48 m2", AREA, 1329.17 * FOOT**2),
        ("10 1/2 in", LENGTH, 10.5 * INCH),
        ("32' 6\"", LENGTH, 32.5 * FOOT),
        ("32' 6 1/2\" / 9.92 m", LENGTH, 32.5 * FOOT + INCH / 2),
        ("39 ft (11.89 m)", LENGTH, 39 * FOOT),
        ("39 ft (11.80 m)", LENGTH, 11.8),
        ("n/a", LENGTH, None),
    ],
)
def test_cells_as_people_write_them(cell, dimension, value):
    assert CellReader(dimension).read(cell) == (approx(value), "")


def test_two_units_that_disagree_are_flagged():
    value, doubt = CellReader(LENGTH).read("39.00' / 9.89m")
    assert value == approx(39 * FOOT) and "contradict" in doubt


def test_the_column_settles_the_decimal_mark():
    assert masses("1,600", "2,5").checked() == [1.6, 2.5]
    assert masses("1,600", "2.5").checked() == [1600, 2.5]
    assert masses("1.600", "1.234.567").checked() == [1600, 1234567]


def test_what_is_ambiguous_is_asked_about():
    assert masses("1,600", "900").errors[0].startswith("boats.csv, row 2, column B (mass (kg)): 1,600 may mean 1600 or")
    for column in (masses("3 tons"), masses("3", header="Weight, tons")):
        with pytest.raises(InputError, match="tonne, long ton or short ton"):
            column.checked()


def test_the_rest_of_the_sheet_settles_it_with_a_doubt():
    column = read("loa_m;mass_kg\n9,5;1.600").quantities("mass")
    assert column.values == [1600] and "ambiguous" in column.doubts[0]


@pytest.mark.parametrize(
    "text",
    [
        "name,loa_ft,mass_lb\nÅsa,32.5,8000\nBo,20,1500",
        "My list, 2024\n\n NAME ; Length Overall [ft] ; Weight (lbs)\n;;\nÅsa;32,5;8000;;\nBo;20;1500\n",
        "sep=|\nName|LOA|Weight\n|ft|lb\nÅsa|32.5|8000\nBo|20|1500",
        "Short list\nname\tÅsa\tBo\nLOA in feet\t32' 6\"\t20\n\nweight, lb\t8 000\t1500",
        "name,unit,Åsa,Bo\nloa,ft,32.5,20\nmass,lb,8000,1500",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_layouts_and_encodings(text, encoding):
    table = read(text.replace("\n", "\r\n").encode(encoding))
    assert table.texts("name") == ["Åsa", "Bo"]
    assert table.quantities("loa").checked() == approx([32.5 * FOOT, 20 * FOOT])
    assert table.quantities("mass").checked() == approx([8000 * POUND, 1500 * POUND])


def test_a_workbook_with_a_cover_sheet_and_an_uncalculated_formula():
    book, data = Workbook(), io.BytesIO()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Boats")
    for row in (["name", "loa_m"], [517, 9.5], ["b", "=1+1"]):
        sheet.append(row)
    book.save(data)
    table = read(data.getvalue())
    assert table.texts("name") == ["517", "b"]
    column = table.quantities("loa")
    assert column.values == [9.5, None] and "sheet Boats, row 3, column B" in column.errors[1]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "is empty"),
        (b'name,loa\n"a,1\nb,2', "row 2 opens a quote"),
        (b"\xd0\xcf\x11\xe0...", "old Excel"),
        (b"PK\x03\x04...", "damaged"),
        (b"a,b\n1,2", "no row of known headers"),
        (b"x," * limits.SHEET_COLUMNS + b"x", "columns, the limit"),
        (b"x\n" * (limits.SHEET_ROWS + 1), "rows, the limit"),
    ],
    ids=range(7),
)
def test_refusals_name_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_a_shifted_row_is_noticed():
    assert list(read("name,mass_kg,loa_m\na,1,600,9\nb,900,7").overfull_rows()) == [0]


def test_written_text_stays_text_and_reads_back():
    rows = [["=1+1", -2.5], ["<b>x", None], ["@a\x01", float("nan")]]
    sheet = load_workbook(io.BytesIO(xlsx_bytes(["name", "loa_m"], rows))).active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["B2"].value) == ("=1+1", "s", -2.5)
    written = csv_bytes(["name", "loa_m"], rows)
    assert b"'=1+1,-2.5" in written
    assert read(written).texts("name") == [row[0] for row in rows]


def test_a_damaged_file_gives_a_table_or_an_input_error():
    rng, outcomes = random.Random(1), 0
    samples = [writer(["name", "loa_m", "mass_kg"], [["a", 9.5, "1,600 kg"]] * 3) for writer in (csv_bytes, xlsx_bytes)]
    for _ in range(300):
        data = bytearray(rng.choice(samples))
        for _ in range(rng.randint(1, 3)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        with suppress(InputError):
            table = read(bytes(data))
            outcomes += len(table.quantities("loa").values) == len(table)
    assert 50 < outcomes < 300


def test_pounds_are_grouped_with_commas_unless_the_sheet_has_decimal_commas():
    column = masses("13,500", "40,000", header="Weight (lb)")
    assert (column.checked(), column.doubts) == (approx([13500 * POUND, 40000 * POUND]), {})
    column = read("loa_m;mass_lb\n9,5;1,600").quantities("mass")
    assert column.doubts or column.errors


def test_a_failed_formula_is_named():
    assert "#DIV/0! is a formula that failed" in masses("#DIV/0!").errors[0]
