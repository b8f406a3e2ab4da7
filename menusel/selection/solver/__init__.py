"""Integer programmes, and the time that they may take."""
