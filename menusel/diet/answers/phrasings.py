"""Other ways of putting an answer, swapped for the words that the grammar knows."""

import re

_START = r"(^|[;.,\n(\"]) ?"
_HEADING = r"(?:food )?(?:allerg\w+|intoleran\w+|preferences?|diet|restrictions?|requirements?)"
_ONLY_MEAT = r"the (?:only|one) (?:\w+ of )?meats?(?: that)? i(?:ll| will| can| do)? (?:eat|have)"
_REQUEST = (
    r"(?:please )?(?:(?:could|can|may) (?:i|we) (?:please )?(?:have|get|request)"
    r"|(?:could|can|would) you (?:please )?(?:do|provide|arrange|make|cater for)"
    r"|(?:is|would) it (?:be )?possible to (?:have|get))"
)
_UNLESS = r"\W+unless (?:(?:the )?meat is |it is |its |there is |you have )?(?=halal|kosher)"
_A_MEAL = "food|meal|lunch|dinner|main|main course|entree|plate|whole ?food"
_FRIENDLY = "seedling|herb|smile|smiley|slightly_smiling_face|blush|wink|pray|heart|tada|thumbsup"
_THE_LIST = "the|these|those|them|this|above|below|following|list|listed|mentioned|options?|choices"
# Each starts with cues, one of which is in any text that it fits, since most answers fit none.
_REWORDINGS = [
    (cue, re.compile(said), meant)
    for cues, said, meant in (
        ("can |could |may |possible|would ", rf"{_START}{_REQUEST} ([^?]*)\?*", r"\1 please \2"),
        ("?", r"\b(please|if (?:possible|thats ok\w*))\?+", r"\1"),
        (". |) ", r"(?<!\S)[1-9][.)](?= \w)", " "),
        ("1", r"^1 ?x? (?=[a-z]\D*$)|^(\D+) x ?1$", r"\1"),
        ("any|not", r"^(?:any(?: food| meal)?|no\W+i (?:do|have) not)\W*$", "none"),
        # What a form adds to an answer: "Other (please specify): no pork", "Allergy - sesame".
        (
            "please",
            r"[(,-]? ?please (?:specify|state|list|describe)(?: below)?\)?(?= ?[:-] *\w)",
            "",
        ),
        ("other", rf"{_START}others? ?[:(–—-]+ *(?=[a-z])(?!none of|not listed)", r"\1 "),
        ("-|–|—", rf"{_START}({_HEADING}) ?[–—-]+ +(?=[a-z])", r"\1 \2: "),
        (
            "none|neither|noth|not any",
            rf"\b(?:none|neither|nothing|not any)(?: of| from| on| in)?(?: (?:{_THE_LIST}))+"
            r"(?: appl(?:y|ies))?\b",
            "none",
        ),
        (
            "the o",
            rf"{_START}([a-z &/]{{3,60}}) (?:is|are) {_ONLY_MEAT}\b",
            r"\1 no meat except \2",
        ),
        ("the o", rf"\b{_ONLY_MEAT} (?:is|are)\b", "no meat except"),
        ("pesc", r"\b(pesc\w+\W+)((?:fish|seafood)\W+but no)", r"\1 eats \2"),
        ("do veg", r"\b(?:can|will|could) (?:also )?do (veg\w*)", r"\1 is fine"),
        (
            "not that|not as",
            r"\bnot (?:that|as far as) (?:im?|we) (?:can |am |are )?(?:know|think|aware)",
            "none",
        ),
        ("most|nearly", r"\b(?:most|almost all|nearly all) (?:things|foods?)\b", "everything"),
        ("almost|nearly", r"\b(?:almost|nearly) (?=anything|everything)", ""),
        (
            "allerg",
            r"\W{1,4}(?:(?:as|because) )?(?:i have an allergy|(?:im|i am) allergic)\W*$",
            " (allergy)",
        ),
        ("unless", rf"^(?:no|(?:i )?(?:dont|do not) eat) meat{_UNLESS}", "vegetarian or "),
        ("unless", rf"\b(veg\w+|pesc\w+){_UNLESS}", r"\1 or "),
        ("meat", r"\bmeat (?:must|has to|needs to|should) be (?=halal|kosher)", ""),
        (
            "eat veg",
            r"([,(;-] ?(?:but )?)(?:i )?(?:will|can) (?:also )?eat (veg\w*)\W*$",
            r"\1\2 is fine",
        ),
        (
            "with",
            r"\b(veg\w+) with (eggs?|dairy|eggs? and dairy|dairy and eggs?)\W*$",
            r"\1, eats \2",
        ),
        ("yes", r"^(fish|seafood|eggs?) yes, (meat|fish) no\W*$", r"eats \1, no \2"),
        ("since|years", r"\b(?:since (?:19|20)\d\d|for (?:over |about )?\d\d? years)\b", ""),
        (" x|:|<3|;", r"(?<=[a-z!.]) (?:x|[:;]-?[dp]|<3)$", ""),
        (
            "is |works",
            r"^(veg\w+|halal|pesc\w+) (?:is fine|is ok|is good|works)(?: for me)?\W*$",
            r"\1",
        ),
        # Someone who wants no meal has not said that they have no needs.
        (
            "no |nothing for",
            rf"\b(?:no|nothing for) (?:{_A_MEAL})s?(?: for me| needed| required| please)*\W*$",
            "tbc",
        ),
        (
            "if ",
            r"\bif (?:halal|kosher) (?:isnt|is not|not) (?:available|possible|an option)",
            "if needed",
        ),
        ("thing", r"^(?:anything|everything) (?=without|with no|free (?:of|from))", ""),
        ("thing", r"^((?:any|every)thing (?:except|but|apart from) [a-z ]+) please", r"\1"),
        ("intolerance", r"(?<=[ -]free) (?:due to|because of) (?:an |my )?(?=intolerance)", " ("),
        ("intolerant", r"\W{1,4}(?:im|i am) intolerant\W*$", " (intolerant)"),
        ("avoid", r"(?<=allergy)\W+(?:please avoid|avoid please|must avoid)\W*$", ""),
        ("w/", r"\bw/ ", "with "),
        (
            "the only",
            r"\bthe only (?:thing|food)s? (?:that )?(?=i (?:cant|cannot|dont|do not|avoid))",
            "",
        ),
        ("my only", r"\b(?:is|are) my only (?=allerg|intoleran)", ""),
        (
            "otherwise|rest",
            r"(?<=\w)\W{1,4}(?:otherwise anything|the rest is fine)\W*$",
            "; everything is fine",
        ),
        ("else", r"\belse(?= veg)", "otherwise"),
        ("if ", r"\bif (?:you )?(?:cant|cannot|dont) (?:do|get|have|provide|manage)\b", "if no"),
        ("not ", r"\b(?:halal|kosher)(?: is)? not (?:required|needed|necessary|essential)\b", ""),
        ("not ", r"\bnot (?:just|only)\b", "including"),
        ("not ", r"\bnot (?:a )?co?eliac\b", "not an allergy"),
        ("not ", r"\bbut not (?:severe|serious|bad|strict)(?:ly)?\b", ""),
        ("oh", rf"{_START}oh,? (?:and |also )+", r"\1 "),
        (":", rf"(?<!\w):(?:{_FRIENDLY}):", ""),
        ("with", r"\b(nothing with [a-z ]{3,40}?) in(?= ?(?:[,.;!]|$))", r"\1"),
        (
            "nt|not",
            r"\b((?:is|are) (?:fine|ok),? (?:but )?[a-z]+ (?:is|are) ?no?t)\W*$",
            r"\1 fine",
        ),
        ("hindu", r"^(?:im |i am )?hindu\W+(?:so )?(?=no beef|veg)", ""),
        ("etc|so on", r", ?(etc|and so on)\b", r" \1"),
        (
            "hindu",
            r"(?<=\w) ?(?:\((?:i am |im )?hindu\)|(?:as|because) (?:i am|im) hindu)",
            " (no beef)",
        ),
    )
    for cue in cues.split("|")
]
_LIKE = re.compile(r"\b([a-z]+)([ ,(–—-]+)like\b")
_BEFORE_LIKING = re.compile(r"i|we|id|do|dont|doesnt|not|would|but|also|really|much|the|please")


def in_known_words(folded: str) -> str:
    for cue, said, meant in _REWORDINGS:
        if cue in folded:
            folded = said.sub(meant, folded)
    return _LIKE.sub(_liking_or_example, folded) if "like" in folded else folded


def _liking_or_example(match: re.Match[str]) -> str:
    """Reads "no meat, like chicken" as giving an example, unlike "no meat, but I like fish"."""
    return match[0] if _BEFORE_LIKING.fullmatch(match[1]) else f"{match[1]}{match[2]}such as"
