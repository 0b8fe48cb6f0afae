"""Carries changes of configuration from the database to the engine, exactly once."""
