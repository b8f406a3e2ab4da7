"""From an event to a plan, in guests' and dishes' names."""
