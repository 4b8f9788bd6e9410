"""The command line with tiny tasks and frequent saves, which sends a signal in the middle of its search.

python -m tests.launcher PID SIGNAL ROUND ARGUMENT...

PID 0 is this process. ROUND counts the scheduler's finished tasks.
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

from coatom.cli.start import main
from coatom.core.tuning import TUNING
from coatom.enumerate.scheduler import Scheduler
from coatom.enumerate.search.resumable import journal

ROOT = Path(__file__).resolve().parents[1]


def launch(*arguments, pid=0, send=0, at=0, **options):
    command = [sys.executable, "-m", "tests.launcher", *map(str, (pid, int(send), at, *arguments))]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=25, **options)


def at_round(number, action, patch=setattr):
    """Make tasks tiny, and act in that round. The list that is returned grows by one each round."""
    interruptible, rounds = Scheduler.run_interruptibly, []

    def counting(call, *arguments):
        if (result := call(*arguments)) is not None:
            rounds.append(None)
            if len(rounds) == number:
                action()
        return result

    patch(Scheduler, "run_interruptibly", lambda self, *call: interruptible(self, counting, *call))
    for name in ("first_task_seconds", "task_share", "steps_without_symmetry"):
        patch(TUNING, name, 0)
    patch(TUNING, "kernel_mode", "compiled")
    patch(TUNING, "shortest_slice", 30_000)
    patch(journal.Journal, "is_due", property(lambda _: len(rounds) % 4 == 1))  # so that kills fall between saves
    return rounds


if __name__ == "__main__":
    pid, send, number = map(int, sys.argv[1:4])
    del sys.argv[1:4]
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits that it is ignored
    at_round(number, lambda: os.kill(pid or os.getpid(), send))
    main()
