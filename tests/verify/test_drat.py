import random
import sys
from itertools import combinations, product

import pytest

from coatom.core.errors import Undecided
from coatom.core.limits import Limits
from coatom.dimacs_output import drat_lines
from coatom.solver.backends.sat_worker import Worker
from coatom.verify import options
from coatom.verify.options import CHECKERS, Options
from coatom.verify.rejection import Rejected
from coatom.verify.stages import drat
from coatom.verify.watch import watching

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def binary(steps):
    out = bytearray()
    for kind, clause in steps:
        out += kind.encode()
        for literal in clause:
            value = 2 * abs(literal) + (literal < 0)
            while value > 127:
                out.append(value & 127 | 128)
                value >>= 7
            out.append(value)
        out.append(0)
    return bytes(out)


@pytest.fixture(params=CHECKERS)
def check(request):
    def call(variables, clauses, proof):
        chunks = [proof[start : start + 1001] for start in range(0, len(proof), 1001)]
        return drat.check_drat(variables, clauses, chunks, Options(request.param))

    return call


def is_accepted(check, variables, clauses, steps):
    try:
        return check(variables, clauses, binary(steps)) > 0
    except Rejected:
        return False


def is_satisfiable(n, clauses):
    assignments = product(*((v, -v) for v in range(1, n + 1)))
    return any(all(set(true).intersection(clause) for clause in clauses) for true in assignments)


@pytest.mark.parametrize("piece", [1, drat.PIECE])
def test_no_satisfiable_formula_is_refuted(check, monkeypatch, piece):
    """Proofs grow by every step that passes. Clauses may be units or tautologies, and may repeat literals."""
    monkeypatch.setattr(drat, "PIECE", piece)
    rng, refuted = random.Random(piece), 0

    def clause(n):
        return [rng.choice([-1, 1]) * rng.randint(1, n) for _ in range(rng.choice([1, 2, 2, 3, 3, 4]))]

    for _ in range(600):
        n = rng.randint(1, 5)
        clauses, steps = [clause(n) for _ in range(rng.randint(1, 3 * n))], []
        for _ in range(15):
            step = ("d", rng.choice(clauses + [c for _, c in steps])) if rng.random() < 0.3 else ("a", clause(n))
            try:
                check(n, clauses, binary([*steps, step, ("a", [])]))
            except Rejected as failure:
                if str(failure).startswith(f"step {len(steps) + 2} "):
                    steps.append(step)
            else:
                assert not is_satisfiable(n, clauses)
                refuted += 1
                break
    assert refuted > 100


def test_deleting_a_reason_does_not_license_its_opposite(check):
    assert not is_accepted(check, 2, [[1, 2], [-2]], [("d", [1, 2]), ("a", [-1]), ("a", [])])
    assert not is_accepted(check, 1, [[1]], [("d", [1]), ("a", [-1]), ("a", [])])


def test_deletions_are_honoured_from_the_next_piece_on(check, monkeypatch):
    monkeypatch.setattr(drat, "PIECE", 1)
    steps = [("d", [2, 1]), *[("d", [1, 2, -2])] * 4, ("a", [1]), ("a", [])]
    assert not is_accepted(check, 2, SQUARE, steps)
    assert is_accepted(check, 2, [*SQUARE, [1, 2]], steps)


def test_the_rust_checker_honours_deletions_at_once():
    proof = binary([("d", [2, 1]), *[("d", [1, 2, -2])] * 4, ("a", [1]), ("a", [])])
    with pytest.raises(Rejected, match="does not follow"):
        drat.check_drat(2, SQUARE, [proof], Options("compiled"))
    assert drat.check_drat(2, [*SQUARE, [1, 2]], [proof], Options("compiled")) > 0


@pytest.mark.parametrize("piece", [1, drat.PIECE])
def test_a_proof_from_cadical(check, monkeypatch, tmp_path, piece):
    monkeypatch.setattr(drat, "PIECE", piece)
    pigeons = [range(7 * i + 1, 7 * i + 8) for i in range(8)]
    clauses = [list(holes) for holes in pigeons]
    clauses += [[-x, -y] for p, q in combinations(pigeons, 2) for x, y in zip(p, q)]
    assert Worker("cadical195", 0, 0, str(tmp_path / "proof")).answer(clauses, [], 0)[0] is False
    proof = (tmp_path / "proof").read_bytes()
    assert check(56, clauses, proof) > 1000
    with pytest.raises(Rejected, match="does not follow"):
        check(56, clauses[1:], proof)
    with pytest.raises(Rejected, match=r"cut short|never derives"):
        check(56, clauses, proof[: len(proof) // 20])


def test_degenerate_formulas(check):
    assert check(0, [[]], b"a\0") == 1
    assert check(1, [[1, 1], [-1]], b"a\0") == 1
    assert not is_accepted(check, 0, [], [("a", [])])


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        (b"", "never derives"),
        (b"a\2\0d\0", "never derives"),
        (b"a\2\0a", "cut short"),
        (b"a\0", "step 1 .* does not follow"),
        (b"\0", "malformed"),
        (b"x\2\0", "malformed"),
        (b"a\x82\0", "malformed"),
        (b"a" + b"\xff" * 99 + b"\1\0", "malformed"),
        (b"a\1\0", "names a variable"),
        (b"a\6\0", "names a variable"),
        (b"d\xff\xff\xff\xff\x7f\0", "names a variable"),
        pytest.param(b"a" + b"\2" * 300_000, "too long", id="endless"),
    ],
)
def test_bad_proofs(check, proof, cause):
    with pytest.raises(Rejected, match=cause):
        check(2, SQUARE, proof)


def test_without_the_rust_checker_the_plain_one_runs(monkeypatch):
    monkeypatch.setitem(sys.modules, "cdclkit_native", None)
    monkeypatch.setattr(options, "_can_import", options._can_import.__wrapped__)
    assert drat.check_drat(2, SQUARE, [b"a\2\0a\0"], Options("compiled")) == 2


def test_time_limit(check):
    with pytest.raises(Undecided), watching(Limits.start(0).check):
        check(2, SQUARE, b"a\2\0a\0")


def test_text_lines():
    proof = binary([("a", [1, -64, 70000]), ("d", [-1]), ("a", [])])
    assert list(drat_lines([proof], 70000)) == ["1 -64 70000 0\n", "d -1 0\n", "0\n"]
