"""The preview of a written menu: the menu as it looks, beside the list of its dishes."""
