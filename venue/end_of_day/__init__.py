"""Each day's statistics, ratios, bills, clearing files and order records."""
