"""Commands in, events out, and the forms in which they are stored."""
