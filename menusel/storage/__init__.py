"""The event file, its migrations and the store."""
