"""The examples in the README and docs/ run, and their links lead somewhere."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import gearcad

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\b.*?\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


def save_named_specs(page, folder):
    """A block that opens with "toml NAME" is a file that the reader is told to save."""
    found = re.findall(r"^```toml (\S+)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    for name, text in found:
        (folder / name).write_text(text, "utf-8")


@pytest.fixture
def folder(page, tmp_path, monkeypatch):
    save_named_specs(page, tmp_path)
    shutil.copytree(ROOT / "templates", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pages_with("python")
def test_python_examples_run(page, folder):
    names = {"show_object": lambda *_, **__: None}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)


@pages_with("toml")
def test_whole_specs_load(page, folder):
    for block in blocks(page, "toml"):
        if "[duty]" in block:
            Path("example.toml").write_text(block, "utf-8")
            assert gearcad.load_spec("example.toml").duty.nominal_torque > 0


@pages_with("console")
def test_commands_print_what_is_shown(page, tmp_path):
    save_named_specs(page, tmp_path)
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            done = subprocess.run(
                [sys.executable, "-m", *shlex.split(command)],
                cwd=tmp_path,
                capture_output=True,
                encoding="utf-8",
            )
            assert done.returncode == 0, done.stderr
            printed = " ".join((done.stdout + done.stderr).split())
            for line in shown.splitlines():
                assert line.strip() == "…" or " ".join(line.split()) in printed


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_reference_names_the_whole_interface():
    reference = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [name for name in gearcad.__all__ if not re.search(rf"`{name}\b", reference)] == []
