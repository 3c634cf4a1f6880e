from pathlib import Path


def test_a_file_of_another_format_is_told_which_are_read(cli):
    Path("hull.wrl").write_text("#VRML V2.0 utf8\nShape { geometry IndexedFaceSet { } }\n")
    done = cli("compare", "hull.wrl")
    assert done.status == 2 and ".stl" in done.err


def test_a_sheet_may_have_any_name(cli):
    Path("boats.list").write_text("Name,LOA (m),Beam (m),Displacement (kg)\nTern,9,3,4000\n")
    assert cli("compare", "boats.list").status == 0
