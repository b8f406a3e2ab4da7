"""Typing and changing what a caterer offers besides dishes: packages and charges."""
