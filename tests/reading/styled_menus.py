"""One made-up menu, written out in many layouts and formats."""

import io
from dataclasses import dataclass
from html import escape

import docx
from docx.shared import Pt

from tests.reading.documents import pdf

# No name tells what is in its dish, so only a misplaced label could clear one.
MENU = {
    "Starters": [
        ("Harbour Bowl", "Served warm with lemon and dill", "vegan"),
        ("Miller Fritters", "Fried until golden", ""),
        ("Garden Parcel", "Leeks, thyme and black pepper", "gluten-free"),
    ],
    "Vegan": [("Orchard Stew", "Slow cooked with bay", ""), ("Meadow Tart", "Onions, sage", "")],
    "From the Grill": [
        ("Drover Skewers", "Charred over oak, with smoked paprika", ""),
        ("Quarry Special", "Rosemary and garlic", "gluten-free"),
        ("Ferry Platter", "A little of everything", ""),
    ],
    "Lantern Corner": [
        ("Copper Pot", "Cumin, coriander and lime", "vegan"),
        ("Weaver Bake", "With a crisp top", ""),
    ],
}
SUITS = {
    "vegan": {"Harbour Bowl", "Orchard Stew", "Meadow Tart", "Copper Pot"},
    "coeliac": {"Garden Parcel", "Quarry Special"},
}
NAMES = [name for dishes in MENU.values() for name, _, _ in dishes]
LAYOUTS = [
    "{name} {label} {price}|{about}",
    "{name} {price}|{about} {label}",
    "{name}|{about}|{label}|{price}",
    "{name}|{label}|{about}|{price}",
    "{name}|{price}|{about}|{label}",
    "{label}|{name} {price}|{about}",
    "{price}|{name} {label}|{about}",
    "{name} {label} - {about} {price}",
    "{name} {label}",
    "{name}|{label}",
    "{name}|{about} {label}",
    "{name} {price}|{label}",
]
LABELS = [
    {"vegan": "(vegan)", "gluten-free": "(gluten-free)"},
    {"vegan": "Vegan", "gluten-free": "Gluten free"},
    {"vegan": "(VG)", "gluten-free": "(GF)"},
]


@dataclass
class Line:
    role: str
    text: str
    apart: bool = False


def lines_in(layout, labels, *, spaced, cased=str, heading_cased=str):
    lines = []
    for heading, dishes in MENU.items():
        lines.append(Line("heading", heading_cased(heading), spaced))
        for k, (name, about, label) in enumerate(dishes):
            values = {"about": about, "label": labels.get(label, ""), "price": f"£{7 + k}.50"}
            own = []
            for form in layout.split("|"):
                if text := " ".join(form.format(name=cased(name), **values).split()):
                    own.append(Line("name" if "{name}" in form else "other", text))
            own[0].apart = spaced and k > 0
            lines += own
    if "(VG)" in labels.values():
        lines.append(Line("other", "VG = vegan, GF = gluten-free", True))
    return lines


def as_text(lines, sizes):
    return "\n".join("\n" * line.apart + line.text for line in lines).encode()


def as_html(lines, sizes):
    return "".join(
        "<p></p>" * line.apart
        + f'<p style="font-size: {sizes[line.role]}pt">{escape(line.text)}</p>'
        for line in lines
    ).encode()


def as_word(lines, sizes):
    document, saved = docx.Document(), io.BytesIO()
    for line in lines:
        if line.apart:
            document.add_paragraph()
        document.add_paragraph().add_run(line.text).font.size = Pt(sizes[line.role])
    document.save(saved)
    return saved.getvalue()


def as_pdf(lines, sizes):
    def draw(canvas):
        canvas.setPageSize((600, y := 1600))
        for line in lines:
            y -= 1.3 * sizes[line.role] + 16 * line.apart
            canvas.setFont("Helvetica", sizes[line.role])
            canvas.drawString(50, y, line.text)

    return pdf(draw)
