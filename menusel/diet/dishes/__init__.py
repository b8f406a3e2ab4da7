"""What a caterer's words say of a dish."""
