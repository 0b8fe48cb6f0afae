"""Questions about the engine's present state. Each returns plain data and changes nothing."""
