"""Run as a module, it prints a digest of what the engine says, for comparing one process or build with another."""

import hashlib

import msgspec

from engine.core import Engine
from tests.engine.properties.flows.earlier import EarlierFlow
from tests.engine.properties.flows.hostile import HostileFlow
from tests.engine.properties.flows.puzzles import Puzzles
from tests.engine.properties.flows.venue import Flow
from tests.engine.properties.play import play


def of_all_books(seeds=4):
    everything = hashlib.sha256()
    for flow in [kind(seed) for kind in (Flow, Puzzles, EarlierFlow, HostileFlow) for seed in range(seeds)]:
        engine = Engine()
        for step in play(engine, flow, 200):
            everything.update(msgspec.json.encode(step.events))
        everything.update(msgspec.json.encode(engine.snapshot()))
    return everything.hexdigest()


if __name__ == "__main__":
    print(of_all_books())
