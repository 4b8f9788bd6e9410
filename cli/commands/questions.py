"""The three NP-hard questions: `extend`, `minimum` and `omitted`."""

from __future__ import annotations

from typing import Any

import click

from ... import extend as solve_extension
from ... import minimum as solve_minimum
from ... import omitted as solve_omission
from ...core.files.origin import input_name
from ...core.hypergraph import Hypergraph
from ...core.kinds import kind_of
from ...core.results import Result
from ...core.support.words import counted
from ...solver.engines.registry import ENGINES
from ..clock import if_unanswered
from ..options import (
    SIZE,
    Texts,
    certificate_option,
    codewords_option,
    draw_option,
    engine_options,
    extension_options,
    json_option,
    list_argument,
    long_run_options,
    options_of_engines,
    read_extension,
    read_list,
    read_restriction,
)
from ..output.answers import draw_answer, print_result
from ..output.exit_status import note
from ..output.render import decide, unknown_with
from ..puncturing import puncturing_options, read_puncturing, unknown_if_punctured
from ..reading import hypergraph_argument
from .polynomial import NO_COATOM

NO_SET = "that there is no such set"


@click.command()
@if_unanswered(unknown_with())
@hypergraph_argument
@extension_options
@click.option("--explain", is_flag=True, help="With a no, find small parts of N and P that are already a no.")
@options_of_engines(ENGINES)
@long_run_options
@certificate_option
@draw_option
@json_option
def extend(
    hypergraph: Hypergraph,
    in_coatom: Texts,
    in_stopping_set: Texts,
    draw: str | None,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """Does a coatom contain P and avoid N?

    That is: does a minimal stopping set contain N and avoid P?

    \b
    Examples:
      coatom extend instances/tanner155.alist --in-coatom 1,2 --in-stopping-set 3
      echo "a b c" | coatom extend - --in-stopping-set a,b,c
      echo "a b c d" | coatom extend - --in-stopping-set a,b,c,d --explain
    """
    outside, inside = read_extension(hypergraph, in_coatom, in_stopping_set)
    result, status = decide(solve_extension, hypergraph, outside, inside, **engine_settings)
    yes = "yes: a coatom contains P and avoids N; its complement is a minimal stopping set that contains N and avoids P"
    no = "no: no coatom contains P and avoids N; no minimal stopping set contains N and avoids P"
    if engine_settings["explain"] and result.status == "no" and result.conflict is None:
        note("the limit came before the no was explained")
    print_result(hypergraph, result, as_json, yes=yes, no=no, unchecked=None if result.status == "yes" else NO_SET)
    draw_answer(hypergraph, result.stopping_set, draw)
    return status


@click.command()
@if_unanswered(unknown_if_punctured(lower_bound=1))
@hypergraph_argument
@click.option("--at-most", type=SIZE, metavar="K", help="Only ask whether a set of at most K elements exists.")
@click.option("--each", is_flag=True, help="For every element, the size of a smallest set that holds it.")
@extension_options
@click.option("--all", "all_sets", is_flag=True, help="With N or --each: the set need not be a minimal one.")
@codewords_option
@puncturing_options
@engine_options
@long_run_options
@certificate_option
@draw_option
@json_option
def minimum(
    hypergraph: Hypergraph,
    at_most: int | None,
    each: bool,
    in_coatom: Texts,
    in_stopping_set: Texts,
    all_sets: bool,
    codewords: bool,
    punctured: Texts,
    shortened: Texts,
    draw: str | None,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """The stopping distance: a largest coatom.

    Finds a smallest nonempty stopping set, or with --codewords a lightest codeword and so the minimum distance. At a
    limit or Ctrl-C, prints the bounds and the best set so far.

    \b
    Examples:
      coatom minimum instances/tanner155.alist
      coatom minimum instances/tanner155.alist --at-most 10 --time-limit 60
      coatom minimum instances/tanner155.alist --codewords
      coatom minimum instances/hamming7.alist --punctured 1 --shortened 6..7
      coatom minimum instances/hamming7.alist --each
      coatom minimum instances/hamming7.alist --in-stopping-set 1,2 --in-coatom 3
      coatom minimum instances/golay23.alist --draw golay.svg --certificate golay.zip
    """
    sets = read_puncturing(hypergraph, punctured, shortened) | read_restriction(hypergraph, in_coatom, in_stopping_set)
    engine_settings |= {"codewords": codewords, "minimal": not all_sets, "each": each}
    result, status = decide(solve_minimum, hypergraph, at_most, **sets, **engine_settings)
    holds_elements = each or bool(result.in_stopping_set)
    noun = kind_of(not all_sets, codewords).least_noun(holds_elements)
    yes, no = _words_of_minimum(result, at_most, noun)
    unchecked = NO_SET if result.status == "no" else "that no set is smaller" if at_most is None or each else None
    unchecked, is_minimal = None if result.size == 0 and not each else unchecked, not (all_sets and holds_elements)
    print_result(hypergraph, result, as_json, yes=yes, no=no, unchecked=unchecked, is_minimal=is_minimal)
    draw_answer(hypergraph, result.stopping_set, draw, sets["punctured"])
    return status


def _words_of_minimum(result: Result, at_most: int | None, noun: str) -> tuple[str, str]:
    """For a yes and a no. They name a largest coatom only where a smallest set has one."""
    no, which = (
        f"no: {result.reason}",
        " that contains N and avoids P" * bool(result.in_coatom or result.in_stopping_set),
    )
    if result.each is not None:
        return f"yes: each element's smallest {noun}{which} is known; this one is a smallest of all", no
    if at_most is not None and (which or result.codewords or result.punctured or result.shortened):
        return f"yes: a {noun}{which} has size at most {at_most}", no
    if which:
        return f"least size {result.size}: this is a smallest {noun}{which}", no
    if result.codewords:
        return f"minimum distance {result.size}: this codeword is a lightest one", no
    smallest = f"stopping distance {result.size}: this stopping set is a smallest one"
    if result.punctured or result.shortened:
        return smallest, no
    if at_most is None:
        return f"{smallest}, and its coatom a largest one", NO_COATOM
    bound = f"at most {counted(at_most, 'element')}"
    yes = f"yes: a nonempty stopping set has {bound}, so a coatom leaves out {bound}"
    return yes, f"no: no nonempty stopping set has {bound}, so no coatom leaves out {bound}"


@click.command()
@if_unanswered(unknown_with())
@hypergraph_argument
@list_argument
@click.option("--coatoms", is_flag=True, help="LIST holds coatoms, not stopping sets.")
@engine_options
@certificate_option
@draw_option
@json_option
def omitted(
    hypergraph: Hypergraph,
    list_file: str,
    coatoms: bool,
    draw: str | None,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """Does a list miss a minimal stopping set?

    LIST has one set a line, like the output of `coatom enumerate`. The answer is yes if every line is a minimal
    stopping set and another one exists. A list with any other set gets a no, with its line and the reason.

    \b
    Examples:
      coatom enumerate instances/hamming7.alist --limit 5 -o known.txt
      coatom omitted instances/hamming7.alist known.txt
    """
    lines, known = read_list(list_file, hypergraph, coatoms)
    result, status = decide(solve_omission, hypergraph, known, **engine_settings)
    extra: dict[str, Any] = {}
    no = "no: the list is complete; it omits no minimal stopping set, and so no coatom"
    if result.offending_index is not None:
        extra["line"] = line = lines[result.offending_index]
        source = input_name(list_file)
        no = f"no: {source}, line {line} is not a {'coatom' if coatoms else 'minimal stopping set'}: {result.reason}"
    yes = "yes: the list omits a minimal stopping set, and so a coatom"
    unchecked = "that the list is complete" if result.status == "no" and result.offending_index is None else None
    print_result(hypergraph, result, as_json, yes=yes, no=no, unchecked=unchecked, **extra)
    draw_answer(hypergraph, result.stopping_set, draw)
    return status
