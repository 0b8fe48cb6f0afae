"""Parents that exclude their own firm, in a deep dark book that is mostly that firm's, against the plain model."""

from collections import Counter
from random import Random
from types import SimpleNamespace

import pytest

from tests.engine.desk import at, p
from tests.engine.properties.models.orders import Order, admits, by_size, choose, pair_off


def may_meet(one, other):
    excludes = any(each.terms.fix44 and each.terms.fix44.route.exclude_self for each in (one, other))
    return not excludes or one.terms.user[0] != other.terms.user[0]


def enter(desk, random, number, excluding):
    """Returns the order as the model has it, and what the engine said."""
    side, quantity, name = random.choice(("buy", "sell")), random.choice((100, 200, 300, 500, 800)), f"n{number}"
    terms = {"user": random.choice(("A1", "A2") * 4 + ("B1",)), "price": random.choice((None, None, "99.99", "100.01"))}
    terms["min_quantity"] = random.choice((0, 0, 100, quantity))
    if random.random() < excluding[side]:
        said = desk.parent(quantity, 1, called=name, side=side, terms=terms, leaves_at=at("15:00"), exclude_self=True)
    else:
        said = desk.order(side, name, quantity, book="dark", **terms)
    return Order(number, desk.reports[name].terms, quantity, terms["min_quantity"], True, number, quantity), said[1:]


def trades(fills, price):
    return [f"trade n{buy.id}/n{sell.id} {quantity}@{price}" for buy, sell, quantity in fills]


@pytest.mark.parametrize("seed", range(12))
def test_the_engine_passes_over_just_those_that_the_model_does(desk, seed):
    random, book, reached = Random(seed), [], Counter()
    excluding = {"buy": random.choice((0.5, 0.95)), "sell": random.choice((0, 0.5, 0.95))}
    desk.change_firm("A", dark_priority=seed % 3 == 0)
    market = SimpleNamespace(firm_of=lambda order: desk.engine.state.members[order.terms.user[0]].firm)
    desk.quote(None, None)
    book += [enter(desk, random, number, excluding)[0] for number in range(60)]
    for price in (99.98, 100.02, 100):
        assert desk.midpoint(price) == trades(pair_off(book, p(price), market, reached, may_meet), price)
    for number in range(60, 100):
        order, said = enter(desk, random, number, excluding)
        contras, fills = [each for each in by_size(book, not order.buys, p(100)) if may_meet(order, each)], []
        while admits(order, p(100)) and (contra := choose(order, contras, market, reached)):
            quantity = min(order.leaves, contra.leaves)
            order.fill(quantity)
            contra.fill(quantity)
            fills.append((order, contra, quantity) if order.buys else (contra, order, quantity))
        book.append(order)
        assert said == trades(fills + pair_off(book, p(100), market, reached, may_meet), 100)
