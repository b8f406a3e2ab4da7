"""English as data: words, plurals and prices."""
