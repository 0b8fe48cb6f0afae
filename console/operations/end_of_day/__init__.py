"""The day's reports, and the tariff."""
