"""What operators should look at, found in the journal and in the venue's own health."""
