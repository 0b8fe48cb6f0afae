"""Sequences commands, journals them and recovers from the journal. No Django here."""
