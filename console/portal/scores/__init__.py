"""A member's own standing in Block Discovery."""
