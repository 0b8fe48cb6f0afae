"""Where FIX 4.4 sessions (FIX44 2 and 3) differ from those of FIXT."""
