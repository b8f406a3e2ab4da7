"""The mathematics, in numbers only."""
