"""The gateways: who is logged on, what was said, and who may connect."""
