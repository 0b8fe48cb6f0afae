"""Connecting a primary feed: the batches that the API takes, and a player of files."""
