"""Users' text in file names, CSV and JSON."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Mapping, Sequence

_LONGEST_STEM = 120
"""In bytes: with a suffix, well within every file system's limit."""
_DEVICES = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])\s*(\.|$)", re.IGNORECASE)
"""Windows keeps these names for devices, whatever their suffix."""


def _is_safe(letter: str) -> bool:
    """Letters, accents and digits of any script, and a few signs."""
    return unicodedata.category(letter)[0] in "LMN" or letter in " ._-+°"


def file_stem(name: str) -> str:
    """A name as a file's stem that is valid everywhere and cannot lead out of its folder."""
    letters = unicodedata.normalize("NFC", name)
    plain = "".join(letter if _is_safe(letter) else "_" for letter in letters)
    plain = re.sub(r"\.{2,}", ".", plain)
    stem = plain.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(" ._-+")
    if _DEVICES.match(stem):
        return f"_{stem}"
    return stem or "part"


def _csv_cell(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, str) and (value.lstrip().startswith(tuple("=+-@")) or value[:1] in ("\t", "\r")):
        # A spreadsheet would run this as a formula.
        return f"'{value}"
    return value


def csv_bytes(rows: Sequence[Mapping[str, object]]) -> bytes:
    """UTF-8. Excel needs a byte-order mark to see that, so there is one unless all is ASCII."""
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows({name: _csv_cell(value) for name, value in row.items()} for row in rows)
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def json_text(data: object) -> str:
    """ASCII, so that it survives any console, pipe and default encoding."""
    return json.dumps(data, indent=2, allow_nan=False) + "\n"
