"""Above the books: which one an order goes to, and what they do together."""
