"""Real `teal` processes on loopback, and a plain HTTP client for them."""

import json
import os
import re
import resource
import signal
import subprocess
import sys
import time
import uuid
from contextlib import suppress
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

TEAL = Path(sys.executable).with_name("teal")
# Without bytecode, each of some hundred processes would compile the whole product again.
_NOT_PASSED_ON = ("DJANGO_SETTINGS_MODULE", "TEAL_DATA", "PYTHONPATH", "PYTHONDONTWRITEBYTECODE")


def environment():
    return {name: value for name, value in os.environ.items() if name not in _NOT_PASSED_ON}


def teal(*arguments, stdin="", cwd=None, command=TEAL):
    words = [command, *map(str, arguments)]
    return subprocess.run(words, input=stdin, capture_output=True, text=True, timeout=120, env=environment(), cwd=cwd)


def wait_for(condition, seconds=60):
    """For what another process does in its own time."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        time.sleep(0.02)
    return result


class Server:
    def __init__(self, data, *arguments, command=TEAL):
        self.data, self.port = data, 0
        self.log = data.with_suffix(".log")
        self._words = [command, *map(str, arguments), "--data", data]

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()

    def start(self):
        """A restart keeps the port, as browsers need."""
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*self._words, "--port", str(self.port)],
                stdout=log,
                stderr=log,
                env=environment(),
                cwd=self.data.parent,
            )
        try:
            wait_for(lambda: "running at" in self.output or self.process.poll() is not None)
            assert self.process.poll() is None, self.output
        except BaseException:
            self.kill()
            raise
        self.url = re.search(r"http://[\d.]+:\d+", self.output)[0]
        self.port = urlsplit(self.url).port
        return self

    @property
    def output(self):
        return self.log.read_text()

    @property
    def details(self):
        return json.loads((self.data / "demo.json").read_text())

    def password(self, name):
        return next(account["password"] for account in self.details["accounts"] if account["username"] == name)

    def sign_in(self, name, password=None):
        session = Session(self.url)
        session.get("/sign-in/")
        assert "Sign out" in session.post("/sign-in/", username=name, password=password or self.password(name))
        return session

    def fill_disk(self):
        """As near as a test can come: from now on no write to any file succeeds."""
        resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, (0, 0))

    def kill(self):
        workers = self.workers()
        self.process.kill()
        self.process.wait()
        _await_end(workers)

    def stop(self):
        workers = self.workers()
        self.process.send_signal(signal.SIGTERM)
        status = self.process.wait(60)
        _await_end(workers)
        return status

    def workers(self):
        return psutil.Process(self.process.pid).children() if self.process.poll() is None else []


def _await_end(workers):
    """A worker ends by itself once its server has."""

    def ended(worker):
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(lambda: all(map(ended, workers)))


class Session:
    def __init__(self, url):
        self.url = url
        self._jar = CookieJar()
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self._jar))

    def cookies(self):
        return {cookie.name: cookie.value for cookie in self._jar}

    def get(self, path, body=None):
        with self._opener.open(self.url + path, body, timeout=30) as response:
            return response.read().decode()

    def post(self, path, **fields):
        return self.get(path, urlencode(fields | {"csrfmiddlewaretoken": self.cookies()["csrftoken"]}).encode())

    def act(self, name, reason, **fields):
        return self.post(f"/actions/{name}/", reason=reason, request_id=uuid.uuid4(), **fields)

    def socket(self, path="/live/", origin=""):
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies().items())
        headers = {"Cookie": cookies} | ({} if origin is None else {"Origin": origin or self.url})
        return connect(self.url.replace("http", "ws") + path, additional_headers=headers, proxy=None)


def messages(socket, seconds=30):
    """Answers the beats, as a browser does."""
    deadline = time.monotonic() + seconds
    while True:
        for message in json.loads(socket.recv(timeout=max(deadline - time.monotonic(), 0))):
            if "beat" in message:
                with suppress(ConnectionClosed):  # what came before the close can still be read
                    socket.send(json.dumps({"ack": message["beat"]}))
            else:
                yield message
