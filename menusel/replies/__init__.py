"""The form on which guests answer for themselves, on a listener of its own."""
