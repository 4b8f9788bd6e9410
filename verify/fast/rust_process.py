"""The Rust checker cannot be interrupted. Under a time limit, a long call is made in a process that can be killed."""

import marshal
import os
import subprocess
import sys
from typing import Any

from . import rust
from .threads import in_threads

LONGEST_CALL = 10**8
"""In steps times literals, since each step may visit every literal."""


def first_failure(variables: int, clauses: Any, steps: Any) -> int | None:
    literals = sum(map(len, clauses)) + sum(len(clause) for _, clause in steps)
    if len(steps) * literals <= LONGEST_CALL:
        return rust.first_failure(variables, clauses, steps)
    command, environment = [sys.executable, "-P", rust.__file__], os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipe = subprocess.PIPE
    child = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment)
    try:
        [(output, _)] = in_threads(lambda _: child.communicate(marshal.dumps((variables, clauses, steps))), 1)
    finally:
        child.kill()
    if child.returncode != 0:
        return rust.first_failure(variables, clauses, steps)
    failure: int | None = marshal.loads(output)
    return failure
