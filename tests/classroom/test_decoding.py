"""A sheet is read right, or its encoding is said to be in doubt, and where."""

import pytest

from exactschool import sheet
from support import refusal, run


def saved(title, encoding):
    return f"\n# {title}\nroots x^2 - 1\n".encode(encoding)


def cases(titles):
    return [(encoding, title) for encoding in titles for title in titles[encoding].split("|")]


FOREIGN = {
    "windows-1251": "Уравнения|Контрольная работа|Тест|Урок 1|Самостійна робота|Једначине",
    "windows-1250": "Równania – ćwiczenia|Ułamki|Część 1|Řešení rovnic|Cvičení|Első dolgozat",
    "big5": "練習|數學|一元二次方程式|第1課 多項式|作業|台北市立建國中學",
    "mac-roman": "Übungen für Größen|Maß|Équations du second degré|Ecuación|Teacher’s “quiz”",
    "cp850": "Lösung|Brüche",
    "windows-1253": "Εξισώσεις",
}
USUAL = {
    "windows-1252": "Übungen für Größen|x³ - 1|Problèmes de dérivées|Funções e equações|¿Qué?"
    "|Další zkouška|Attività: perché è così|Övningar för åk 9|2º ESO|Teacher’s “quiz”…|sin³(x) ± ½",
    "gb18030": "练习|数学|北京市第四中学|家庭作业（一）|基础巩固|例1|答案|數學練習",
}


@pytest.mark.parametrize(("encoding", "title"), cases(FOREIGN))
def test_another_encoding_is_refused_with_the_option_that_reads_it(encoding, title):
    message = refusal("sheet", "-", stdin=saved(title, encoding))
    assert message.startswith("Line 2: the file's encoding is in doubt")
    assert f"--encoding {encoding}, it reads: # {title}\n" in message
    outcome = run("sheet", "-", "--encoding", encoding, stdin=saved(title, encoding))
    assert outcome.out.startswith(f"{title}\n") and not outcome.err


@pytest.mark.parametrize(("encoding", "title"), cases(USUAL))
def test_the_usual_encodings_raise_no_doubt(encoding, title):
    outcome = run("sheet", "-", stdin=saved(title, encoding))
    assert outcome.out.startswith(f"{title}\n") and not outcome.err


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1250", "Kořeny"),
        ("cp1251", "ЗАДАЧИ"),
        ("koi8-r", "Уравнения"),
        ("shift_jis", "練習問題"),
    ],
)
def test_an_even_doubt_is_a_note(tmp_path, encoding, title):
    (path := tmp_path / "week.txt").write_bytes(saved(title, encoding))
    outcome = run("sheet", path)
    assert outcome.status == 0 and outcome.err.startswith("Line 2: the file's encoding is in doubt")
    with pytest.warns(UserWarning, match="in doubt"):
        sheet(path)
    assert str(sheet(path, encoding=encoding)).startswith(title)


@pytest.mark.parametrize("title", ["Übungen", "一元二次方程", "Уравнения"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
@pytest.mark.parametrize("stray", [b"\xb2", b"\x81", b"\xe4", b"\xff"])
@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
def test_a_stray_byte_in_utf8_is_found(title, encoding, stray, end):
    data = f"# {title}\nroots x² − 1\nroots x".encode(encoding) + stray + b" - 4\nroots x\n"
    message = refusal("sheet", "-", stdin=data.replace(b"\n", end))
    assert f"Line 3: the byte {stray.hex().upper()} is not UTF-8" in message
    assert "Line 2" not in message


def test_a_character_that_was_lost_earlier():
    assert "Line 2: a character was lost" in run("sheet", "-", stdin=saved("\ufffd", "utf-8")).err


def test_a_byte_order_mark_wins_over_the_option():
    outcome = run("sheet", "-", "--encoding", "big5", stdin=saved("Größe", "utf-16"))
    assert outcome.out.startswith("Größe\n")


@pytest.mark.parametrize("name", ["klingon", "zip", "rot13", "idna", "undefined", "a\0"])
def test_what_is_no_encoding(name):
    assert "no known encoding" in refusal("sheet", "-", "--encoding", name, stdin="roots x")


def test_a_wrong_option_names_the_line():
    assert "Line 2" in refusal("sheet", "-", "--encoding", "ascii", stdin=saved("Maß", "cp1252"))


@pytest.mark.parametrize("title", ["Größe\0", "Größe \0", "\x1b[32mGröße"])
def test_a_control_character_is_found(title):
    assert "Line 2 holds the control" in refusal("sheet", "-", stdin=saved(title, "utf-8"))
