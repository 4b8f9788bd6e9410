"""`coatom enumerate`."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ... import minimal_stopping_sets
from ...core.hypergraph import Hypergraph
from ...core.kinds import kind_of
from ...core.question import Question
from ..clock import if_unanswered, in_time
from ..options import (
    SIZE,
    Texts,
    certificate_option,
    codewords_option,
    engine_options,
    extension_options,
    long_run_options,
    read_restriction,
)
from ..output.exit_status import note
from ..output.listing import empty_list, listing_options, stream_sets
from ..output.render import puncturing_fields, puncturing_lines
from ..puncturing import puncturing_options, read_puncturing
from ..reading import hypergraph_argument


def _key(coatoms: bool, orbits: bool) -> str:
    return "orbits" if orbits else "coatoms" if coatoms else "stopping_sets"


@click.command("enumerate")
@if_unanswered(lambda reason, given: empty_list(_key(given["coatoms"], given["orbits"]))(reason, given))
@hypergraph_argument
@click.option("--max-size", type=SIZE, metavar="K", help="Only stopping sets of at most K elements.")
@click.option("--by-size", is_flag=True, help="Smallest stopping sets first.")
@click.option("--all", "all_sets", is_flag=True, help="List the non-minimal stopping sets too.")
@codewords_option
@click.option("--coatoms", is_flag=True, help="Print the coatoms, not the stopping sets.")
@click.option("--bits", is_flag=True, help="Print each set as a 0/1 vector over the elements.")
@click.option("--orbits", is_flag=True, help="Print one set of each orbit under the symmetry, with its length.")
@extension_options
@puncturing_options
@listing_options
@engine_options
@certificate_option
@long_run_options
def enumerate_sets(
    hypergraph: Hypergraph,
    max_size: int | None,
    by_size: bool,
    all_sets: bool,
    codewords: bool,
    limit: int | None,
    count: bool,
    coatoms: bool,
    bits: bool,
    orbits: bool,
    in_coatom: Texts,
    in_stopping_set: Texts,
    punctured: Texts,
    shortened: Texts,
    output: str,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """List the minimal stopping sets, or the coatoms.

    Prints one set a line, as they are found. If a limit or Ctrl-C cuts the list short, standard error says so.

    \b
    Examples:
      echo "a b c" | coatom enumerate - --coatoms
      coatom enumerate instances/tanner155.alist --max-size 18 -o smallest.txt
      coatom enumerate instances/golay23.alist --by-size --limit 3
      coatom enumerate instances/tanner155.alist --max-size 18 --orbits
      coatom enumerate instances/hamming7.alist --codewords --bits
      coatom enumerate instances/hamming7.alist --in-stopping-set 1,2 --in-coatom 3
    """
    if coatoms and (all_sets or codewords):
        raise click.UsageError("only the complement of a minimal stopping set is a coatom, so --coatoms does not apply")
    if count and bits:
        raise click.UsageError("--count prints no sets, so --bits does not apply")
    if limit is not None and engine_settings["certificate"] is not None:
        raise click.UsageError("a certificate says that the list is complete, so --limit does not apply")
    if limit is not None and engine_settings["checkpoint"] is not None:
        raise click.UsageError("a checkpoint leads to the complete list, so --limit does not apply")
    sets = read_puncturing(hypergraph, punctured, shortened)
    restriction, kind = read_restriction(hypergraph, in_coatom, in_stopping_set), kind_of(not all_sets, codewords)
    starts = in_time(lambda: Question.of(hypergraph, kind, **sets, **restriction).decoding_starts)
    for line in puncturing_lines(**sets, decoding_starts=starts):
        note(line)
    engine_settings |= {"minimal": not all_sets, "codewords": codewords, "orbits": orbits, **restriction}
    return stream_sets(
        partial(minimal_stopping_sets, hypergraph, max_size, by_size=by_size, **sets, **engine_settings),
        hypergraph.elements,
        limit=limit,
        count=count,
        output=output,
        as_json=as_json,
        key=_key(coatoms, orbits),
        complement=coatoms,
        bits=bits,
        orbits=orbits,
        has_checkpoint=engine_settings["checkpoint"] is not None,
        fields=puncturing_fields(hypergraph, **sets, decoding_starts=starts),
    )
