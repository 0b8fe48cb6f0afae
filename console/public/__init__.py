"""The status page, and the operators' side of it."""
