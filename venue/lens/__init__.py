"""TQ-LENS's configuration: the outside providers, their groups, and the named strategies."""
