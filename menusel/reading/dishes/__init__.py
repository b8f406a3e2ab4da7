"""From a grid of text, or from lines, to dishes."""
