"""`coatom crosscheck`."""

from __future__ import annotations

import os
import sys
from collections import Counter
from contextlib import closing
from dataclasses import asdict
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from ... import CrossCheck, Fault
from ... import crosscheck as compare
from ...benchmarking.folder import benchmark_folders, read_problem
from ...core.errors import InputError
from ...core.hypergraph import Hypergraph
from ...core.parallel.cluster import results_in_order
from ...core.support.words import counted
from ...crosschecking.benchmarks import crosscheck_problem
from ...crosschecking.shapes import CLASSES
from ...formats.hypergraphs.reading import FORMATS
from ...reductions.families.table import Problem
from ..clock import Clock, Unanswered, if_unanswered, in_time, unanswered_if_stopped, with_time_left
from ..files import INPUT, NOT_A_PATH, OUTPUT
from ..options import SIZE, Texts, extension_options, json_option, read_list, read_restriction, scheduler_option
from ..output.exit_status import ADVICE, INTERRUPTED, Exit
from ..output.program_report import failure_lines, format_of_output, program_fields, save_failure, timing_lines
from ..output.render import in_order, print_json, set_text, unknown_with
from ..output.status import progress_line
from ..output.tables import print_table
from ..reading import HypergraphFile, file_or_formula_options

SHOWN_OF_A_KIND = 10
EXITS = {"no": Exit.FAILED, "unknown": Exit.UNDECIDED, "yes": Exit.ANSWERED}
"""The worst comes first."""


@click.command()
@if_unanswered(unknown_with(faults=[], trials=[]))
@partial(file_or_formula_options, file=click.argument("file", type=INPUT, required=False))
@click.option("--against", type=INPUT, metavar="LIST", help="Judge this output of another enumerator instead.")
@click.option("--program", type=NOT_A_PATH, metavar="COMMAND", help="Judge this enumerator; {} is the instance's file.")
@click.option("--program-format", type=click.Choice(FORMATS), default="hgr", help="That file's format (default: hgr).")
@click.option("--instance-class", type=click.Choice(list(CLASSES)), default="any", help="Hunt and shrink within it.")
@click.option("-o", "--output", type=OUTPUT, metavar="OUT", help="Save the shrunk instance on which the program fails.")
@click.option("--coatoms", is_flag=True, help="LIST or the program gives coatoms, not stopping sets.")
@click.option("--max-size", type=SIZE, metavar="K", help="Compare the families only up to this size.")
@extension_options
@click.option("--proper", is_flag=True, help="Of a formula, leave out the all-true model first.")
@click.option(
    "--time-limit", type=float, default=60, metavar="SECONDS", help="For reading and all engines (default: 60)."
)
@click.option("--seed", type=int, default=0, metavar="N", help="Seeds the questions and the solvers.")
@click.option("--threads", type=int, metavar="N", help="Runs of the program at once, in a hunt (default: all cores).")
@scheduler_option
@json_option
def crosscheck(
    file: HypergraphFile,
    against: str | None,
    coatoms: bool,
    in_coatom: Texts,
    in_stopping_set: Texts,
    output: str | None,
    client: str | None,
    as_json: bool,
    **settings: Any,
) -> int:
    """Compare all engines, or judge an enumerator.

    Runs every engine that applies, also through the reductions, and names each set on which they differ. With
    --against, names the sets of LIST that are not stopping, not minimal or repeated, and those that are missing.
    FILE may be a folder of `coatom generate`, and all engines then answer that folder's question. A folder of
    such folders is a batch, which --scheduler spreads over a cluster; the time limit is then for each.

    With --program, runs that command on FILE and judges what it prints, one set a line. Without FILE, hunts for an
    instance on which it fails. No shell runs the command. A failing instance is shrunk. Of a folder, the program
    gets only the instance.

    FILE may also be a Horn formula. Its maximal models from the clauses are then compared with those from the
    compiled hypergraph. LIST holds models, P is true in them and N false, and a fault names the false variables.

    \b
    Examples:
      echo "a b" | coatom crosscheck -
      echo "a b -> c" | coatom crosscheck - --proper
      coatom enumerate instances/hamming7.alist --max-size 3 -o theirs.txt
      coatom crosscheck instances/hamming7.alist --against theirs.txt --max-size 3
      coatom crosscheck instances/hamming7.alist --program 'coatom enumerate {}'
    """
    if settings["program"] is not None:
        if against is not None or client is not None:
            raise InputError("--program runs here and prints its own list, so --against and --scheduler do not apply")
        return _judge_program(file, in_coatom, in_stopping_set, as_json, settings | {"coatoms": coatoms})
    if not file.path:
        raise click.UsageError("give FILE, or a program to hunt with --program")
    if coatoms and against is None:
        raise InputError("--coatoms describes the LIST of --against")
    if output is not None or settings.pop("program_format") != "hgr" or settings.pop("instance_class") != "any":
        raise InputError("-o, --program-format and --instance-class go with --program")
    folders = benchmark_folders(file.path) if file.path != "-" and os.path.isdir(file.path) else []
    if folders:
        file.require_no_options()
        if settings["proper"] or {*(in_coatom or ()), *(in_stopping_set or ())} - {"{}"}:
            raise InputError("a benchmark folder has its own question, so N, P and --proper do not apply")
    if folders not in ([], [Path(file.path)]):
        if against is not None:
            raise InputError("--against judges a list about one instance, not about a batch")
        return _compare_batch(folders, client, as_json, settings)
    if client is not None:
        raise InputError("--scheduler spreads a batch, so FILE must be a folder of benchmark folders")
    problem = in_time(read_problem, file.path) if folders else None
    instance = problem.hypergraph if problem else file.hypergraph_or_formula()
    hypergraph = instance if isinstance(instance, Hypergraph) else instance.ground
    if coatoms and hypergraph is not instance:
        raise InputError("the LIST of a formula holds models, so --coatoms does not apply")
    restriction = read_restriction(hypergraph, in_coatom, in_stopping_set)
    lines, sets = ([], []) if against is None else read_list(against, hypergraph, coatoms)
    settings = with_time_left(settings)
    with unanswered_if_stopped(), progress_line("comparing"):
        if problem and against is None:
            report = _compare_problem((problem, settings))
        else:
            report = compare(instance, None if against is None else sets, **restriction, **settings)
    if as_json:
        print_json(_fields(report, hypergraph, lines))
    else:
        _print_trials(report)
        _print_faults(report, hypergraph, lines, against)
        click.echo(_verdict(report, against is not None))
    return EXITS[report.status]


