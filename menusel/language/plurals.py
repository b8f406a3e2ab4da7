"""Nouns in the plural."""

_IRREGULAR = {
    "loaf": "loaves",
    "dozen": "dozen",
    "potato": "potatoes",
    "naan": "naan",
    "rice": "rice",
    "person": "people",
    "child": "children",
}


def plural(noun: str) -> str:
    """Of the last word: "half trays" for "half tray"."""
    start, space, word = noun.rpartition(" ")
    if word in _IRREGULAR:
        word = _IRREGULAR[word]
    elif word.endswith("y") and word[-2:-1] not in "aeiou":
        word = word[:-1] + "ies"
    else:
        word += "es" if word.endswith(("s", "x", "sh", "ch")) else "s"
    return start + space + word
