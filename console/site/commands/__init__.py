"""One module for each `teal` command. Django is set up only by those that need it."""
