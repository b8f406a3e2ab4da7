"""The event as it was entered, and its rows and menu as numbers."""
