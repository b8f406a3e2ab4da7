"""Whether a dish suits a guest."""
