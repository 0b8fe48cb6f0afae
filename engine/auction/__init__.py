"""The periodic auction book: short auctions at the price that trades most."""
