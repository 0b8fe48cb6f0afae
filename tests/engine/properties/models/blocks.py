"""Block Discovery: who is asked to firm up, and how the answers score (BD 5.2, 5.3.5 to 5.3.7.1, 5.4.5, 11)."""

from collections import defaultdict
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from engine.messages.vocabulary import ExecInstruction, OrderKind, TimeInForce
from tests.engine.properties.models.orders import Order, admits, pair_off

BI, CBI, BDN = OrderKind.BI, OrderKind.CBI, OrderKind.BDN


class Scores:
    """Each user's standing, over all instruments and days."""

    def __init__(self, market):
        self.market, self.history, self.excluded = market, defaultdict(dict), set()
        self.fell_below, self.excluded_cbis = {}, set()

    def composite(self, user):
        newest_first = reversed(self.history[user].values())
        weighted = list(zip(range(self.market.settings.scores_counted, 0, -1), newest_first, strict=False))
        total = sum(weight for weight, _ in weighted)
        return floor(sum(weight * score for weight, score in weighted) / total) if weighted else 100

    def apply_threshold(self, user):
        if user not in self.excluded and self.composite(user) < self.market.users[user].score_threshold:
            self.excluded.add(user)
            self.fell_below[user] = self.market.users[user].score_threshold

    def void(self, user, indication):
        """Returns whether that ends an exclusion."""
        before = self.composite(user)
        self.history[user].pop(indication, None)
        self.apply_threshold(user)
        needed = max(before + 1, self.market.users[user].score_threshold, self.fell_below.get(user, 101))
        if self.composite(user) >= needed:
            self.excluded.remove(user)
            del self.fell_below[user]
            return True
        return False

    def reinstate(self, user):
        self.excluded.remove(user)
        self.fell_below.pop(user, None)
        self.history[user] = {}


@dataclass
class Request:
    indication: Order
    at: int
    deadline: int
    price: int
    answer: Order | None = None  # the latest that qualified
    settled: bool = False


class Discovery:
    def __init__(self, book, scores):
        self.book, self.market, self.scores, self.reached = book, book.market, scores, book.reached
        self.requests = {}

    def look(self):
        book = self.book
        if book.price is None or book.called_at is not None:
            return
        instrument, settings = self.market.instruments[book.key], self.market.settings
        coin = 10**8 if instrument.currency == "GBX" else 10**6
        share = Fraction(settings.indication_percent, 10**10) if instrument.rpw else 1
        least = ceil(Fraction(instrument.lis * share, coin)) * coin
        kinds = {order.id: order.extra.kind for order in book.orders}
        able = [
            copy(order)
            for order in book.orders
            if order.id not in self.scores.excluded_cbis
            if kinds[order.id] is BDN or (kinds[order.id] in (BI, CBI) and order.terms.user not in self.scores.excluded)
        ]

        def in_first_stage(order):
            return kinds[order.id] is BI or (kinds[order.id] is BDN and order.leaves * book.price >= least)

        def in_second_stage(order):
            opted_out = kinds[order.id] is BI and order.terms.passive == 50
            return kinds[order.id] is CBI or (order.leaves * book.price >= instrument.lis and not opted_out)

        first = self._matched(able, lambda *pair: all(map(in_first_stage, pair)))
        asked = [order_id for order_id in first if kinds[order_id] is BI]
        second = self._matched(
            [order for order in able if order.id not in asked],
            lambda *pair: all(map(in_second_stage, pair)) and any(kinds[order.id] is CBI for order in pair),
        )
        self.reached["both stages match at once"] += bool(first and second)
        self.reached["a BI meets only a CBI"] += any(kinds[order_id] is BI for order_id in second)
        self.reached["BDNs alone call the market"] += bool(first) and not asked
        if first:
            book.called_at = self.market.now
            book.said.append(("call",))
        for order_id in asked + [order_id for order_id in second if kinds[order_id] is CBI]:
            self._ask(next(order for order in book.orders if order.id == order_id))

    def _matched(self, orders, may_meet):
        fills = pair_off(orders, self.book.price, self.market, self.reached, may_meet)
        return list(dict.fromkeys(order.id for buy, sell, _ in fills for order in (buy, sell)))

    def _ask(self, indication):
        now, settings, client = self.market.now, self.market.settings, indication.extra.kind is CBI
        deadline = now + (settings.cbi_window if client else settings.call_wait)
        self.requests[indication.id] = Request(indication, now, deadline, self.book.price)
        score = None if client else self.scores.composite(indication.terms.user)
        self.book.said.append(("osr", indication.id, self.book.price, score))
        self.book.expire(indication, "matched")

    def answer(self, order):
        request = self.requests.get(order.extra.link)
        asked = request and request.indication.terms
        if not asked or (asked.user, asked.side) != (order.terms.user, order.terms.side):
            return
        order.linked = True
        in_time = not request.settled and self.market.now <= request.deadline
        if in_time and request.answer not in self.book.orders and self._qualifies(order, request):
            self.reached["a cancelled firm-up is replaced"] += request.answer is not None
            request.answer = order
            if asked.non_lit.kind is CBI:
                self._settle(request, order)

    def _qualifies(self, order, request):
        asked, terms = request.indication.terms, order.terms
        instructions = ExecInstruction.UNCROSS_ONLY, ExecInstruction.CONTINUOUS_AND_UNCROSS
        if order.extra.kind is not BDN or order.extra.exec_instruction not in instructions:
            return False
        if order.minimum > max(asked.min_quantity, 1):
            return False
        if asked.non_lit.kind is BI:
            marketable = terms.price is None or (asked.price is not None and admits(order, asked.price))
            return marketable and order.good_for_auction
        until = request.at + self.market.settings.cbi_lock
        lasts = terms.expire_at >= until if terms.time_in_force is TimeInForce.GTT else terms.time_in_force == "day"
        big_enough = terms.quantity >= asked.quantity or (order.large and terms.quantity >= asked.min_quantity)
        return lasts and big_enough and admits(order, request.price)

    def _settle(self, request, answer, excused=False):
        asked, scores = request.indication.terms, self.scores
        request.settled, score, composite = True, None, None
        if asked.non_lit.kind is CBI:
            score = None if excused else 100 if answer else 0
        else:
            if not excused:
                exact = 50 + 50 * min(1, Fraction(answer.size, asked.quantity)) if answer else 0
                scores.history[asked.user][request.indication.id] = Fraction(exact)
                score = floor(exact)
            composite = scores.composite(asked.user)
        self.reached[f"a {asked.non_lit.kind} scores {score if score in (None, 0, 100) else 'in part'}"] += 1
        self.book.said.append(("scored", request.indication.id, score, composite))
        scores.apply_threshold(asked.user)

    def _open_requests(self):
        """Each with its qualifying order, if that still stands."""
        unsettled = [request for request in self.requests.values() if not request.settled]
        return [(request, request.answer if request.answer in self.book.orders else None) for request in unsettled]

    def settle_electronic(self):
        for request, answer in self._open_requests():
            if request.indication.extra.kind is BI:
                self._settle(request, answer)

    def close_windows(self):
        for request, _ in self._open_requests():
            if request.indication.extra.kind is CBI and self.market.now > request.deadline:
                self._settle(request, None)

    def interrupt(self):
        for request, answer in self._open_requests():
            self._settle(request, answer, excused=not answer and self.market.now <= request.deadline)
