"""A4 pages of ruled rows, with fonts for most of the world's scripts."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

import noto_cjk_sans_jp_regular
import pymupdf_fonts
from fpdf import FPDF

from cvrptw.reports.sheets.pdf_codes import QrCodes

MARGIN = 10
BLACK = (0, 0, 0)
GREY = (85, 85, 85)
RED = (190, 0, 0)
_PADDING = 1.2
_LONGEST_TEXT = 600
"""The longest text in a cell, so that a row always fits on one page."""
_QR_SIZE = 19
_BASELINE = 0.3
"""How far below the middle of a cell fpdf2 writes, as a share of the font's size."""


class Text(NamedTuple):
    text: str
    size: float = 9
    bold: bool = False
    colour: tuple[int, int, int] = BLACK

    @property
    def height(self) -> float:
        return self.size * 0.44


class QrCode(NamedTuple):
    link: str


Cell = Sequence[Text] | QrCode


_unpacked_font = cache(pymupdf_fonts.myfont)


@contextmanager
def blank_pages(every_text: str) -> Iterator["Pages"]:
    """Open an empty PDF. fpdf2 needs fonts as files, so FiraGO is unpacked for the length of the block."""
    with tempfile.TemporaryDirectory(prefix="cvrptw-fonts-", ignore_cleanup_errors=True) as folder:
        for name in ("figo", "figbo"):
            Path(folder, f"{name}.ttf").write_bytes(_unpacked_font(name))
        yield Pages(every_text, Path(folder))


def _needs_shaping(text: str) -> bool:
    """Tell whether the text has Hebrew, Arabic, Indic or Thai letters. Only these get shaping, which is slow."""
    return not text.isascii() and any("\u0590" <= letter <= "\u0e7f" for letter in text)


class Pages(FPDF):
    def __init__(self, every_text: str, fonts: Path) -> None:
        super().__init__(format="A4")
        self.set_margins(MARGIN, MARGIN)
        self.set_auto_page_break(False)
        self.add_font("text", "", fonts / "figo.ttf")
        self.add_font("text", "B", fonts / "figbo.ttf")
        if any(letter >= "\u2e80" for letter in set(every_text)):
            self.add_font("cjk", "", str(noto_cjk_sans_jp_regular.FONT_PATH))
            self.set_fallback_fonts(["cjk"], exact_match=False)
        self.set_draw_color(150)

        self._codes = QrCodes()
        self._running_title = ""
        self._first_page = 1
        self.widths: Sequence[float] = ()
        self._headings: Sequence[str] = ()

    def begin(self, running_title: str) -> None:
        """Start a new sheet, whose pages are numbered from 1."""
        self._running_title = running_title
        self._first_page = self.page + 1
        self._headings = ()
        self._turn()

    def paragraph(self, text: Text) -> None:
        lines = self._wrapped([text], self.epw)
        self.make_room(len(lines) * text.height)
        self.set_y(self._write(lines, MARGIN, self.y, self.epw))

    def begin_table(self, widths: Sequence[float], headings: Sequence[str]) -> None:
        """Start a table, whose headings are repeated on each of its pages."""
        self.widths = widths
        self._headings = ()
        self.row([[Text(heading, 8, True)] for heading in headings], shaded=True)
        self._headings = headings

    def end_table(self) -> None:
        self._headings = ()
        self.ln(5)

    def row(self, cells: Sequence[Cell], *, shaded: bool = False, least: float = 0) -> None:
        wrapped = [
            cell if isinstance(cell, QrCode) else self._wrapped(cell, width)
            for cell, width in zip(cells, self.widths, strict=True)
        ]
        heights = (_QR_SIZE if isinstance(cell, QrCode) else sum(line.height for line in cell) for cell in wrapped)
        height = max(least, *heights) + 2 * _PADDING
        self.make_room(height)
        left = float(MARGIN)
        top = self.y
        self.set_fill_color(235)
        for cell, width in zip(wrapped, self.widths, strict=True):
            self.rect(left, top, width, height, "DF" if shaded else "D")
            if isinstance(cell, QrCode):
                corner = left + (width - _QR_SIZE) / 2, top + _PADDING
                self.image(self._codes.image(cell.link), *corner, _QR_SIZE, _QR_SIZE, link=cell.link)
            else:
                self._write(cell, left, top + _PADDING, width)
            left += width
        self.set_y(top + height)

    def make_room(self, height: float) -> None:
        if self.y + height > self.h - 15:
            self._turn()
            if self._headings:
                self.begin_table(self.widths, self._headings)

    def _turn(self) -> None:
        self.add_page()
        footer = Text(f"{self._running_title} {self.page - self._first_page + 1}", 8, colour=GREY)
        self._write([footer], MARGIN, self.h - 12, self.epw)
        self.set_y(MARGIN)

    def _use(self, text: Text) -> None:
        self.set_font("text", "B" if text.bold else "", text.size)
        self.set_text_shaping(_needs_shaping(text.text))

    def _is_plain(self, text: str) -> bool:
        """Tell whether the text needs neither shaping nor a second font, so that fpdf2's faster calls will do."""
        return text.isascii() or not ("cjk" in self.fonts or _needs_shaping(text))

    def _width(self, text: Text) -> float:
        if self._is_plain(text.text):
            font = self.fonts["textB" if text.bold else "text"]
            return font.get_text_width(text.text, text.size, None)[1] / self.k
        self._use(text)
        return self.get_string_width(text.text)

    def _wrapped(self, texts: Sequence[Text], width: float) -> list[Text]:
        lines = []
        for text in (text for text in texts if text.text):
            if len(text.text) > _LONGEST_TEXT:
                text = text._replace(text=text.text[:_LONGEST_TEXT] + "…")
            if self._width(text) <= width - 2 * self.c_margin:
                lines.append(text)
            else:
                self._use(text)
                parts = self.multi_cell(width, text=text.text, align="L", dry_run=True, output="LINES")
                assert isinstance(parts, list)
                lines += [text._replace(text=part) for part in parts]
        return lines

    def _write(self, lines: Sequence[Text], left: float, top: float, width: float) -> float:
        for line in lines:
            self._use(line)
            self.set_text_color(*line.colour)
            # After text that begins in the fallback font, fpdf2 loses track of the font and prints other letters.
            self.current_font_is_set_on_page = False
            if self._is_plain(line.text):
                self.text(left + self.c_margin, top + line.height / 2 + _BASELINE * self.font_size, line.text)
            else:
                self.set_xy(left, top)
                self.cell(width, line.height, line.text)
            top += line.height
        return top
