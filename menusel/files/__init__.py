"""Tables in, the event file and the store."""
