"""Seeded commands that keep running into the edges of the rules."""
