"""The running server, as a browser without scripts meets it."""

import io
import re
import signal
import socket
import sys
import zipfile
from types import SimpleNamespace

import openpyxl
import pdfplumber
import psutil
import pytest
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

import exactschool
from exactschool import limits
from exactschool.web import offer
from exactschool.web.app import create_app
from support import refusal
from support.serving import serving, wait_until

WORD_TEXT = "word/document.xml"
MARKUP = "<script>alert(1)</script>\"'><img src=x>{{ 7*7 }}"


def pdf_text(answer):
    with pdfplumber.open(io.BytesIO(answer.body)) as pdf:
        return "\n".join(page.extract_text() for page in pdf.pages)


def upload(server, data):
    fields = {"source": "text", "action": "show", "file": FileStorage(io.BytesIO(data), "week")}
    boundary, body = encode_multipart(fields)
    headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
    return server.request("POST", "/worksheet", body, headers)


def test_a_link_holds_its_solution(server):
    answer = server.request("GET", "/?line=roots+x^2-2&lang=de")
    assert answer.status == 200
    assert '<html lang="de">' in answer.html and "1,414214" in answer.text


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("f(x) = x e^(-x)", "A local maximum"),
        ("conic --focus (±3, 0) --vertex (±5, 0)", "ellipse"),
        ("derivative x^2 --at 3", "y=6x−9"),
        ("lim sin(3x)/x --at 0", "=3"),
    ],
)
def test_a_worker_solves_under_its_limits(server, line, said):
    solution = server.get(line=line).text.partition("Try an example")[0]
    assert said in solution.rpartition("Answer")[2]


def test_the_language_is_that_of_the_browser_unless_the_link_names_one(server):
    wishes = {"Accept-Language": "fr, zh-CN;q=0.8, en;q=0.5"}
    assert "你的题目" in server.get(headers=wishes).text
    assert "Your exercise" in server.get(headers=wishes, lang="en").text


def test_an_error_is_marked_at_its_place(server):
    answer = server.get(line="x^2 + 3) = 1")
    assert answer.status == 400
    assert "x^2 + 3<mark>)</mark> = 1" in answer.html and "never opened" in answer.text


@pytest.mark.parametrize("format", offer.formats(), ids=lambda format: format.name)
def test_a_solution_is_downloaded_in_every_format(server, format):
    answer = server.get("/download", line="x^2 = 2", format=format.name)
    assert answer.headers["Content-Disposition"] == f"attachment; filename=solution{format.ending}"
    if format.name == "pdf":
        assert "1.414214" in pdf_text(answer)
    elif format.name == "docx":
        assert "1.414214" in zipfile.ZipFile(io.BytesIO(answer.body)).read(WORD_TEXT).decode()
    else:
        assert "414214" in answer.html


def test_the_sheet_and_its_key_have_the_exercises_that_were_shown(server):
    rows = {
        "topic": ["roots", "solve"],
        "kind": ["integer", "linear"],
        "level": [1, 1],
        "count": [2, 1],
    }
    shown = server.post("/worksheet", action="show", groups=2, **rows)
    assert "Group B" in shown.text and "Exercise 3" in shown.text
    form = shown.html.partition("data-download")[2]
    fields = dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', form))
    assert re.search("[A-Za-z]", fields["seed"]) and f"Code: {fields['seed']}" in shown.text
    sheet, key = (server.post(f"/worksheet/{n}", format="html", **fields) for n in ("sheet", "key"))
    tasks = re.findall(r"Find the real \w+ of \S+", sheet.text)
    assert len(tasks) == 4 and all(task in shown.text and task in key.text for task in tasks)
    assert "Answer" in key.text and "Answer" not in sheet.text and "Name:" not in key.text
    assert "Group B" in pdf_text(server.post("/worksheet/sheet", format="pdf", **fields))
    assert "<quiz>" in server.post("/worksheet/sheet", format="moodle", **fields).html


def test_a_plain_seed_draws_the_sheet_that_the_command_draws(server):
    answer = server.post("/worksheet/sheet", lines="roots random --count 3", seed=7, format="text")
    assert answer.html == str(exactschool.sheet(["roots random --count 3"], seed=7))


def test_an_uploaded_workbook_becomes_text_that_can_be_edited(server):
    def workbook(exercise):
        book, data = openpyxl.Workbook(), io.BytesIO()
        for row in (["topic", "exercise", "points"], ["roots", exercise, 2.5]):
            book.active.append(row)
        book.save(data)
        return data.getvalue()

    answer = upload(server, workbook("x^2 - 49"))
    assert "roots;x^2 - 49;2.5" in answer.text and "Exercise 1 (2.5 points)" in answer.text
    assert "Line 2: The spreadsheet has turned" in upload(server, workbook("=x^2")).text
    assert "Übung" in upload(server, "# Übung\r\nroots x² - 4".encode("cp1252")).text
    assert upload(server, b"%PDF-1.7").status == 400


