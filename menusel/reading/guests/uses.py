"""The uses that a column of a guest list can have. The planner sees these words."""

from menusel.reading.layout import UNUSED

IN_WORDS = "list in words"
TO_REVIEW = "may be needs"
NAMES = ("name", "first name", "last name")
ASKS_NEEDS = ("diet", "allergies", "tick for a need", "eats it", "foods eaten")
SAID = (*ASKS_NEEDS, TO_REVIEW, "notes")
NEEDS = (*SAID, "meal choice")
HEADS = ("count", "extra guests", "adults", "children", "count with a need")
COMPANIONS = ("plus-one name", "plus-one needs", "plus-one choice", "plus-one reply")
REPLIES = ("attending", "cancelled", "attends a meal", "meals attended")
ROLES = (
    UNUSED,
    *NAMES,
    *NEEDS,
    "can eat",
    *HEADS,
    *("adult or child", "portion"),
    *COMPANIONS,
    *REPLIES,
    *("table", "ticket", "reference", "email", IN_WORDS),
)
