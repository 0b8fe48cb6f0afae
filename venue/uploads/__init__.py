"""Reference-data files on their way in, their versions, and the files published each day."""
