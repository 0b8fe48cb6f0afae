"""How near the best price a passive-only order must be if it is to rest (TSD 9.8)."""

from typing import Final

from engine.lit.book import BookSide

ANY_PRICE: Final = 99
NEW_BEST_PRICE: Final = 100
# 1, 2 and 3 ask for a place among that many of the best visible prices.
VALUES: Final = (0, ANY_PRICE, NEW_BEST_PRICE, 1, 2, 3)
VALUES_IF_HIDDEN: Final = (0, ANY_PRICE, NEW_BEST_PRICE)


def may_rest(passive: int, price: int, side: BookSide) -> bool:
    if passive == ANY_PRICE:
        return True
    if passive == NEW_BEST_PRICE:
        best = side.visible_levels(1)
        return not best or side.rank(price) > best[0].rank
    best = side.visible_levels(passive)
    return len(best) < passive or side.rank(price) >= best[-1].rank
