"""Block Discovery: finds indications that would trade, asks their owners to firm up, and scores the answers."""
