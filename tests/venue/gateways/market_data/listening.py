"""A running venue, with a receiver on each channel and a CompID for replay and recovery."""

from tests.venue.gateways.market_data import client
from venue.gateways.permit import Kind

COMP_ID = "AMD"
REPLAY, RECOVERY = "market_data_replay", "market_data_recovery"
LIT, DARK, AUCTION = 105, 106, 112  # ACME's books


class Listening:
    def __init__(self, rig):
        self.rig, self.running = rig, rig.running
        self.uk = self.europe = None

    def start(self, **options):
        """Unless told otherwise no packet waits for a pause, and no login is too rapid."""
        self.rig.start(market_data={"burst_packets": 10_000, "rapid_logins": 10_000} | options)
        self.rig.enrol(COMP_ID, Kind.MARKET_DATA, "A")
        self.uk, self.europe = (client.Receiver(self.rig.ports[name]) for name in ("market_data", "market_data_europe"))
        return self

    def restart(self):
        """On the same UDP ports, with the receivers still there."""
        ports = self.rig.ports
        self.rig.restart(
            market_data={"trqx": {"port": ports["market_data"]}, "tqex": {"port": ports["market_data_europe"]}}
        )
        self.rig.settle()

    def replay(self, *requests):
        return client.ask(self.rig.ports[REPLAY], COMP_ID, *requests)

    def recover(self, *requests):
        return client.ask(self.rig.ports[RECOVERY], COMP_ID, *requests)

    def heard(self):
        self.rig.settle()
        return self.uk.messages()

    def close(self):
        for receiver in (self.uk, self.europe):
            if receiver is not None:
                receiver.socket.close()
