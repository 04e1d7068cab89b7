import unicodedata

import pytest

from wetdeck.geometry.errors import InputError
from wetdeck.ship.tables.text import read_text

TEXT = 'name = "Åland – Fuß“ 20° m³"\nkind = "void"\n'


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        unicodedata.normalize("NFD", TEXT).encode(),
        TEXT.encode().replace("°".encode(), b"\xb0"),
    ],
)
def test_every_way_of_saving_gives_the_same_text(tmp_path, content):
    (tmp_path / "file").write_bytes(content)
    assert read_text(tmp_path / "file") == TEXT


@pytest.mark.parametrize(
    ("word", "encoding"),
    [("Машинное", "cp1251"), ("机舱间", "gbk"), ("エンジン", "cp932"), ("기관실", "cp949")],
)
def test_another_code_page_is_refused_at_its_line(tmp_path, word, encoding):
    (tmp_path / "file").write_bytes(f"first\n{word}\n".encode(encoding))
    with pytest.raises(InputError, match=r"line 2: .*Save it as UTF-8"):
        read_text(tmp_path / "file")


@pytest.mark.parametrize(
    ("content", "cause"), [(b"PK\x03\x04\0\0\x08\0rest", "not a text file"), (b"\xff\xfea\0b", "UTF-16")]
)
def test_what_is_not_text_is_refused(tmp_path, content, cause):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "file")


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
