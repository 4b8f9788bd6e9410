"""No command line makes an output replace an input or another output."""

import os
import sys
from itertools import combinations, product
from pathlib import Path

import click
import pytest

EDGES = "a b c\nc d\n"
NOT_PATHS = {
    "--engine",
    "--erasure",
    "--program",
    "--sat-solver",
    "--scheduler",
    "--of",
    "--stopping-set",
    "--coatom",
    "--array",
}


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def assert_refused(shell, line):
    before = contents()
    status, out, err = shell(line)
    assert (status, out, "need a file each" in err) == (2, "", True), (line, err)
    assert contents() == before


def is_free_text(parameter):
    return not isinstance(parameter.type, click.Choice) and not parameter.type.name.startswith(("int", "float", "bool"))


def test_every_free_text_declares_its_role(any_command):
    from coatom.cli.files import NOT_A_PATH, SET, Role

    texts = list(filter(is_free_text, any_command[1].params))
    assert texts or any_command[0] == "compile"
    for parameter in texts:
        assert isinstance(parameter.type, Role), f"give {parameter.name} a type from cli/files.py"
        assert (parameter.type in (NOT_A_PATH, SET)) == (parameter.opts[-1] in NOT_PATHS)


def line_with(words, command, values):
    """A command line with these values, and harmless ones for whatever else is required."""
    for number, parameter in enumerate(command.params):
        filler = f"other{number}" if is_free_text(parameter) else getattr(parameter.type, "choices", ["1"])[0]
        if parameter in values or parameter.required:
            option = parameter.opts[-1] if isinstance(parameter, click.Option) else ""
            words += f" {option} {values.get(parameter, filler)}"
    return words


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_every_pair_of_paths(shell, any_command, link):
    words, command = any_command
    texts = list(filter(is_free_text, command.params))
    inputs = [(p, at) for p in texts for at in ("", "@") if list(p.type.reads(f"{at}x", {})) == ["x"]]
    outputs = [(p, path.removeprefix("x")) for p in texts for path in p.type.writes("x", {})]
    assert len({p for p, _ in inputs + outputs}) == sum(p.opts[-1] not in NOT_PATHS for p in texts)
    for number, (source, (output, suffix)) in enumerate(product(inputs, outputs)):
        name = other = f"{number}.svg"
        Path(name + suffix).write_text(EDGES)
        if link:
            link(name + suffix, (other := f"link{name}") + suffix)
        assert_refused(shell, line_with(words, command, {source[0]: source[1] + other + suffix, output: name}))
        assert_refused(shell, line_with(words, command, {source[0]: source[1] + name + suffix, output: other}))
    for (first, suffix), (second, _) in combinations(outputs, 2):
        if first is not second and not (suffix and second.name in ("draw", "plot")):  # no picture has such a name
            assert_refused(shell, line_with(words, command, {first: "new.svg", second: f"./new.svg{suffix}"}))


@pytest.mark.parametrize(
    "line",
    [
        "omitted e l --certificate e",
        "omitted e l --certificate l",
        "export omitted e l -o e --to cnf",
        "export minimum e -o missing/../e --to lp",
        "transversals e -o e",
        "extend e --in-coatom @l --certificate l",
        "convert e e --to plain",
        "enumerate o.partial -o o --checkpoint new",
        "enumerate e -o new --checkpoint c --certificate new.partial",
        "minimum e --checkpoint c --certificate c.coatom-proof",
        "enumerate e -o dangling --certificate new",
        "reduce split out/instance.txt -o out",
        "reduce split e --in-coatom @out/in_coatom.txt -o out",
        "verify out --write-dimacs out/question",
    ],
)
def test_refusals(shell, line):
    for name, text in {"e": EDGES, "o.partial": EDGES, "l": "a b\n"}.items():
        Path(name).write_text(text)
    Path("dangling").symlink_to("new")
    assert shell("reduce split e -o out")[0] == 0
    if line.startswith("verify"):
        Path("out/question.cnf").write_text("p cnf 0 0\n")
    assert_refused(shell, line)


@pytest.mark.parametrize(
    ("stream", "mode", "line"),
    [("stdin", "r", "enumerate - -o e"), ("stdout", "a", "find e"), ("stdout", "a", "minimum - --certificate e")],
)
def test_redirections(shell, monkeypatch, stream, mode, line):
    Path("e").write_text(EDGES)
    with open("e", mode) as file, monkeypatch.context() as patch:
        patch.setattr(sys, stream, file)
        assert_refused(shell, line)


@pytest.mark.parametrize("line", ["extend - --in-coatom @-", "crosscheck - --against -", "omitted pipe ./pipe"])
def test_a_stream_is_read_once(shell, line):
    os.mkfifo("pipe")
    status, _, err = shell(line)
    assert (status, "cannot both be" in err) == (2, True)


def test_what_may_be_shared(shell, monkeypatch):
    Path("e").write_text("a b\n")
    assert shell("omitted e e")[0] == 0
    assert shell("enumerate e -o /dev/null --certificate /dev/null")[0] == 0
    assert shell("enumerate e -o /dev/stdout --checkpoint c")[:2] == (0, "a b\n")
    assert shell("reduce split e -o out")[0] == shell("reduce split e -o out")[0] == 0
    with open("out/report", "w") as report, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", report)
        assert shell("reduce ask out")[0] == 0
    assert Path("out/report").read_text() == "yes: a b\n"
