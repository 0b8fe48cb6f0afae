"""Uploading, comparing and editing reference data."""
