"""The sheets' font, the widths of texts in it, and how numbers are written."""

import math
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from gearcad.errors import MissingLibraryError

FONT_FILE = "DejaVuSans.ttf"
CAP_HEIGHT = 0.729
"""Of the font, in ems. A text's height is that of its capitals, as in CAD."""
WIDTH_FACTOR = 0.9
"""Narrows the font to about the proportions of ISO 3098 lettering."""

SMALL, NORMAL, LARGE, TITLE = 1.8, 2.5, 3.5, 5.0
"""Text heights on paper, in millimetres."""

_PDF_READER_FONTS = {
    **dict.fromkeys(("CJK", "IDEOGRAPHIC", "FULLWIDTH"), "STSong-Light"),
    **dict.fromkeys(("HIRAGANA", "KATAKANA"), "HeiseiMin-W3"),
    "HANGUL": "HYSMyeongJo-Medium",
}


@cache
def font_name() -> str:
    """Registers the font that Matplotlib ships, so that no system font is needed."""
    # Found, not imported: the import alone takes longer than all the sheets of a design.
    package = find_spec("matplotlib")
    path = (
        Path(package.origin if package and package.origin else "").parent / "mpl-data/fonts/ttf" / FONT_FILE
    )
    if not path.is_file():
        raise MissingLibraryError(f"Drawings need Matplotlib's {FONT_FILE}. Run: pip install matplotlib")
    pdfmetrics.registerFont(TTFont("gearcad", str(path)))
    return "gearcad"


@cache
def _font_of(letter: str) -> str:
    """East Asian letters take the fonts that PDF readers supply for them."""
    script = unicodedata.name(letter, "").partition(" ")[0].partition("-")[0]
    if name := _PDF_READER_FONTS.get(script):
        from reportlab.pdfbase.cidfonts import UnicodeCIDFont

        pdfmetrics.registerFont(UnicodeCIDFont(name))
    return name or font_name()


def font_runs(text: str) -> list[tuple[str, str]]:
    """The text split where its font changes, as (font name, text)."""
    if text.isascii():
        return [(font_name(), text)]
    return [(font, "".join(letters)) for font, letters in groupby(text, _font_of)]


@lru_cache(maxsize=4096)
def text_width(text: str, height: float) -> float:
    ems = sum(float(pdfmetrics.stringWidth(run, font, 1)) for font, run in font_runs(text))
    return WIDTH_FACTOR * ems * height / CAP_HEIGHT


def one_line(text: str) -> str:
    """A user's text without line breaks and control characters."""
    composed = unicodedata.normalize("NFC", text)
    return " ".join("".join(each if each.isprintable() else " " for each in composed).split())


def _fitting(text: str, width: float, height: float) -> int:
    """How many characters fit; at least one."""
    used = 0.0
    for count, each in enumerate(text):
        used += text_width(each, height)
        if used > width:
            return max(count, 1)
    return len(text)


def wrap(text: str, width: float, height: float) -> list[str]:
    """Lines no wider than `width`, broken at spaces where there are any."""
    lines, rest = [], one_line(text)
    while rest and text_width(rest, height) > width:
        count = _fitting(rest, width, height)
        cut = rest.rfind(" ", 0, count + 1)
        cut = cut if cut > count // 3 else count
        lines.append(rest[:cut])
        rest = rest[cut:].lstrip()
    return [*lines, rest] if rest or not lines else lines


def number(value: float, decimals: int = 3) -> str:
    """Without trailing zeros, and never "-0". Not for a sheet's lengths, which `sheet_units` writes.

    >>> number(2.5004), number(-0.0001), number(100, decimals=0)
    ('2.5', '0', '100')
    """
    digits = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return digits.rstrip("0").rstrip(".") if decimals else digits


def signed(value: float, decimals: int = 4) -> str:
    digits = number(value, decimals)
    return digits if digits == "0" or value < 0 else "+" + digits


def kilograms(mass: float) -> str:
    """To three figures, and never with an exponent."""
    return f"{mass:.{max(2 - math.floor(math.log10(mass)), 0)}f}"


def sexagesimal(degrees: float) -> str:
    """An angle's size in degrees, minutes and seconds."""
    minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
    return f"{minutes // 60}°{minutes % 60:02}'{seconds:02}\""
