"""The commented specs, tables and CQ-editor scripts that ship with gearcad."""

import re
import shutil
from pathlib import Path

from gearcad.errors import InputError, OutputError, suggest
from gearcad.io.writing.staging import staged_files

_SUFFIXES = (".toml", ".py", ".csv")
"""In the order in which a name without one is looked for."""


def templates() -> dict[str, Path]:
    """By file name."""
    package = Path(__file__).parent.parent
    in_checkout = (package.parent / "pyproject.toml").is_file() and (package.parent / "templates").is_dir()
    folder = (package.parent if in_checkout else package) / "templates"
    return {path.name: path for suffix in _SUFFIXES for path in sorted(folder.glob(f"*{suffix}"))}


def purpose(template: Path) -> str:
    """The first sentence of the comment that a template opens with."""
    opening = re.match(r'(?:#.*\n)+|""".*', template.read_text(encoding="utf-8"))
    text = " ".join(re.sub(r'(?m)^#|"""', "", opening[0]).split()) if opening else ""
    return re.split(r"(?<=\.) ", text)[0]


def _with_its_tables(name: str) -> list[Path]:
    known, wanted = templates(), name.casefold().replace("-", "_")
    template = next((known[wanted + end] for end in ("", *_SUFFIXES) if wanted + end in known), None)
    if template is None:
        stems = (path.stem for path in known.values())
        raise InputError(f"There is no template {name!r}. {suggest(name, stems)}")
    text = template.read_text(encoding="utf-8")
    return [
        template,
        *(known[each] for each in re.findall(r'(?m)^[^#]*?"(\w+\.csv)"', text) if each in known),
    ]


def copy_template(name: str, folder: Path) -> list[Path]:
    """Copy a template and the tables it names. A file of the user's is never replaced."""
    copies = {folder / source.name: source for source in _with_its_tables(name)}
    for copy, source in copies.items():
        if copy.exists() and not (copy.is_file() and copy.read_bytes() == source.read_bytes()):
            raise OutputError(
                f"{copy} is already here, and differs from the template. Rename or remove it first."
            )
    missing = [copy for copy in copies if not copy.exists()]
    with staged_files(missing) as drafts:
        for copy, draft in zip(missing, drafts, strict=True):
            shutil.copyfile(copies[copy], draft)
    return list(copies)
