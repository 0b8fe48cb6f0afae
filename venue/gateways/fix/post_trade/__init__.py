"""The post trade gateway (TQ202)."""
