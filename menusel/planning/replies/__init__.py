"""Guests' own replies: what they hold, how they are merged, and what each guest is shown."""
