"""`coatom generate`."""

from __future__ import annotations

import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from ...benchmarking.adopting import generate_from
from ...benchmarking.finishing import BUDGET, EXPORT_LIMIT
from ...benchmarking.folder import new_folder
from ...benchmarking.generating import generate as generate_one
from ...benchmarking.submission import generate_submission
from ...core.files.atomic import atomic_output
from ...core.hypergraph import Hypergraph
from ...core.parallel.cluster import results_in_order
from ...core.support.words import counted
from ...reductions.families.table import FAMILIES
from ..clock import with_time_left
from ..files import INPUT, OUTPUT, SET_OR_FILE
from ..options import SIZE, Texts, json_option, read_minimal_sets, read_restriction, scheduler_option
from ..output.exit_status import Exit
from ..output.render import print_json
from ..output.status import progress_line
from ..reading import HypergraphFile, file_options

ONLY_FOR_A_FAMILY = "size", "conflicts", "answer", "seed", "count", "client"
ONLY_FOR_A_FILE = "in_coatom", "in_stopping_set", "list_file", "coatoms", "at_most"
FOR_A_SUBMISSION = "submission", "output", "seed", "time_limit", "threads", "as_json"
FAMILY_HELP = (
    "Each family, what its size counts, and what it asks. N extends if it lies in a minimal stopping set.\n\n\b\n"
    + "\n".join(f"{name} ({family.unit})\n    {family.asks}" for name, family in FAMILIES.items())
)
from_option = click.option("--from", "file", type=INPUT, metavar="FILE", help="Your own instance, instead of FAMILY.")


@click.command(epilog=FAMILY_HELP)
@click.argument("family", type=click.Choice(list(FAMILIES)), metavar="[FAMILY]", required=False)
@click.option("--size", type=SIZE, metavar="N", help="The size of the source.")
@click.option("--conflicts", type=SIZE, metavar="C", help="Instead, tune the size until CaDiCaL needs about C.")
@click.option("--answer", type=click.Choice(["yes", "no"]), default="yes", help="Default: yes.")
@click.option("--seed", type=SIZE, default=0, metavar="S", help="Default: 0.")
@click.option("--count", type=click.IntRange(min=1), metavar="K", help="K consecutive seeds, into DIR/seed-S, ...")
@partial(file_options, file=from_option)
@click.option("--in-coatom", type=SET_OR_FILE, metavar="P", help="With --from: an extension with this P, or @FILE.")
@click.option("--in-stopping-set", type=SET_OR_FILE, metavar="N", help="With --from: the same for N.")
@click.option("--list", "list_file", type=INPUT, metavar="LIST", help="With --from: does this list omit a set?")
@click.option("--coatoms", is_flag=True, help="LIST holds coatoms, not stopping sets.")
@click.option("--at-most", type=SIZE, metavar="K", help="With --from: is there a set of at most K elements?")
@click.option("--submission", is_flag=True, help="Instead, 20 DIMACS files for the SAT Competition.")
@click.option("-o", "--output", type=OUTPUT, required=True, metavar="DIR", help="The new folder, written atomically.")
@click.option("--export-limit", type=SIZE, default=EXPORT_LIMIT, metavar="BYTES", help="Leave out larger exports.")
@click.option("--hardness-budget", type=SIZE, metavar="C", help=f"Count up to C conflicts (default: {BUDGET:,}).")
@click.option("--time-limit", type=float, metavar="SECONDS", help="For each instance; then it writes nothing.")
@click.option("--threads", type=int, metavar="N", help="Threads to use (default: all cores; on a cluster, 1 a task).")
@scheduler_option
@json_option
def generate(
    file: HypergraphFile, family: str | None, submission: bool, output: str, as_json: bool, **settings: Any
) -> int:
    """Write a benchmark with a certified answer.

    The folder holds the shuffled instance, its question, exports for other solvers, a certificate and a manifest.
    With --from, the instance and question are your own, and coatom solves them. Without a question, K is the stopping
    distance.

    \b
    Examples:
      coatom generate petersen --size 11 --answer no -o gp11
      coatom generate ldpc --conflicts 50 --answer no --count 2 -o batch
      coatom generate --from instances/golay23.alist --in-stopping-set 1,2 -o golay
    """
    if submission:
        return _generate_submission(output, as_json, settings)
    if bool(file.path) == bool(family):
        raise click.UsageError(f"give either a FAMILY or --from FILE; the families are {', '.join(FAMILIES)}")
    for_the_other = ONLY_FOR_A_FILE if family else ONLY_FOR_A_FAMILY
    for option in _given_parameters():
        if option.name in for_the_other:
            raise click.UsageError(f"{option.opts[0]} goes with {'--from FILE' if family else 'a FAMILY'}")
    for name in for_the_other:
        del settings[name]
    if family:
        file.require_no_options("not a family")
        return _generate_family(family, output, as_json, **settings)
    manifest = _generate_from(file.hypergraph(), output, **settings)
    if as_json:
        print_json({"folder": output} | manifest)
    else:
        click.echo(_summary(output, manifest))
    return Exit.ANSWERED


