"""What the venue knows of a member beyond its trading set-up (TSD 6.1.1, 6.13). The engine needs none of it."""
