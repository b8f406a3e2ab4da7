"""Made-up workbooks, described once and saved as XLSX, XLS or ODS."""

import io
import struct
from dataclasses import dataclass, field

import xlsxwriter
import xlwt
from odf import draw, office, style, table, text
from odf.opendocument import OpenDocumentSpreadsheet

COLOURS = {"red": "#FF0000", "yellow": "#FFFF00", "green": "#008000", "gray25": "#C0C0C0"}


@dataclass(frozen=True)
class Cell:
    """In `text`, what stands between tildes is struck through."""

    text: str = ""
    fill: str = ""
    ink: str = ""
    struck: bool = False
    comment: str = ""
    formula: str = ""
    down: int = 1
    across: int = 1

    @property
    def runs(self):
        return [(part, k % 2 == 1) for k, part in enumerate(self.text.split("~")) if part]


ERROR, UNCALCULATED = Cell(formula="error"), Cell(formula="uncalculated")


@dataclass
class Page:
    rows: list
    name: str = "List"
    boxes: list = field(default_factory=list)
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()
    hidden: bool = False

    def cells(self):
        for r, row in enumerate(self.rows):
            for c, cell in enumerate(row):
                if cell != "":
                    yield r, c, cell if isinstance(cell, Cell) else Cell(cell)


def xlsx(*pages):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"strings_to_numbers": True}) as book:
        for page in pages:
            sheet = book.add_worksheet(page.name)
            for r, c, cell in page.cells():
                _xlsx_cell(book, sheet, r, c, cell)
            for words in page.boxes:
                sheet.insert_textbox("K20", words)
            for r in page.hidden_rows:
                sheet.set_row(r, options={"hidden": True})
            for c in page.hidden_columns:
                sheet.set_column(c, c, options={"hidden": True})
            if page.hidden:
                sheet.hide()
    return output.getvalue()


def _xlsx_cell(book, sheet, r, c, cell):
    colours = {"bg_color": COLOURS.get(cell.fill), "font_color": COLOURS.get(cell.ink)}
    look = book.add_format(
        {k: v for k, v in {**colours, "font_strikeout": cell.struck}.items() if v}
    )
    if cell.down * cell.across > 1:
        sheet.merge_range(r, c, r + cell.down - 1, c + cell.across - 1, "", look)
    if cell.formula:
        sheet.write_formula(r, c, "=Z1", look, "#N/A" if cell.formula == "error" else 0)
    elif "~" in cell.text:
        fonts = ((book.add_format({"font_strikeout": gone}), part) for part, gone in cell.runs)
        sheet.write_rich_string(r, c, *(item for pair in fonts for item in pair))
    else:
        sheet.write(r, c, cell.text, look)
    if cell.comment:
        sheet.write_comment(r, c, cell.comment)


def xls(*pages):
    book, output = xlwt.Workbook(), io.BytesIO()
    for page in pages:
        sheet = book.add_sheet(page.name)
        sheet.visibility = int(page.hidden)
        drawn = b"".join(_xls_shape(6, 900 + k, words) for k, words in enumerate(page.boxes))
        for k, (r, c, cell) in enumerate(page.cells(), 1):
            _xls_cell(sheet, r, c, cell)
            if cell.comment:
                note = struct.pack("<5H", r, c, 0, k, 1) + b"\0A"
                drawn += _xls_shape(0x19, k, cell.comment) + _record(0x1C, note)
        for r in page.hidden_rows:
            sheet.row(r).hidden = True
        for c in page.hidden_columns:
            sheet.col(c).hidden = True
        # xlwt cannot draw, so the shapes go in before the sheet's last record.
        whole = sheet.get_biff_data()
        sheet.get_biff_data = (whole[:-4] + drawn + whole[-4:]).__bytes__
    book.save(output)
    return output.getvalue()


def _record(code, data):
    return struct.pack("<HH", code, len(data)) + data


