"""Alerts, health and metrics."""
