"""What the books with minimum execution sizes share: finding the next order that can trade, without a scan."""
