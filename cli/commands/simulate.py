"""`coatom simulate`."""

from __future__ import annotations

import sys
from dataclasses import asdict
from typing import Any

import click

from ...core.hypergraph import Hypergraph
from ...simulating import FRAMES, ErrorRates
from ...simulating import simulate as decode
from ..clock import command_clock, if_unanswered, unanswered_if_stopped, with_time_left
from ..files import NOT_A_PATH
from ..options import SIZE, Texts, json_option
from ..output.exit_status import Exit, end_undecided
from ..output.render import print_json, unknown_with
from ..output.status import progress_line
from ..output.tables import print_table
from ..puncturing import puncturing_options, read_puncturing
from ..reading import hypergraph_argument

HEADINGS = ["erasure", "frames", "frame errors", "frame error rate", "95% interval", "bit error rate"]
OUT_OF_TIME = "the time limit was reached"


def _numbers(_context: click.Context, _option: click.Parameter, text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise click.BadParameter(f"{text!r} is no list of probabilities, such as 0.3,0.35") from None


@click.command()
@if_unanswered(unknown_with(points=[]))
@hypergraph_argument
@click.option(
    "--erasure", type=NOT_A_PATH, callback=_numbers, required=True, metavar="P,P,...", help="The probabilities."
)
@click.option("--frames", type=SIZE, default=FRAMES, metavar="N", help=f"For each of them (default: {FRAMES:,}).")
@puncturing_options
@click.option("--seed", type=int, default=0, metavar="N", help="Seeds the erasures.")
@click.option("--threads", type=int, metavar="N", help="Threads to use (default: all cores).")
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then give the rates of the frames so far.")
@json_option
def simulate(hypergraph: Hypergraph, punctured: Texts, shortened: Texts, as_json: bool, **settings: Any) -> int:
    """Error rates of the peeling decoder on the erasure channel.

    A frame is in error if any column stays erased. The bit error rate is the share of the sent columns that do.

    \b
    Example:
      coatom simulate instances/tanner155.alist --erasure 0.4,0.45,0.5
    """
    sets = read_puncturing(hypergraph, punctured, shortened)
    with unanswered_if_stopped(), progress_line("simulating"):
        points = decode(hypergraph, **sets, **with_time_left(settings))
    is_whole = all(point.frames == settings["frames"] for point in points)
    if as_json:
        fields = {"status": "yes" if is_whole else "unknown", "stopping_set": None, "engine": "simulation"}
        rest = {"seconds": command_clock().seconds_used(), "points": list(map(_fields, points))}
        print_json(fields | rest | ({} if is_whole else {"reason": OUT_OF_TIME}))
    else:
        _print_points(points)
        if not is_whole:
            click.echo(f"unknown: {OUT_OF_TIME}; the rates are those of the frames so far")
    return Exit.ANSWERED if is_whole else end_undecided(OUT_OF_TIME)


def _fields(point: ErrorRates) -> dict[str, Any]:
    rates = {name: getattr(point, name) if point.frames else None for name in ("frame_error_rate", "bit_error_rate")}
    return asdict(point) | rates | {"interval": point.interval}


def _print_points(points: list[ErrorRates]) -> None:
    rows = [
        [
            f"{point.erasure:g}",
            str(point.frames),
            str(point.frame_errors),
            f"{point.frame_error_rate:.2e}",
            "{:.2e}..{:.2e}".format(*point.interval),
            f"{point.bit_error_rate:.2e}",
        ]
        for point in points
    ]
    if sys.stdout.isatty():
        print_table(HEADINGS, rows, numeric=True)
    else:
        click.echo("\n".join("{:>8} {:>11} {:>13} {:>17} {:>19} {:>15}".format(*row) for row in [HEADINGS, *rows]))
