"""Writing a file. Python does it, because OCCT gives no cause for a failure and mangles some paths."""

from os import PathLike
from pathlib import Path

from gearcad.errors import OutputError


def write_file(path: str | PathLike[str], content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        remedy = "Choose a folder that exists, can be written to and has room."
        raise OutputError(f"{path} could not be written: {error.strerror}. {remedy}") from error
