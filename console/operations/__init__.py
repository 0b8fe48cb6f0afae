"""The market-operations screens."""
