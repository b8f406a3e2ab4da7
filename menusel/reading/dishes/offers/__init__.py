"""What a menu offers besides single dishes: packages, variants, charges and advice on amounts."""
