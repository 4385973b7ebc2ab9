"""TOML, with errors that show the line and say what a newcomer most likely meant."""

import re
import tomllib
from pathlib import Path
from typing import Any

from gearcad.errors import InputError
from gearcad.io.reading.text import MEGABYTE, decode, read_bytes

LARGEST_SPEC = MEGABYTE

_WINDOWS_PATH = re.compile(r"""(?im)(=\s*)"([^"'\n]*\\[^"'\n]*\.(?:csv|tsv|txt|xlsx))\"""")
_REMEDIES = (
    (r"[“”„‘’«»]", 'Use straight quotation marks, as in "text".'),
    (r"=\s*[-+]?\d+,\d", "Write decimals with a point, and no mark between thousands."),
    (r"[=\[,]\s*[-+]?(\.\d|\d+\.(?!\d)|0\d)", "Write numbers as 0.5 and 5, not as .5, 5. or 05."),
    (r"=\s*(True|TRUE|False|FALSE|(?i:yes|no|on|off))\s*$", "Write true or false, in small letters."),
    (r"^\s*(;|//)", "Start a comment with #."),
    (r"=\s*$", "Give it a value, or remove the line."),
    (r"^\s*\w+( +[\w(][^=]*?)\s*=", "Join the words of a name with _."),
    (r"=[^\"'\[]*[^\d\s.\"'][^\"']*$", 'Put words, and numbers with a unit, in quotation marks: "25 hp".'),
    (r"=\s*\[[^\"']*[^\d\s.,+\-\[\]\"']", 'Put numbers with a unit in quotation marks: ["1 in", "2 in"].'),
    (r"^[^=\[]*$", "Write name = value, or start the line with # to make it a comment."),
)


def _syntax_error(error: tomllib.TOMLDecodeError, text: str, path: Path) -> InputError:
    lines = text.rstrip().split("\n")
    cause, number = re.split(r" \(at ", str(error))[0], re.search(r"\(at line (\d+)", str(error))
    at = min(int(number[1]), len(lines)) if number else len(lines)
    line = lines[at - 1].strip()
    if "overwrite" in cause or "twice" in cause:
        remedy = "It is given twice. Remove one; for several stages write [[stage]], with double brackets."
    else:
        fitting = (remedy for pattern, remedy in _REMEDIES if re.search(pattern, line.split("#")[0]))
        remedy = next(fitting, "Check its brackets and quotation marks.")
    return InputError(f"{path}, line {at}: {line[:80]!r} is not valid TOML ({cause}). {remedy}")


def read_toml(path: Path) -> dict[str, Any]:
    text = decode(read_bytes(path, LARGEST_SPEC), path)
    # In "data\new.csv" TOML would see a line feed, but no file's name holds one.
    text = _WINDOWS_PATH.sub(
        lambda found: found[0] if "\\u0" in found[2] else f"{found[1]}'{found[2]}'", text
    )
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(error, text, path) from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} holds a list or a number that is too large to read. Check it.") from None