def _judge_program(
    file: HypergraphFile, in_coatom: Texts, in_stopping_set: Texts, as_json: bool, settings: dict[str, Any]
) -> int:
    given, hypergraph = click.get_current_context().params, None
    format_of_output(given)  # so that a bad name is refused before the work
    if not file.path or os.path.isdir(file.path):
        file.require_no_options("not a benchmark folder" if file.path else "and none is given")
    if file.path:
        hypergraph = in_time(read_problem, file.path).hypergraph if os.path.isdir(file.path) else file.hypergraph()
    elif {*(in_coatom or ()), *(in_stopping_set or ())} - {"{}"}:
        raise InputError("N and P name elements of FILE, and none is given")
    restriction = read_restriction(hypergraph, in_coatom, in_stopping_set) if hypergraph else {}
    if given["output"] is not None and any(restriction.values()):
        raise InputError("with N or P the instance is not shrunk, so -o does not apply")
    with unanswered_if_stopped(), progress_line("judging" if hypergraph else "hunting"):
        report = compare(hypergraph, **restriction, **with_time_left(settings))
    failure = report.counterexample
    shown = hypergraph or (failure.hypergraph if failure else Hypergraph([]))
    if as_json:
        print_json(_fields(report, shown, []) | program_fields(report, given))
    else:
        _print_trials(report)
        for line in timing_lines(report, is_a_hunt=hypergraph is None):
            click.echo(line)
        _print_faults(report, shown, [], "the program's output")
        for line in failure_lines(failure, given, with_faults=hypergraph is not None) if failure else ():
            click.echo(line)
        click.echo(_verdict_on_program(report, is_a_hunt=hypergraph is None))
    if failure and given["output"] is not None:
        save_failure(failure, given)
    return EXITS[report.status]


def _verdict_on_program(report: CrossCheck, is_a_hunt: bool) -> str:
    if report.status == "no" or (report.status == "yes" and not is_a_hunt):
        return _verdict(report, judged_a_list=True)
    if is_a_hunt:
        return (
            "passed: no fault was found" if report.status == "yes" else "unknown: the time limit came before all sizes"
        )
    if report.trials[-1].answer is None:
        return "unknown: the program was stopped at a limit, and had no fault so far; it may hang, or only be slow"
    return "unknown: the program's sets are right, but they are too many to tell whether any is missing"


