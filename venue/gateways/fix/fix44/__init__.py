"""The FIX 4.4 gateway's application messages (FIX44 4 and 5)."""
