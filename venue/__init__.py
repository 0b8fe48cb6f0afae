"""Runs the engine and remembers what it did."""
