"""Pushes the market to browsers: a snapshot, then numbered updates."""
