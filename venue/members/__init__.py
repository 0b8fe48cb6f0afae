"""Member firms and their trading users."""
