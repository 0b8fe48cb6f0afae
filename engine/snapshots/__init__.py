"""From the engine's state to plain data, and back."""
