"""How email is sent."""
