"""The lit book: continuous matching by price, visibility and time."""
