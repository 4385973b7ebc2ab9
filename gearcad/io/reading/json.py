"""JSON, also after a shell or an editor has saved it again."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from gearcad.errors import InputError
from gearcad.io.reading.text import MEGABYTE, decode, read_bytes

LARGEST_DESIGN = 50 * MEGABYTE
_REMEDY = "Give the design.json that `gearcad design` wrote, or run that again."


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise InputError(f"has the key {Counter(key for key, _ in pairs).most_common(1)[0][0]!r} twice")
    return members


def _no_number(word: str) -> float:
    raise InputError(f"holds {word}, which is not a finite number")


def read_json(path: Path) -> object:
    text = decode(read_bytes(path, LARGEST_DESIGN), path)
    try:
        return json.loads(text, object_pairs_hook=_object, parse_constant=_no_number)
    except json.JSONDecodeError as error:
        fault = "is cut short" if error.pos >= len(text.rstrip()) else f"is not valid JSON ({error.msg})"
        raise InputError(f"{path}, line {error.lineno}, {fault}. {_REMEDY}") from None
    except InputError as error:
        raise InputError(f"{path} {error}. {_REMEDY}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} holds a list or a number that is too large to read. {_REMEDY}") from None
