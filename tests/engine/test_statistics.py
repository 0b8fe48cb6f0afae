from random import Random

from engine.messages.vocabulary import Book
from engine.statistics import Statistics


def counted(trades):
    statistics = Statistics()
    for trade in trades:
        statistics.add(*trade)
    return statistics


def figures(statistics):
    names = ("trades", "volume", "turnover", "high", "low", "last", "last_trade_id")
    return statistics.trades, {
        book: [getattr(each, name) for name in names] for book, each in statistics.by_book.items()
    }


def test_dropping_a_trade_equals_a_recount_and_leaves_the_original_alone():
    random = Random(1)
    trades = [(number, random.randint(1, 30), number, random.choice((Book.LIT, Book.DARK))) for number in range(1, 60)]
    statistics = counted(trades)
    for trade in random.sample(trades, len(trades)):
        rest = statistics.without(trade[0])
        assert figures(statistics) == figures(counted(trades))
        trades.remove(trade)
        assert figures(rest) == figures(counted(trades))
        statistics = rest
