"""The venue's settings and calendars."""
