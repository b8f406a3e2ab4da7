"""What is known of one dish."""

from dataclasses import dataclass, field

from menusel.diet.records import Question
from menusel.diet.vocabulary.terms import Food


@dataclass
class DishFacts:
    """Each mapping is by food, and holds the reason or the question that goes with it."""

    name: str
    words: str = ""
    described: bool = False
    questions: list[Question] = field(default_factory=list)

    has: dict[str, str] = field(default_factory=dict)
    pending: dict[str, Question] = field(default_factory=dict)
    """What may be in the dish, until its question is answered."""
    hinted: set[str] = field(default_factory=set)
    """What dishes like it usually have."""
    withheld: dict[str, str] = field(default_factory=dict)
    """What other dishes are labelled free of, and this one is not."""

    free: dict[str, str] = field(default_factory=dict)
    """What a free-from label rules out."""
    declared: dict[str, str] = field(default_factory=dict)
    """What the contents or a chart merely leave out: not enough if it is hinted or withheld."""
    lacks_by_diet: dict[str, str] = field(default_factory=dict)
    perhaps_free: dict[str, Question] = field(default_factory=dict)
    """What may be ruled out, once its question is answered."""

    diets: set[str] = field(default_factory=set)
    special: set[str] = field(default_factory=set)
    marked: set[str] = field(default_factory=set)
    """The diets that the caterer has marked it with, as opposed to naming it for them."""
    denied: set[str] = field(default_factory=set)
    """The diets that its own words say it does not suit, as "not vegan" does."""
    labelled_free: list[Food] = field(default_factory=list)

    listed: list[Food] | None = None
    """The foods in its list of contents, if it has one."""
    lists_meat: bool = False
    unread: list[Question] = field(default_factory=list)

    contents: set[str] = field(default_factory=set)
    """What its printed label says that it contains, and `traces` that it may contain."""
    traces: set[str] = field(default_factory=set)
