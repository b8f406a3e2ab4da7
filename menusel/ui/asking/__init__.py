"""The questions, asked one at a time wherever the planner is."""
