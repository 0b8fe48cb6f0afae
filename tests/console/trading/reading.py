import re
from html import unescape

from engine.messages.events import Accepted, Trade


def words(response):
    """A page's own text, without its frame and markup."""
    main = response.text.partition("<main")[2].partition("</main>")[0] or response.text
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", main)).split())


def order_id(events):
    return next(each.order.order_id for each in events if isinstance(each, Accepted))


def trade_id(events):
    return next(each.trade_id for each in events if isinstance(each, Trade))
