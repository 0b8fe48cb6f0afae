"""The rules written the slow and obvious way. Of the engine, they know only its messages."""
