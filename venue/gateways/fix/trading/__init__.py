"""The FIX 5.0 SP2 trading gateway."""
