"""The order types that only the FIX 4.4 gateway offers: lit pegs, held orders and quotes."""
