"""Orders a second and acknowledgement latency over Native and FIX, against a real venue and a QuickFIX acceptor."""

import json
import multiprocessing
import os
import socket
import tempfile
import threading
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter, sleep
from urllib.request import ProxyHandler, Request, build_opener

import psutil

from tests.benchmarks.gateway_load import Fix, Native, drive, large_offer, resting_flow, trading_flow
from tests.benchmarks.quickfix_acceptor import acceptor
from tests.processes import Server, wait_for
from venue.gateways.native.layouts import HEARTBEAT

ROUNDS, BURST = 3, 10_000
RATES, SECONDS = (100, 1_000, 3_000), 5
QUIET_RATE = 100
KNOCKERS = 50


def spread(run):
    cuts = quantiles(run.latencies, n=100)
    return f"{1000 * cuts[49]:>8.2f}{1000 * cuts[98]:>9.2f}{1000 * max(run.latencies):>9.1f}"


def commit_time(folder):
    times = []
    with (folder / "probe").open("wb", buffering=0) as file:
        for _ in range(200):
            start = perf_counter()
            file.write(bytes(4096))
            os.fdatasync(file.fileno())
            times.append(perf_counter() - start)
    return median(times)


def throughput(entrants, demo):
    sandbox = demo["sandbox"]
    with connected(demo, Native, "OSPREY") as seller:
        drive(seller, large_offer(sandbox, 2 * ROUNDS * BURST))
    print(f"  Requests a second: median (range) of {ROUNDS} bursts of {BURST:,}, and the generator's share of a core")
    for title, flow in (("Orders and cancels", resting_flow), ("Orders that each trade", trading_flow)):
        runs = {name: [] for name in entrants}
        for _ in range(ROUNDS):
            for name, connect in entrants.items():
                with connect() as session:
                    runs[name].append(drive(session, flow(sandbox, BURST)))
        for name, each in runs.items():
            rates, cpu = sorted(BURST / run.seconds for run in each), max(run.own_cpu for run in each)
            print(f"    {title:<29}{name:<12}{median(rates):>7,.0f} ({rates[0]:,.0f} to {rates[-1]:,.0f}) {cpu:.0%}")


def latency(entrants, sandbox):
    print(f"  Milliseconds to the acknowledgement, over {SECONDS} s of orders and cancels: p50, p99, slowest")
    for rate in RATES:
        for name, connect in entrants.items():
            with connect() as session:
                run = drive(session, resting_flow(sandbox, rate * SECONDS), rate)
            print(f"    {rate:>5,} a second  {name:<12}{spread(run)}", flush=True)


def flood(demo, under_way):
    """With no limit on its rate, and reading its reports."""
    with connected(demo, Native, "OSPREY") as session:
        stream = b"".join(map(session.encode, resting_flow(demo["sandbox"], 2_000)))
        threading.Thread(target=_discard, args=(session.socket,), daemon=True).start()
        under_way.set()
        while True:
            session.socket.sendall(stream)


def stop_reading(demo, under_way):
    """It leaves 30,000 reports unread, which is more than the sockets hold and less than gets it dropped."""
    with connected(demo, Native, "OSPREY") as session:
        session.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 16)
        session.socket.sendall(b"".join(map(session.encode, resting_flow(demo["sandbox"], 30_000))))
        under_way.set()
        while True:
            sleep(1)
            session.socket.sendall(HEARTBEAT.header)


def fail_logons(demo, under_way):
    """Half give a real CompID, whose password has to be hashed."""

    def knock(comp_id):
        while True:
            session = Native(demo["ports"]["native"], {"comp_id": comp_id, "password": "not-the-one-1"}, "")
            with session.socket, suppress(OSError):
                session.socket.sendall(session.logon())
                _discard(session.socket)

    for number in range(KNOCKERS):
        threading.Thread(target=knock, args=("OSPREY-NATIVE" if number % 2 else "NOBODY",), daemon=True).start()
    under_way.set()
    threading.Event().wait()


def _discard(peer):
    while peer.recv(1 << 18):
        pass


@contextmanager
def meanwhile(nuisance, demo):
    under_way = multiprocessing.Event()
    process = multiprocessing.Process(target=nuisance, args=(demo, under_way), daemon=True)
    process.start()
    try:
        assert under_way.wait(60)
        yield
        assert process.is_alive(), "the other client did not last"
    finally:
        process.kill()
        process.join()


def await_calm(server):
    """Until the venue has done with the last run, its records included."""
    demo, process = server.details, psutil.Process(server.process.pid)
    token = next(each["api_token"] for each in demo["accounts"] if each["role"] == "operator")
    request = Request(f"{demo['url']}/api/v1/venue", headers={"Authorization": f"Bearer {token}"})

    def records_lag():
        with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
            return json.load(response)["records_lag"]

    wait_for(lambda: process.cpu_percent(0.5) < 15 and records_lag() < 5, 120)


def isolation(server):
    demo = server.details
    print(f"  A Native client at {QUIET_RATE} a second while another misbehaves: p50, p99, slowest")
    for title, nuisance in (("stops reading", stop_reading), ("floods", flood), ("fails logons", fail_logons)):
        await_calm(server)
        with meanwhile(nuisance, demo):
            if nuisance is stop_reading:
                await_calm(server)
            with connected(demo, Native) as session:
                run = drive(session, resting_flow(demo["sandbox"], QUIET_RATE * SECONDS), QUIET_RATE)
        print(f"    The other {title:<18}{spread(run)}", flush=True)


def connected(demo, protocol, firm="GANNET", port=None):
    member = next(each for each in demo["comp_ids"] if (each["firm"], each["gateway"]) == (firm, protocol.listener))
    return protocol(port or demo["ports"][protocol.listener], member, demo["sandbox"]["symbol"])


def main(folder):
    print(f"\nThe gateways. A write and its flush to this disk take {1000 * commit_time(folder):.2f} ms")
    with Server(folder / "data", "demo", "--still") as server, acceptor(folder / "quickfix", "GANNET-FIX") as port:
        demo = server.details

        def entrant(protocol, port=None):
            def connect():
                await_calm(server)
                return connected(demo, protocol, port=port)

            return connect

        entrants = {"Teal Native": entrant(Native), "Teal FIX": entrant(Fix), "QuickFIX": entrant(Fix, port)}
        latency(entrants, demo["sandbox"])
        throughput(entrants, demo)
        isolation(server)
        assert "Traceback" not in server.output, server.output


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
