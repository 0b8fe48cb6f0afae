"""Everything that a person can do, declared once and served as a dialog, a page and an API route."""
