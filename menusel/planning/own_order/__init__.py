"""The planner's own order: as they have set it, or as it was placed."""