def _given_parameters() -> list[click.Parameter]:
    context = click.get_current_context()
    not_given = ParameterSource.DEFAULT, None
    return [each for each in context.command.params if context.get_parameter_source(each.name or "") not in not_given]


def _generate_submission(output: str, as_json: bool, settings: dict[str, Any]) -> int:
    for option in _given_parameters():
        if option.name not in FOR_A_SUBMISSION:
            name = option.opts[0] if isinstance(option, click.Option) else "FAMILY"
            raise click.UsageError(f"--submission has its own families and sizes, so {name} does not apply")
    with progress_line("generating"):
        manifests = generate_submission(
            output, settings["seed"], time_limit=settings["time_limit"], threads=settings["threads"]
        )
    written = [each | {place: str(Path(output, each[place])) for place in ("file", "folder")} for each in manifests]
    if as_json:
        print_json({"benchmarks": written})
    else:
        click.echo("\n".join(f"{each['file']}: {each['answer']}, certified" for each in written))
    return Exit.ANSWERED


def _generate_from(
    hypergraph: Hypergraph,
    output: str,
    in_coatom: Texts,
    in_stopping_set: Texts,
    list_file: str | None,
    coatoms: bool,
    **settings: Any,
) -> dict[str, Any]:
    if coatoms and list_file is None:
        raise click.UsageError("--coatoms describes the LIST of --list")
    if in_coatom or in_stopping_set:
        settings |= read_restriction(hypergraph, in_coatom, in_stopping_set)
    if list_file is not None:
        settings["known_stopping_sets"] = read_minimal_sets(list_file, hypergraph, coatoms)
    with progress_line("generating"):
        return generate_from(hypergraph, output, **with_time_left(settings))


def _generate_family(
    family: str, output: str, as_json: bool, seed: int, count: int | None, client: str | None, **settings: Any
) -> int:
    if count is None and client is not None:
        raise click.UsageError("--scheduler spreads the seeds of a batch, so it needs --count")
    if count is None:
        with progress_line("generating"):
            manifests = [generate_one(family, output, seed, **settings)]
        folders = [output]
    else:
        seeds = range(seed, seed + count)
        with progress_line("generating"), new_folder(output) as batch:
            if client is None:
                manifests = [generate_one(family, batch / f"seed-{each}", each, **settings) for each in seeds]
            else:
                manifests = _generate_on_cluster(client, family, batch, seeds, settings)
        folders = [str(Path(output, f"seed-{each}")) for each in seeds]
    if as_json:
        written = [{"folder": folder} | manifest for folder, manifest in zip(folders, manifests)]
        print_json(written[0] if count is None else {"benchmarks": written})
    else:
        click.echo("\n".join(map(_summary, folders, manifests)))
    return Exit.ANSWERED


def _generate_files(family: str, settings: dict[str, Any], seed: int) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The manifest and the folder's contents, since a worker shares no files with its client."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "benchmark")
        manifest = generate_one(family, folder, seed, **settings)
        return manifest, {path.name: path.read_bytes() for path in folder.iterdir()}


def _generate_on_cluster(
    client: str, family: str, batch: Path, seeds: range, settings: dict[str, Any]
) -> list[dict[str, Any]]:
    if settings["threads"] is None:
        settings = settings | {"threads": 1}
    manifests = []
    with closing(results_in_order(client, partial(_generate_files, family, settings), seeds)) as results:
        for seed, (manifest, files) in zip(seeds, results):
            (folder := batch / f"seed-{seed}").mkdir()
            for name, content in files.items():
                with atomic_output(folder / name, binary=True) as file:
                    file.write(content)
            manifests.append(manifest)
    return manifests


def _summary(folder: str, manifest: dict[str, Any]) -> str:
    hardness, parameters = manifest["hardness"], manifest["parameters"]
    answer = manifest["answer"] if manifest["count"] is None else counted(manifest["count"], "set")
    unit = parameters.get("size_counts", "elements")
    size = "" if unit == "elements" else f"{parameters['size']} {unit}, "
    at_most = "" if manifest["question"]["at_most"] is None else f", at most {manifest['question']['at_most']}"
    return (
        f"{folder}: {size}{counted(manifest['elements'], 'element')}; "
        f"{manifest['question']['task']}{at_most}: {answer}, certified; the reference solver needs "
        f"{'' if hardness['finished'] else 'at least '}{counted(hardness['conflicts'], 'conflict')}, and coatom "
        f"{'' if hardness['coatom']['finished'] else 'at least '}{counted(hardness['coatom']['steps'], 'step')}"
    )
