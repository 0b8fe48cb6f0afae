"""Reports each side of each trade as it happens, and keeps the day's trades for those who ask later."""

from venue.gateways.fix.copying.gateway import CopyingGateway
from venue.gateways.fix.message import Message
from venue.gateways.fix.post_trade.capture import Capture, captures
from venue.gateways.fix.post_trade.day_file import DayFile
from venue.gateways.fix.post_trade.layouts import APPLICATION_REQUEST, DICTIONARY, TRADE_REPORT, TRADE_REQUEST
from venue.gateways.fix.post_trade.positions import Positions
from venue.gateways.fix.post_trade.recovery import RANGES, answer_application_request
from venue.gateways.fix.post_trade.trade_report import sequencing, trade_report
from venue.gateways.fix.post_trade.trade_requests import TRADE_REQUESTS, answer_trade_request
from venue.gateways.gateway import Host, Saved
from venue.gateways.options import Count, Section
from venue.gateways.permit import Kind
from venue.host.journal import Entry
from venue.host.turn import Turn


class PostTradeOptions(Section, frozen=True):
    """For each CompID."""

    requests_a_day: Count = 100
    ranges_a_day: Count = 400


class PostTradeGateway(CopyingGateway):
    kind = Kind.POST_TRADE
    title = "Post trade"
    listeners = ("post_trade",)
    sections = (*CopyingGateway.sections, "post_trade")
    dictionary = DICTIONARY
    server_comp_ids = ("PTGW", "FGW")  # TQ202 7.1.1
    ignores_unknown_messages = True  # TQ202 6.0

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        options = host.options.section("post_trade", PostTradeOptions)
        self.daily_limits = {TRADE_REQUESTS: options.requests_a_day, RANGES: options.ranges_a_day}
        self.day = DayFile(host.annex)
        self.positions = Positions()

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        self.day.restore(saved)
        self.positions.restore(saved)

    def start_day(self, turn: Turn) -> None:
        super().start_day(turn)
        self.day.start_day(turn)
        self.positions.start_day(turn, self.permits)

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        for capture in captures(entry.events, turn.state):
            self._publish(turn, self.day.add(turn, capture), capture)

    def receive(self, turn: Turn, comp_id: str, message: Message) -> None:
        if message.type == TRADE_REQUEST.type:
            answer_trade_request(self, turn, comp_id, message)
        elif message.type == APPLICATION_REQUEST.type:
            answer_application_request(self, turn, comp_id, message)

    def _publish(self, turn: Turn, number: int, capture: Capture) -> None:
        report = ""
        for permit in self.audience.of(capture.subject):
            before = self.positions.move(turn, permit.comp_id, capture.partition, number)
            if permit.coverage.real_time:
                report = report or trade_report(capture)
                body = sequencing(capture, number, before) + report
                self.send(turn, permit.comp_id, TRADE_REPORT.type, body, capture.subject)
