"""`first_failure` of stages/propagation.py, by dratify's Rust checker from the package cdclkit-native.

Its test of RAT steps is unsound, since it keeps a propagated literal when its reason is deleted. So that is off.
As a script, this file reads the arguments and writes the result, both marshalled.
"""

import marshal
import sys
from typing import Any


def first_failure(variables: int, clauses: Any, steps: Any) -> int | None:
    from cdclkit_native import check_proof

    is_refuted, _, checked, *_, failed, _ = check_proof(variables, clauses, steps, check_rat=False)
    if is_refuted:
        return None
    if failed >= 0:
        return max(0, int(failed) - 1)  # it counts from 1
    ends_in_the_empty_clause = steps[-1] == (False, ())
    return len(steps) - 1 if ends_in_the_empty_clause or checked != len(steps) else None


if __name__ == "__main__":
    marshal.dump(first_failure(*marshal.loads(sys.stdin.buffer.read())), sys.stdout.buffer)
