"""The CompIDs that may log on to a gateway, and their passwords."""
