"""The dark book: matching at the midpoint or the closing price, by size and then time."""
