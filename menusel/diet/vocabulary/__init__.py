"""The foods, diets and words that are known, as data."""
