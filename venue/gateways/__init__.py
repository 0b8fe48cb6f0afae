"""Members' software: bytes to commands, and events to bytes."""
