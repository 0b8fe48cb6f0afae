"""FIX 4.4 sessions that the venue opens itself."""
