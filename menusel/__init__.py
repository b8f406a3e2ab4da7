"""The smallest food order that feeds every guest."""
