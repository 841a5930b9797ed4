"""A running `exactschool serve` on loopback, and jobs that misbehave in a worker."""

import html
import http.client
import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import urlencode

SLOW_LINE = "henon box --center 0 0 --radius 2^-20000 --bits 20000 --method taylor"


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def html(self):
        return self.body.decode()

    @property
    def text(self):
        """What the main part of the page says, without its tags."""
        main = re.search(r"<main.*</main>", self.html, re.S)
        bare = re.sub(r"<[^>]*>", "", main[0] if main else self.html)
        return " ".join(html.unescape(bare).split())


class Server(NamedTuple):
    process: subprocess.Popen
    port: int

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}"

    def request(self, method, target, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, target, body, headers or {})
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path="/", headers=None, **query):
        return self.request("GET", f"{path}?{urlencode(query)}", headers=headers)

    def post(self, path, **fields):
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        return self.request("POST", path, urlencode(fields, doseq=True), headers)


@contextmanager
def serving(*options, folder=None):
    words = [sys.executable, "-m", "exactschool", "serve", "--port", "0", "--no-browser", *options]
    with subprocess.Popen(words, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(process, int(re.search(r":(\d+)/", process.stdout.readline())[1]))
        finally:
            process.terminate()


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    raise TimeoutError("it never came about")


def stay_cold():
    pass


def own_pid(lang, *distinction):
    return os.getpid()


def sleep(lang, seconds, *distinction):
    """As a long call into a library does, it never looks at the time limit."""
    time.sleep(seconds)
    return os.getpid()


def count_own_workers(lang):
    from exactschool.topics.henon.parallel import Workers

    pids = set()
    Workers(count=2).finish(own_pid, ["en", "de"], lambda number, pid: pids.add(pid))
    return len(pids - {os.getpid()})


def take_memory(lang, size):
    return len(bytearray(size))


def write_file(lang, path):
    with open(path, "w") as file:
        file.write("text")
