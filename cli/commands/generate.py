"""`coatom generate`."""

from __future__ import annotations

import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import click

from ...benchmarking.folder import new_folder
from ...benchmarking.generating import EXPORT_LIMIT
from ...benchmarking.generating import generate as generate_one
from ...core.files.atomic import atomic_output
from ...core.parallel.cluster import results_in_order
from ...core.support.words import counted
from ...reductions.families.table import FAMILIES
from ..files import OUTPUT
from ..options import SIZE, json_option, scheduler_option
from ..output.exit_status import Exit
from ..output.render import print_json
from ..output.status import progress_line


@click.command(epilog="Families, and what N counts: " + ", ".join(f"{k} ({f.unit})" for k, f in FAMILIES.items()))
@click.argument("family", type=click.Choice(list(FAMILIES)), metavar="FAMILY")
@click.option("--size", type=SIZE, metavar="N", help="The size of the source.")
@click.option("--conflicts", type=SIZE, metavar="C", help="Instead, tune the size until CaDiCaL needs about C.")
@click.option("--answer", type=click.Choice(["yes", "no"]), default="yes", help="Default: yes.")
@click.option("--seed", type=SIZE, default=0, metavar="S", help="Default: 0.")
@click.option("--count", type=click.IntRange(min=1), metavar="K", help="K consecutive seeds, into DIR/seed-S, ...")
@click.option("-o", "--output", type=OUTPUT, required=True, metavar="DIR", help="The new folder, written atomically.")
@click.option("--export-limit", type=SIZE, default=EXPORT_LIMIT, metavar="BYTES", help="Leave out larger exports.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="For each instance; then it writes nothing.")
@click.option("--threads", type=int, metavar="N", help="Threads to use (default: all cores; on a cluster, 1 a task).")
@scheduler_option
@json_option
def generate(
    family: str, output: str, seed: int, count: int | None, client: str | None, as_json: bool, **settings: Any
) -> int:
    """Write a benchmark with a certified answer.

    The folder holds the shuffled instance, its question, exports for other solvers, a certificate and a manifest.

    \b
    Examples:
      coatom generate petersen --size 11 --answer no -o gp11
      coatom generate ldpc --conflicts 50 --answer no --count 2 -o batch
    """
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
    return (
        f"{folder}: {parameters['size']} {parameters['size_counts']}, {counted(manifest['elements'], 'element')}; "
        f"{manifest['question']['task']}: {answer}, certified; the reference solver needs "
        f"{'' if hardness['finished'] else 'at least '}{counted(hardness['conflicts'], 'conflict')}, and coatom "
        f"{'' if hardness['coatom']['finished'] else 'at least '}{counted(hardness['coatom']['steps'], 'step')}"
    )
