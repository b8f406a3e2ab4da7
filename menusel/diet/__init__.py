"""Foods and diets, reading an answer, and whether a dish suits a guest."""
