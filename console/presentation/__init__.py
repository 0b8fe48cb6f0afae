"""From the venue's data to the words and figures on a screen, for pages and sockets alike."""
