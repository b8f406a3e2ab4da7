"""Any bytes as a grid of text, or as lines."""
