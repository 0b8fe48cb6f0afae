"""The Native trading gateway (TQ301)."""
