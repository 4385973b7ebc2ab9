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


def file_stem(name: str) -> str:
    """A name as a file's stem that is valid everywhere and cannot lead out of its folder."""
    letters = unicodedata.normalize("NFC", name)
    plain = "".join(c if unicodedata.category(c)[0] in "LMN" or c in " ._-+°" else "_" for c in letters)
    stem = re.sub(r"\.{2,}", ".", plain).encode()[:_LONGEST_STEM].decode(errors="ignore").strip(" ._-+")
    return f"_{stem}" if _DEVICES.match(stem) else stem or "part"


def _csv_cell(value: object) -> object:
    # A spreadsheet would run these as a formula.
    runs = isinstance(value, str) and (value.lstrip()[:1] in tuple("=+-@") or value[:1] in ("\t", "\r"))
    return f"'{value}" if runs else f"{value:.10g}" if isinstance(value, float) else value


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
