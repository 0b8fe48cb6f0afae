"""The drop copy gateway (TSD 16.3)."""
