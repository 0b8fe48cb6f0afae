"""NYLON: scheduled midpoint auctions of large orders."""
