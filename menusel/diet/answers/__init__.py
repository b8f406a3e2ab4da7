"""What a guest's own words say that they need."""
