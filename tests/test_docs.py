"""The manual's examples run and print what it shows, and its names and links exist."""

import doctest
import importlib
import io
import os
import re
import shlex
import subprocess
import sys
from itertools import groupby
from pathlib import Path

import click
import pytest

import coatom
from coatom.cli.main import group, run

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "instances" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLDERS = ("api", "cli", "core", "enumerate", "reductions", "solver", "verify", "tests", "benchmarks", "instances")

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def text_of(page):
    return page.read_text(encoding="utf-8")


def all_commands(command=group):
    yield command
    for each in getattr(command, "commands", {}).values():
        yield from all_commands(each)


@pytest.fixture
def shell(tmp_path, monkeypatch, capsys):
    """Runs a pipeline, perhaps with a last `> FILE`, beside instances/. coatom itself runs in this process."""
    for folder in ("instances", "benchmarks", "verify"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)

    def call(line):
        words, data, notes, target = shlex.split(line, comments=True), "", "", None
        if words[-2:-1] == [">"]:
            *words, _, target = words
        for stage in (list(part) for is_bar, part in groupby(words, "|".__eq__) if not is_bar):
            if stage[0] == "coatom":
                monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data.encode())))
                status, (data, err) = run(stage[1:]), capsys.readouterr()
            else:
                done = subprocess.run(stage, input=data, capture_output=True, text=True, check=False)
                status, data, err = done.returncode, done.stdout, done.stderr
            notes += re.sub("coatom: compiling the kernel.*\n", "", err)
        if target:
            Path(target).write_text(data, encoding="utf-8")
        return status, notes + ("" if target else data)

    return call


@every_page
def test_console_blocks(page, shell):
    """A command either prints what is shown, or, if nothing is, succeeds."""
    for block in re.findall(r"^```console\n(.*?)^```", text_of(page), re.MULTILINE | re.DOTALL):
        for line, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            status, printed = shell(line)
            is_right = doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS) if shown else status == 0
            assert is_right, f"$ {line}\n{printed}"


@every_page
@pytest.mark.usefixtures("shell")
def test_python_blocks(page):
    source = re.sub("^```$", "", text_of(page), flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


@pytest.mark.usefixtures("shell")
def test_docstrings():
    folders = [ROOT / name for name in FOLDERS[:7]]
    paths = [path for folder in folders for path in folder.rglob("*.py") if "  >>> " in text_of(path)]
    assert paths
    for path in paths:
        parts = [part for part in path.relative_to(ROOT).with_suffix("").parts if part not in ("api", "__init__")]
        outcome = doctest.testmod(importlib.import_module(".".join(["coatom", *parts])), verbose=False)
        assert (outcome.failed, outcome.attempted > 0) == (0, True), path


@pytest.mark.parametrize("command", [group, *group.commands.values()], ids=lambda command: command.name)
def test_help_examples(command, shell):
    _, printed = shell("coatom --help" if command is group else f"coatom {command.name} --help")
    for line in re.search(r"Examples?:\n((?: {4}.*\n)+)", printed)[1].splitlines():
        status, output = shell(line)
        assert status == 0, f"$ {line}\n{output}"


@every_page
def test_links_and_paths_exist(page):
    text = text_of(page)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall("^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
    for name, test in re.findall(rf"`((?:{'|'.join(FOLDERS)})/[\w/]+\.py)(?:::(\w+))?`", text):
        path = ROOT / "tests" / name if test and not name.startswith("tests/") else ROOT / name
        assert f"def {test}(" in text_of(path) if test else path.exists(), (name, test)


def test_the_readme_lists_every_page():
    readme = text_of(PAGES[0])
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []


def test_every_public_name_is_described():
    page = text_of(ROOT / "docs" / "python.md")
    assert [name for name in coatom.__all__ if not re.search(rf"`{name}[`(]", page)] == []


def test_every_command_and_option_is_described():
    commands, manual = text_of(ROOT / "docs" / "commands.md"), "".join(map(text_of, PAGES))
    assert [name for name in group.commands if f"| `{name} " not in commands] == []
    options = [each for command in all_commands() for each in command.params if isinstance(each, click.Option)]
    names = {name for option in options for name in option.opts + option.secondary_opts}
    assert [name for name in names if not re.search(rf"{name}(?![\w-])", manual)] == []
