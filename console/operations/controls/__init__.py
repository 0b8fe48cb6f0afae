"""Halts, cancellations, suspensions and overrides."""
