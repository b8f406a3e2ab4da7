"""Guest lists, menus and orders, from a file's bytes to rows."""
