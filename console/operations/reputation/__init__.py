"""Conduct in Block Discovery: scores, thresholds, exclusions and tiers."""
