"""A primary market and members for the demo. Its orders come in by the same door as real ones."""
