"""How long the real instrument file takes to validate, at its own size and ten times that, and what matching feels."""

import json
import tempfile
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter, sleep
from urllib.request import ProxyHandler, Request, build_opener

from tests import samples
from tests.benchmarks.refdata_files import multiplied, write_csv, write_xlsx
from tests.processes import Server
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables

WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
SIZES = (1, 10)
PAUSE = 0.05
QUIET_COMMANDS = 100


class Desk:
    def __init__(self, demo):
        self._url, self._sandbox = f"{demo.url}/api/v1", demo.details["sandbox"]
        self._token = next(each["api_token"] for each in demo.details["accounts"] if each["role"] == "supervisor")

    def call(self, path, body=None, content_type="application/json"):
        headers = {"Authorization": f"Bearer {self._token}", "Content-Type": content_type}
        with build_opener(ProxyHandler({})).open(Request(self._url + path, body, headers), timeout=120) as response:
            return json.load(response)

    def upload(self, file):
        """Seconds from the first byte sent until the upload is validated, and until its diff has been answered."""
        boundary = uuid.uuid4().hex
        part = f"--{boundary}\r\nContent-Disposition: form-data; name="
        head = f'{part}"request_id"\r\n\r\n{uuid.uuid4()}\r\n{part}"file"; filename="{file.name}"\r\n\r\n'
        body = head.encode() + file.read_bytes() + f"\r\n--{boundary}--\r\n".encode()
        start = perf_counter()
        upload = self.call("/reference/uploads", body, f"multipart/form-data; boundary={boundary}")
        while upload["state"] == "validating":
            assert perf_counter() - start < 300, upload
            sleep(4 * PAUSE)
            upload = self.call(f"/reference/uploads/{upload['id']}")
        validated = perf_counter() - start
        assert upload["rows"], upload
        assert not upload["errors"], upload
        self.call(f"/reference/uploads/{upload['id']}/changes")
        return validated, perf_counter() - start

    def command(self):
        """Milliseconds for a command to go through the API, the engine and the journal."""
        sleep(PAUSE)
        fields = {"market": "TRQX", "symbol": self._sandbox["symbol"], "static": self._sandbox["price"]}
        body = json.dumps(fields | {"request_id": str(uuid.uuid4()), "reason": "A benchmark"}).encode()
        start = perf_counter()
        self.call("/actions/override-references", body)
        return 1000 * (perf_counter() - start)


def seconds_to_read(file):
    start = perf_counter()
    reading = read_file(file, standard_tick_tables())
    assert not reading.errors, reading.errors[0]
    return perf_counter() - start


def report(name, real, tenfold):
    print(f"  {name:<28} {real:5.1f} s; ten times the rows {tenfold:5.1f} s, {tenfold / real:.1f} times as long")


def report_commands(name, times):
    slow = quantiles(times, n=100, method="inclusive")[98]
    print(f"  {name:<28} median {median(times):.0f} ms, 99% {slow:.0f} ms, slowest {max(times):.0f} ms of {len(times)}")


def through_the_demo(desk, files):
    desk.upload(files["csv"][0])  # the worker may still be starting
    quiet, busy = [desk.command() for _ in range(QUIET_COMMANDS)], []
    with ThreadPoolExecutor(1) as uploader:
        for name, sized in files.items():
            uploads = [uploader.submit(desk.upload, file) for file in sized]
            while not uploads[-1].done():
                busy.append(desk.command())
            validated, compared = zip(*(each.result() for each in uploads), strict=True)
            report(f"{name}, upload to validated", *validated)
            report(f"{name}, upload to diff", *compared)
    report_commands("a command, with no upload", quiet)
    report_commands("a command, during uploads", busy)


def measure(real, folder):
    files = {name: [folder / f"{size}.{name}" for size in SIZES] for name in WRITERS}
    for name, write in WRITERS.items():
        for size, file in zip(SIZES, files[name], strict=True):
            write(multiplied(real, size), file)
        report(f"{name}, reading alone", *map(seconds_to_read, files[name]))
    with Server(folder / "data", "demo", "--instruments", real) as demo:
        through_the_demo(Desk(demo), files)


if __name__ == "__main__":
    print("\nValidating the real instrument file, in a demo that trades it")
    if found := samples.find(samples.INSTRUMENTS):
        with tempfile.TemporaryDirectory() as temporary:
            measure(found, Path(temporary))
    else:
        print(f"  Skipped: set TEAL_SAMPLES to the folder that holds {samples.INSTRUMENTS}")
