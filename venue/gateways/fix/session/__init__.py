"""The FIXT 1.1 session: logon, sequence numbers, recovery and heartbeats (TQ202 3 to 5)."""
