"""The FIX gateways, and the codec, tables and session layer that they share."""
