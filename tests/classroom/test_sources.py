import datetime
import zipfile

import openpyxl
import pytest

from exactschool import InputError, sheet
from support import refusal

TEXT = """# Übungen für Größen
roots x² - 0,5x --points 2.5
divide 2·x³ - 1 by x - 1
solve random --level 2
"""
ROWS = [
    ["topic", "exercise", "options", "points"],
    ["# Übungen für Größen", "", "", ""],
    ["roots", "x² - 0,5x", "", "2.5"],
    ["divide", "2·x³ - 1 by x - 1", "", ""],
    ["solve", "random", "--level 2", ""],
]


def table(rows=ROWS, delimiter=";"):
    return "".join(
        delimiter.join(f'"{cell}"' if delimiter in cell else cell for cell in row) + "\n"
        for row in rows
    )


@pytest.fixture
def file(tmp_path):
    def write(content):
        path = tmp_path / "week"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def workbook(tmp_path):
    def write(rows, notes_first=False):
        book = openpyxl.Workbook()
        book.active.append(["Notes"] * notes_first)
        page = book.create_sheet() if notes_first else book.active
        for row in rows:
            page.append(row)
        book.save(tmp_path / "week.xlsx")
        return tmp_path / "week.xlsx"

    return write


def printout(source):
    return str(sheet(source, seed=5))


@pytest.fixture(scope="module")
def clean():
    text = printout(TEXT.splitlines())
    assert text.startswith("Übungen für Größen\n") and "x² − 0.5x" in text and "2.5 points" in text
    return text


@pytest.mark.parametrize("content", [TEXT, table()], ids=["lines", "table"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "gb18030"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(file, clean, content, encoding, end):
    assert printout(file(content.replace("\n", end).encode(encoding))) == clean


@pytest.mark.filterwarnings("ignore:.*in doubt")
@pytest.mark.parametrize("title", ["练习", "第1课 一元二次方程", "卷A", "A组", "B题", "π ≤ 4"])
def test_chinese_is_not_taken_for_western(file, title):
    assert printout(file(f"# {title}\nroots x".encode("gb18030"))).startswith(title)


@pytest.mark.parametrize("title", ["Größe", "Übung", "x²·x", "à 2·x", "„Brüche“"])
def test_western_is_not_taken_for_chinese(file, title):
    assert printout(file(f"# {title}\nroots x".encode("cp1252"))).startswith(title)


@pytest.mark.parametrize(
    "content",
    [
        table(delimiter=","),
        table(delimiter="\t"),
        "sep=;\n" + table(),
        "Class 10b;;;\n;;;\n" + table().replace("\n", "\n;;;\n"),
        table().replace("2.5", "2,5"),
        table(
            [
                [*reversed(row), note]
                for row, note in zip(ROWS, ["Notes", "seen", "a", "b", ""], strict=True)
            ]
        ),
        table([["Thema", " AUFGABE ", "Optionen", "Punkte"], *ROWS[1:]]),
        table(ROWS[1:]),
        "# Exported today\n" + table([*ROWS, ["Total", "", "", "2.5"]]),
        table().replace("2.5", "２.５E+00").replace("roots", "ｒｏｏｔｓ"),
        table([*ROWS[:3], ROWS[0], *ROWS[3:]]),
        table([*ROWS[:2], *([cell.upper() for cell in row] for row in ROWS[2:])]),
        TEXT.replace("roots x", "\n\n  Roots\tX").replace("--level", "–level"),
        TEXT.replace("\n", ";;\n"),
        "".join(f'"{line}"\n' for line in TEXT.splitlines()),
    ],
)
def test_as_teachers_save_them(file, clean, content):
    assert printout(file(content)) == clean


@pytest.mark.parametrize("notes_first", [False, True])
def test_xlsx(workbook, clean, notes_first):
    rows = [["Class 10b"], [], *ROWS[:2], [*ROWS[2][:3], 2.5], [], *ROWS[3:]]
    assert printout(workbook(rows, notes_first)) == clean


def test_cells_that_a_spreadsheet_has_changed(workbook, file):
    rows = [["digits", datetime.date(2025, 1, 2)], ["roots", "=-x^2+1"], ["roots", "#NAME?"]]
    in_csv = table([ROWS[0], ["digits", "02. Jan"], *rows[1:]])
    for path in (workbook([ROWS[0], *rows]), file(in_csv)):
        lines = refusal("sheet", path).splitlines()
        assert "a date" in lines[0] and "a formula" in lines[1] and "a formula" in lines[2]


def test_an_archive_that_unpacks_too_far_is_not_opened(tmp_path):
    path = tmp_path / "large.xlsx"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101_000_000))
    assert "Unpacked, the workbook is larger" in refusal("sheet", path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no exercise"),
        ("# Only a title", "no exercise"),
        (b"PK\x03\x04 cut short", "neither text nor"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x01\x02", "neither text nor"),
        ("topic,exercise\nroots,x - 0,5", "Line 2: The row has more cells"),
        ("topic,exercise,pionts\nroots,x,2", "Is points meant?"),
        ("topic,exercise,level\nroots,random,2", "Write --level"),
        ("\ntopic,points\nroots,2", "Line 2: A table needs the two columns"),
        ("topic,exercise,topic\nroots,x,roots", "there twice"),
        ("topic,exercise,options\nroots,x^2,-4", "two hyphens"),
        ("topic,exercise\n,x^2", "topic is missing"),
        ("roots x\n" * 10_001, "limit of 10 000"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusals(file, content, message):
    assert message in refusal("sheet", file(content))


def test_neither_a_path_nor_lines():
    with pytest.raises(InputError, match="not from int"):
        sheet(5)
