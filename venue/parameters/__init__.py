"""The venue's settings as operators have set them."""
