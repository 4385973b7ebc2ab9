"""Writing a finished file's bytes."""

from pathlib import Path

from gearcad.errors import OutputError


def save(path: str | Path, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise OutputError(
            f"Could not write {path}: {error.strerror}. Check the folder and the free space."
        ) from error
