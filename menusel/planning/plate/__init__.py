"""What each guest has at a meal: its courses, their helpings, and any package."""
