"""Instruments and tick tables: reading their files, storing them and passing them to the engine."""
