"""Check a certificate of coatom. Exit status: 0 proved, 1 failed, 2 bad input, 3 unknown."""

import argparse
import os
import sys
import threading
from typing import NoReturn

from .archive import opened
from .checker import check, read_certificate
from .hgr import Unreadable, read_hgr
from .instance import Members
from .options import CHECKERS, Options
from .quantum import check_sides, quantum_statement, read_quantum_certificate
from .rejection import Rejected
from .statement import statement

PROVED, FAILED, BAD_INPUT, UNKNOWN = range(4)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}", description=__doc__)
    parser.add_argument("instance", metavar="INSTANCE.hgr", help="'p hs ELEMENTS HYPEREDGES', then a hyperedge a line")
    second = "HZ, if the first is HX; or the observables of an error model, if the first has its detectors"
    parser.add_argument("second", metavar="SECOND.hgr", nargs="?", help=second)
    parser.add_argument("certificate", metavar="CERTIFICATE")
    parser.add_argument("--checker", choices=CHECKERS, default="compiled", help="plain never uses the folder fast")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help='answer "unknown" after this long')
    arguments = parser.parse_intermixed_args()
    if not os.path.isfile(arguments.certificate):
        parser.error(f"{arguments.certificate}: no such file")
    if arguments.time_limit is not None and not 0 <= arguments.time_limit <= threading.TIMEOUT_MAX:
        parser.error("the time limit must be a number of seconds")
    return arguments


def _as_text(members: Members) -> str:
    """As the instance's file numbers them."""
    return "{" + ", ".join(str(v + 1) for v in members) + "}"


def _give_up(reason: str) -> NoReturn:
    """It ends the process at once, whatever the other threads are doing."""
    print(f"unknown: {reason}", flush=True)
    os._exit(UNKNOWN)


def _report(arguments: argparse.Namespace) -> str:
    is_timed = arguments.time_limit is not None
    if is_timed:
        timer = threading.Timer(arguments.time_limit, _give_up, ["the time limit was reached"])
        timer.daemon = True
        timer.start()
    instance = read_hgr(arguments.instance)
    options = Options(arguments.checker, os.cpu_count() or 1, is_timed)
    with opened(arguments.certificate) as archive:
        if arguments.second is None:
            certificate = read_certificate(archive, instance)
            steps, words = check(certificate, options), statement(certificate, _as_text)
        else:
            sides = read_quantum_certificate(archive, instance, read_hgr(arguments.second))
            steps, words = check_sides(sides, options), quantum_statement(sides, _as_text)
    return "\n  checked: ".join([f"proved: {words}", *steps])


def main() -> int:
    try:
        print(_report(_arguments()))
    except Unreadable as error:
        print(f"error: {error}", file=sys.stderr)
        return BAD_INPUT
    except Rejected as failure:
        print(f"failed: {failure}")
        return FAILED
    except MemoryError:
        _give_up("the memory ran out")
    except KeyboardInterrupt:
        _give_up("interrupted")
    return PROVED


if __name__ == "__main__":
    sys.exit(main())
