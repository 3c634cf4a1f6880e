import pytest

from sheerline import InputError
from sheerline.formats.fleet_sheet import load_fleet
from sheerline.formats.text import decode, decode_with_doubt

TEXT = "name;area\nBénéteau Océanis;41 m²\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(encoding, newline):
    assert decode(TEXT.replace("\n", newline).encode(encoding), "fleet.csv") == TEXT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_one_windows_character_pasted_into_utf8_spoils_nothing(encoding):
    assert decode(TEXT.encode(encoding) + "Hallberg–Rassy".encode("cp1252"), "fleet.csv") == TEXT + "Hallberg–Rassy"


def test_a_file_that_is_not_text_is_named():
    with pytest.raises(InputError, match=r"fleet\.csv is not a text file"):
        decode(TEXT.encode("utf-16")[:-1], "fleet.csv")


@pytest.mark.parametrize(
    ("name", "page"),
    [
        *((name, "gbk") for name in ("青岛号", "远航者二号", "郑和")),
        *((name, "cp932") for name in ("さくら", "ヤマハ 30", "海王丸", "アス")),
        *((name, "cp949") for name in ("바다", "한강호", "갈매기")),
        ("順風號", "cp950"),
        ("そよかぜ", "euc_jp"),
        *((name, "cp1251") for name in ("Чайка", "Белая ночь")),
        ("Θάλασσα", "cp1253"),
        ("Błękitna Łódź", "cp1250"),
        ("Bénéteau Océanis", "mac_roman"),
    ],
)
def test_a_name_in_another_code_page_is_read_and_the_guess_is_told(tmp_path, name, page):
    (tmp_path / "fleet.csv").write_text(f"name,loa_m,beam_m\n{name},10,3\nPetrel,9,3\n", encoding=page)
    foreign, plain = load_fleet(tmp_path / "fleet.csv")
    assert foreign.name == name
    assert any("not UTF-8" in text for text in foreign.warnings)
    assert not any("UTF-8" in text for text in plain.warnings)


@pytest.mark.parametrize(
    "name", ["Bénéteau", "Ålö", "SÜßE", "L’Été à Ré", "Väinämöinen", "Hallberg–Rassy 31½", "Île d’Yeu"]
)
def test_western_names_need_no_warning(name):
    text = f"name;m²;°\n{name};41;3\n"
    assert decode_with_doubt(text.encode("cp1252"), "fleet.csv") == (text, "")


@pytest.mark.parametrize("name", ["海风", "龙"])
def test_a_name_whose_bytes_are_good_korean_too_is_doubted(name):
    assert "save the file as UTF-8" in decode_with_doubt(f"name\n{name}\n".encode("gbk"), "fleet.csv")[1]
