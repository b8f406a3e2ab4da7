"""Made-up PDFs and Word documents."""

import io

import docx
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas


def pdf(draw, pages=1, **options):
    out = io.BytesIO()
    canvas = Canvas(out, A4, invariant=True, **options)
    for _ in range(pages):
        canvas.setFont("Helvetica", 10)
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def column(canvas, left, lines, top=760):
    """A tab in a line sets what follows it 200 points to the right."""
    for k, line in enumerate(lines):
        for step, text in enumerate(line.split("\t")):
            canvas.drawString(left + 200 * step, top - 14 * k, text)


def ruled(canvas, rows, *, on_side=False):
    """A cell of "o" is a drawn dot, and one of "#" is coloured in."""
    xs = [40, *range(160, 160 + 60 * len(rows[0]), 60)]
    ys = [760, *range(700, 700 - 20 * len(rows), -20)]
    canvas.grid(xs, ys)
    for k, row in enumerate(rows):
        for x, text in zip(xs, row, strict=False):
            canvas.saveState()
            canvas.translate(x, ys[k + 1])
            if text == "o":
                canvas.circle(30, 10, 4, fill=1)
            elif text == "#":
                canvas.setFillColorRGB(1, 0, 0)
                canvas.rect(0, 0, 60, 20, stroke=0, fill=1)
            elif on_side and not k and x > 40:
                canvas.rotate(90)
                canvas.drawString(5, -30, text)
            else:
                canvas.drawString(5, 6, text)
            canvas.restoreState()


def word(*blocks, footer=""):
    """A list is a table, and a paragraph that begins with "#" is a heading."""
    document = docx.Document()
    for block in blocks:
        if isinstance(block, list):
            table = document.add_table(len(block), len(block[0]))
            for row, texts in zip(table.rows, block, strict=True):
                for cell, text in zip(row.cells, texts, strict=True):
                    cell.text = text
        else:
            document.add_paragraph(block.lstrip("#"), "Heading 1" if block[:1] == "#" else None)
    document.sections[0].footer.paragraphs[0].text = footer
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()
