"""Figures, handouts, text and JSON."""