def _xls_shape(kind, number, words):
    return b"".join(
        (
            _record(0x5D, struct.pack("<5H12x4x", 0x15, 18, kind, number, 0)),
            _record(0x1B6, struct.pack("<10xHH4x", len(words), 16)),
            _record(0x3C, b"\1" + words.encode("utf-16-le")),
            _record(0x3C, struct.pack("<8xH6x", len(words))),
        )
    )


def _xls_cell(sheet, r, c, cell):
    look = xlwt.easyxf(
        f"font: struck_out {cell.struck}, colour {cell.ink or 'black'};"
        + f"pattern: pattern solid, fore_colour {cell.fill};" * bool(cell.fill)
    )
    if cell.formula == "error":
        sheet.row(r).set_cell_error(c, "#N/A!")
    elif cell.formula:
        sheet.write(r, c, xlwt.Formula("Z1"))
    elif "~" in cell.text:
        fonts = [(part, xlwt.easyfont(f"struck_out {gone}")) for part, gone in cell.runs]
        sheet.write_rich_text(r, c, fonts)
    else:
        sheet.write(r, c, int(cell.text) if cell.text.isdecimal() else cell.text, look)
    if cell.down * cell.across > 1:
        sheet.merge(r, r + cell.down - 1, c, c + cell.across - 1)


def ods(*pages):
    book, output = OpenDocumentSpreadsheet(), io.BytesIO()
    for page in pages:
        shown = style.TableProperties(display=str(not page.hidden).lower())
        sheet = table.Table(name=page.name, stylename=_ods_style(book, "table", shown))
        sheet.addElement(shapes := table.Shapes())
        for words in page.boxes:
            shapes.addElement(frame := draw.Frame())
            frame.addElement(box := draw.TextBox())
            box.addElement(text.P(text=words))
        for c in range(max(map(len, page.rows))):
            sheet.addElement(table.TableColumn(visibility=_seen(c in page.hidden_columns)))
        for r, row in enumerate(page.rows):
            sheet.addElement(line := table.TableRow(visibility=_seen(r in page.hidden_rows)))
            for cell in row:
                line.addElement(_ods_cell(book, cell if isinstance(cell, Cell) else Cell(cell)))
        book.spreadsheet.addElement(sheet)
    book.write(output)
    return output.getvalue()


def _seen(hidden):
    return "collapse" if hidden else "visible"


def _ods_style(book, family, *properties):
    made = style.Style(name=f"s{len(book.automaticstyles.childNodes)}", family=family)
    for part in properties:
        made.addElement(part)
    book.automaticstyles.addElement(made)
    return made


def _ods_font(struck, ink=""):
    line = "solid" if struck else "none"
    return style.TextProperties(textlinethroughstyle=line, color=COLOURS.get(ink, "#000000"))


def _ods_cell(book, cell):
    box = table.TableCell()
    if cell.fill or cell.ink or cell.struck:
        fill = style.TableCellProperties(backgroundcolor=COLOURS.get(cell.fill, "transparent"))
        look = _ods_style(book, "table-cell", fill, _ods_font(cell.struck, cell.ink))
        box.setAttribute("stylename", look)
    if cell.down * cell.across > 1:
        box.setAttribute("numberrowsspanned", cell.down)
        box.setAttribute("numbercolumnsspanned", cell.across)
    if cell.comment:
        box.addElement(note := office.Annotation())
        note.addElement(text.P(text=cell.comment))
    if cell.formula:
        box.setAttribute("formula", "of:=[.Z1]")
    if cell.text or cell.formula == "error":
        box.setAttribute("valuetype", "string")
        box.addElement(words := text.P(text="#N/A" if cell.formula else ""))
        for part, gone in cell.runs:
            if gone:
                look = _ods_style(book, "text", _ods_font(True))
                words.addElement(text.Span(stylename=look, text=part))
            else:
                words.addText(part)
    return box
