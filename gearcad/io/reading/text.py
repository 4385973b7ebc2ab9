"""The one place where a user's file becomes text."""

import codecs
import math
import re
import unicodedata
import warnings
from pathlib import Path

from gearcad.errors import InputError, did_you_mean

MEGABYTE = 2**20

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1251": "Cyrillic",
    "cp1250": "Central European",
    "gbk": "Chinese",
    "cp932": "Japanese, Shift-JIS",
}
"""Of those that fit equally well, the first is taken."""
_COMMON_CHARACTERS = {"gbk": ("gb2312", b"\xd7\xf9"), "cp932": ("shift_jis", b"\x98\x72")}
"""Each page's national standard lists signs and common characters first; this is the last one's code."""
_SIGNS = "°µ·±–—‘’“”…\xa0"
"""The same bytes in the three European code pages."""
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\xad]|(?<![^\0-\x7f])[\u200c\u200d]")
"""Zero-width characters, to be removed. Joiners stay after non-ASCII letters, whose scripts may need them."""
_SAMPLE = 100_000
"""Characters that are enough to tell a code page."""


class EncodingGuessWarning(UserWarning):
    """A file does not say how its letters are encoded, and holds some that depend on it."""


def _missing(path: Path) -> InputError:
    try:
        names = [each.name for each in path.parent.iterdir()]
    except OSError:
        names = []
    # Notepad adds .txt, and Explorer hides it.
    alike = [each for each in names if each.casefold().startswith(f"{path.stem.casefold()}.")]
    remedy = f"The folder has {', '.join(sorted(alike)[:3])}." if alike else did_you_mean(path.name, names)
    return InputError(f"{path} does not exist. {remedy or 'Check the path.'}")


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content, if it is no longer than `limit` bytes."""
    try:
        if path.is_dir():
            raise IsADirectoryError(0, "it is a folder")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise _missing(path) from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Give a file that can.") from None
    except ValueError:
        raise InputError(f"{str(path)!r} is not a possible path. Check it.") from None
    if len(content) > limit:
        raise InputError(f"{path} is larger than the limit of {limit // MEGABYTE} MB. Is it the right file?")
    return content


def _marked_encoding(content: bytes) -> str | None:
    """By the byte order mark; or UTF-16 without one, which shows as zeros in every other byte."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) > len(content) / 8 + 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_common(letter: str, page: str) -> bool:
    standard, last = _COMMON_CHARACTERS[page]
    code = letter.encode(standard, "ignore")
    return len(code) == 2 and code <= last


def _oddities(sample: bytes, page: str) -> float:
    """How many unlikely runs of letters a code page makes of the bytes. The right page makes fewest."""
    text = codecs.getincrementaldecoder(page)("replace").decode(sample)
    if page in _COMMON_CHARACTERS:
        rare = sum(not _is_common(letter, page) for letter in re.findall("[^\0-\x7f]", text))
        amid_latin = re.findall("[A-Za-z][^\0-\x7f][a-z]", text)
        return math.inf if "\ufffd" in text else rare + len(amid_latin)
    mixed_scripts = re.findall("[A-Za-z][\u0400-\u04ff]|[\u0400-\u04ff][A-Za-z]", text)
    all_accents = re.findall(r"(?<![A-Za-z\xc0-\u017f])[\xc0-\u017f]{2,}(?![A-Za-z\xc0-\u017f])", text)
    all_accents += re.findall(r"[\xa1-\u017f]{4}", text)
    signs_in_words = re.findall(r"[^\W\d_][¡-¯²-´¶¸-¿][^\W\d_]|[¡£¥¦¨ª¬¯¹¿\ufffd]", text)
    stray_signs = re.findall(r"[ƒ†‡ˆ‰‹›˜‚¤¶¸]|[•™][^\s]|[^\0-\x7f][‘“„]|[‘’“”][\xa1-\u017f]", text)
    odd_cyrillic = re.findall("[а-яёіїєµ][А-ЯЁІЇЄ]|[ЂЃЅЈЉЊЋЌЎЏђѓѕјљњћќџҐ]|[БВГДЖЗЙ-НП-ТФ-ЪЬ]{4}", text)
    return sum(map(len, (mixed_scripts, all_accents, signs_in_words, stray_signs, odd_cyrillic)))


def _guess_code_page(content: bytes, path: Path) -> str:
    page = min(_CODE_PAGES, key=lambda page: _oddities(content[:_SAMPLE], page))
    text = content.decode(page, "replace")
    if doubtful := re.search(rf"\w{{0,20}}[^\x00-\x7f{_SIGNS}]\w{{0,20}}", text):
        warnings.warn(
            f"{path} is not UTF-8. It was read as {page} ({_CODE_PAGES[page]}), which gives "
            f"{doubtful[0]!r}. If that is wrong, save the file as UTF-8.",
            EncodingGuessWarning,
            stacklevel=2,
        )
    return page


def _is_mostly_utf8(content: bytes) -> bool:
    """Whether it is UTF-8 with a few damaged bytes, which a guessed code page would garble throughout."""
    text = content[:_SAMPLE].decode("utf-8", "replace")
    return len(re.findall("[^\0-\x7f\ufffd]", text)) > 2 * text.count("\ufffd")


def _decode(content: bytes, path: Path) -> str:
    encoding = _marked_encoding(content)
    if encoding is None:
        if b"\0" in content:
            raise InputError(f"{path} is not a text file. Save it as plain text, in UTF-8.")
        try:
            return content.decode("utf-8")
        except UnicodeDecodeError:
            encoding = "utf-8" if _is_mostly_utf8(content) else _guess_code_page(content, path)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: the text is not valid {encoding}. Save it as UTF-8."
        ) from None


def decode(content: bytes, path: Path) -> str:
    """Text with plain spaces and line ends, whatever the encoding."""
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", _decode(content, path)))
    text = re.sub("[\xa0\u2007\u2009\u202f]", " ", re.sub(r"\r+\n|\r", "\n", text)).rstrip("\x1a")
    # Copied from a web page or a chat, with the fence around it.
    text = re.sub(r"(?s)\A(\s*)```\w*(\n.*\n)```\s*\Z", r"\1\2", text)
    if not text.strip():
        raise InputError(f"{path} is empty. Fill it in, or start from a template with 'gearcad init'.")
    return text
