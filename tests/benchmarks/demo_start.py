"""The demo from cold: time to its first page, its pages' response times, and its memory."""

import json
import re
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from statistics import median
from time import perf_counter, sleep

import psutil

from tests import samples
from tests.processes import Server, Session, messages

REQUESTS = 100
PAUSE = 0.1


def watch(session, topics, done):
    with session.socket() as socket, suppress(TimeoutError):
        socket.send(json.dumps({"subscribe": topics}))
        for _ in messages(socket, seconds=300):
            if done.is_set():
                return


def memory(server):
    process = psutil.Process(server.process.pid)
    return sum(each.memory_info().rss for each in [process, *process.children(recursive=True)])


def measure(server, session):
    topics = re.findall(r'data-topic="([^"]+)"', session.get("/"))
    _, market, symbol = next(topic for topic in topics if topic.startswith("row:")).split(":")
    pages = {"overview": "/", "instrument page": f"/instruments/{market}/{symbol}/"}
    done, most, times = threading.Event(), 0, {name: [] for name in pages}
    watcher = threading.Thread(target=watch, args=(session, [*topics, f"book:{market}:{symbol}"], done))
    watcher.start()
    for _ in range(REQUESTS):
        for name, path in pages.items():
            start = perf_counter()
            session.get(path)
            times[name].append(1000 * (perf_counter() - start))
            most = max(most, memory(server))
            sleep(PAUSE)
    done.set()
    watcher.join()
    for name, each in times.items():
        print(f"  {name:<16} median {median(each):.0f} ms, slowest {max(each):.0f} ms of {REQUESTS}")
    print(f"  {'memory':<16} {most / 1e6:.0f} MB at most, all processes")


if __name__ == "__main__":
    file = samples.find(samples.INSTRUMENTS)
    if file is None:
        print(f"\nUsing the invented instruments: set TEAL_SAMPLES to the folder that holds {samples.INSTRUMENTS}")
    with tempfile.TemporaryDirectory() as folder:
        launched = perf_counter()
        with Server(Path(folder, "data"), "demo", *(["--instruments", file] if file else [])) as demo:
            Session(demo.url).get("/sign-in/")
            first_page = perf_counter() - launched
            operator = demo.sign_in("operator")
            count = re.search(r"[\d,]+ instruments", operator.get("/"))[0]
            print(f"\nThe demo with {count}, from an empty directory\n  {'first page':<16} {first_page:.1f} s")
            measure(demo, operator)
