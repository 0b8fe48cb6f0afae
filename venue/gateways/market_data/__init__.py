"""Market data in the format of the Group Ticker Plant. Section numbers are those of its guide, GTP002 26.3."""
