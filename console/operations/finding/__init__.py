"""What the pages and the API share for finding orders, trades and audit entries."""
