"""How a given order fares. None of it trusts the method that found the order."""