def _compare_problem(task: tuple[Problem, dict[str, Any]]) -> CrossCheck:
    problem, settings = task
    if settings["max_size"] is None:
        return crosscheck_problem(problem, settings["time_limit"], settings["seed"])
    h = problem.hypergraph
    return compare(
        h, in_coatom=h.labels(problem.in_coatom), in_stopping_set=h.labels(problem.in_stopping_set), **settings
    )


def _compare_batch(folders: list[Path], client: str | None, as_json: bool, settings: dict[str, Any]) -> int:
    """The folders are read here, since a worker shares no files with its client. Each has a clock of its own."""
    tasks, unread, benchmarks = {}, {}, list[dict[str, Any]]()
    for folder in folders:
        clock = Clock(settings["time_limit"])
        try:
            problem = clock.in_time(partial(read_problem, folder))
            tasks[folder] = problem, settings | {"time_limit": clock.seconds_left()}
        except Unanswered as stop:
            if str(stop) in (INTERRUPTED, *ADVICE):
                raise
            unread[folder] = {"status": "unknown", "faults": [], "trials": [], "reason": str(stop)}
    with closing(results_in_order(client, _compare_problem, list(tasks.values()))) as reports:
        for folder in folders:
            if folder in unread:
                benchmarks.append({"folder": str(folder)} | unread[folder])
                if not as_json:
                    click.echo(f"{folder}: unknown: {unread[folder]['reason']}")
                continue
            problem = tasks[folder][0]
            with progress_line(f"comparing {folder.name}"):
                report = next(reports)
            benchmarks.append({"folder": str(folder)} | _fields(report, problem.hypergraph, []))
            if not as_json:
                click.echo(f"{folder}: {_verdict(report, False)}")
                _print_faults(report, problem.hypergraph, [], None)
    statuses = Counter(benchmark["status"] for benchmark in benchmarks)
    worst = next(status for status in EXITS if statuses[status])
    if as_json:
        print_json({"status": worst, "benchmarks": benchmarks})
    else:
        click.echo(f"{statuses['yes']} passed, {statuses['no']} failed, {statuses['unknown']} unknown")
    return EXITS[worst]


def _line_of(fault: Fault, lines: list[int]) -> int | None:
    return lines[fault.index] if fault.source == "the list" and fault.index is not None else fault.line


def _fields(report: CrossCheck, hypergraph: Hypergraph, lines: list[int]) -> dict[str, Any]:
    faults = [
        {
            "source": fault.source,
            "kind": fault.kind,
            "stopping_set": None if fault.stopping_set is None else in_order(hypergraph, fault.stopping_set),
            "line": _line_of(fault, lines),
            "detail": fault.detail,
        }
        for fault in report.faults
    ]
    return {"status": report.status, "faults": faults, "trials": [asdict(trial) for trial in report.trials]}


def _print_faults(report: CrossCheck, hypergraph: Hypergraph, lines: list[int], against: str | None) -> None:
    shown: Counter[tuple[str, str]] = Counter()
    for fault in report.faults:
        shown[fault.source, fault.kind] += 1
        if shown[fault.source, fault.kind] <= SHOWN_OF_A_KIND:
            place = fault.source if (line := _line_of(fault, lines)) is None else f"{against}, line {line}"
            named = "" if fault.stopping_set is None else set_text(hypergraph, fault.stopping_set)
            click.echo(
                f"{place}: {fault.kind.replace('_', ' ')}: {' '.join(filter(None, (named, fault.detail)))}".rstrip()
            )


def _print_trials(report: CrossCheck) -> None:
    rows: list[tuple[str, str, str]] = []
    for question, trials in groupby(report.trials, lambda trial: trial.question):
        answers: dict[str, list[str]] = {}
        for trial in trials:
            answers.setdefault(trial.answer or "undecided", []).append(trial.source)
        rows += [(question, answer, ", ".join(who)) for answer, who in answers.items()]
        if not sys.stdout.isatty():
            click.echo(f"{question}: " + "; ".join(f"{answer} ({', '.join(who)})" for answer, who in answers.items()))
    if rows and sys.stdout.isatty():
        print_table(["question", "answer", "given by"], rows)


def _verdict(report: CrossCheck, judged_a_list: bool) -> str:
    if report.status == "no":
        kinds = Counter(fault.kind.replace("_", " ") for fault in report.faults)
        return f"failed: {counted(len(report.faults), 'fault')} ({', '.join(f'{n} {k}' for k, n in kinds.items())})"
    if report.status == "unknown":
        return "unknown: no fault was found, but the limits left some comparisons open; try --max-size or --time-limit"
    return "passed: the list is right and complete" if judged_a_list else "passed: all engines that finished agree"
