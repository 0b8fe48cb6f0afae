"""TQ-LENS's router: the engine's child orders go out to providers over FIX 4.4, and their answers come back."""
