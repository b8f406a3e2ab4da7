"""From a grid of text to guests."""