@pytest.mark.parametrize(
    "line",
    [
        "roots x^2 - 2 -o made.txt",
        "roots x^2 - 2 --output=made.txt",
        "roots x^2 - 2 --Figure made.png",
        "roots x^2 - 2 –figure made.png",
        "roots random —output made.txt",
        "x^2 = 2 --figure made.png",
        "henon picture --figure made.png",
        "henon batch private.txt",
        "practice roots --solutions-file made.txt",
        "sheet private.txt",
        "show private.txt",
        "verify private.txt",
        "serve",
    ],
)
def test_no_line_reads_or_writes_a_file(server, folder, line):
    (folder / "private.txt").write_text("roots x - 987654")
    answers = [server.get(path, line=line) for path in ("/", "/download", "/practise")]
    answers.append(server.post("/worksheet", source="text", text=line, action="show"))
    answers.append(server.post("/worksheet/key", lines=line, format="text"))
    assert [answer.status for answer in answers] == [400] * 5
    assert not any("987654" in answer.html for answer in answers)
    assert [path.name for path in folder.iterdir()] == ["private.txt"]


def test_a_sheet_is_never_taken_for_a_path(server, folder):
    (folder / "private.txt").write_text("roots x - 987654")
    assert server.post("/worksheet/sheet", lines="private.txt").status == 400
    fields = {"lines": "roots x", "format": "text", "solutions_file": "made.txt", "output": "made"}
    assert server.post("/worksheet/sheet", **fields).status == 200
    assert [path.name for path in folder.iterdir()] == ["private.txt"]


def test_users_text_stays_text(server):
    sheet = {"source": "text", "text": f"# A\n# {MARKUP}\nroots x", "title": MARKUP}
    answers = [
        server.get(line=MARKUP),
        server.get("/reading", line=MARKUP),
        server.get("/practise", line="roots x", answer=MARKUP, working=MARKUP, action="check"),
        server.get("/practise", line=MARKUP, topic=MARKUP, lang=MARKUP),
        server.get("/download", line="roots x", format=MARKUP),
        server.post("/worksheet", action="show", **sheet),
        server.post("/worksheet", action="show", seed=MARKUP, groups=MARKUP, **sheet),
    ]
    assert MARKUP in answers[-2].text
    for answer in answers:
        assert answer.status < 500
        assert "<script>" not in answer.html and "<img src=x" not in answer.html
        policy = answer.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "script-src 'self';" in policy


def test_only_the_names_of_this_computer_are_answered(server):
    def status(host):
        return server.get(headers={"Host": host}).status

    assert {status(f"{name}:{server.port}") for name in ("localhost", "127.0.0.1", "[::1]")} == {
        200
    }
    others = ("school.example", "localhost.school.example", "school.example@localhost", "[")
    assert {status(name) for name in others} == {403}
    family = psutil.Process(server.process.pid).children(recursive=True)
    sockets = [one for process in family for one in process.net_connections()]
    assert {one.laddr.ip for one in sockets if one.status == "LISTEN"} == {"127.0.0.1"}


def test_a_page_that_is_opened_to_a_class_answers_to_any_name():
    client = create_app(SimpleNamespace(), host=None).test_client()
    assert client.get("/", headers={"Host": "school.example"}).status_code == 200


def test_another_site_may_link_to_the_page_and_no_more(server):
    def status(method, target):
        headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": target}
        return server.request(method, "/worksheet", headers=headers).status

    assert status("GET", "document") == 200
    assert status("GET", "image") == status("POST", "document") == 403
    assert server.request("POST", "/worksheet", headers={"Origin": "null"}).status == 403


def test_what_is_too_large_is_refused_with_its_limit(server):
    answer = upload(server, b"#" * limits.PAGE_REQUEST_BYTES)
    assert answer.status == 413 and "up to 1 MB" in answer.text
    announced = {"Content-Length": str(10**10)}
    assert server.request("POST", "/worksheet", headers=announced).status == 413
    assert "limit of 2000 characters" in server.get(line="x+" * 1500).text
    assert server.get(line="x" * 50_000).status == 414


def test_bad_options_are_refused_before_anything_starts():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"cannot listen on 127.0.0.1, port {port}" in refusal("serve", "--port", port)
    assert "65 535" in refusal("serve", "--port", "70000")
    assert "--timeout must be" in refusal("serve", "--timeout", "0")
    assert "--host needs a value" in refusal("serve", "--host", "")


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signals")
@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
def test_no_worker_outlives_the_server(ending):
    with serving() as server:
        assert server.get("/reading", line="x = 1").status == 200
        family = psutil.Process(server.process.pid).children(recursive=True)
        server.process.send_signal(getattr(signal, ending))
        assert server.process.wait(60) == (0 if ending == "SIGINT" else -signal.SIGKILL)

    def have_ended():
        try:
            return all(one.status() == psutil.STATUS_ZOMBIE for one in family if one.is_running())
        except psutil.NoSuchProcess:
            return False

    assert len(family) > 2
    wait_until(have_ended)
