"""The race between engines, and the choice of those that enter it."""

import threading

import pytest

import coatom
from coatom.core.incidence import Incidence
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import TUNING, tuned
from coatom.reductions.codes import regular_ldpc
from coatom.reductions.families.sources import random_one_in_three
from coatom.solver.choice import has_gates, preferred
from coatom.solver.engines.protocol import Listing
from coatom.solver.portfolio import race
from coatom.solver.presolve.reduced import presolve


class Endless:
    """A contestant that works until it is stopped."""

    def __init__(self):
        self.started, self.stopped = threading.Event(), threading.Event()

    def __call__(self, limits):
        self.threads = limits.threads
        self.started.set()
        try:
            while not self.stopped.wait(0.001):
                limits.check()
        finally:
            self.stopped.set()


def raising(error):
    def contestant(_):
        raise error

    return contestant


def slow(_):
    """It outlasts several polls of the race."""
    threading.Event().wait(0.1)
    return "answer"


@pytest.fixture(autouse=True)
def no_head_start():
    with tuned(head_start_seconds=0):
        yield


def test_the_first_answer_wins_and_stops_the_others():
    loser = Endless()
    assert race({"a": loser, "b": lambda _: loser.started.wait() and None}, Limits(threads=6)) == ("b", None)
    assert loser.stopped.wait(10)
    assert loser.threads == 3


@pytest.mark.parametrize(("threads", "head_start"), [(1, 0), (2, 100)])
def test_the_next_joins_only_with_a_free_thread_and_after_the_head_start(threads, head_start):
    second = Endless()
    with tuned(head_start_seconds=head_start):
        assert race({"a": slow, "b": second}, Limits(threads=threads)) == ("a", "answer")
    assert not second.started.is_set()


@tuned(head_start_seconds=1000)
def test_one_that_gives_up_makes_room_at_once():
    assert race({"a": raising(coatom.Undecided("wide")), "b": slow}, Limits(threads=1)) == ("b", "answer")


def test_one_that_gives_up_leaves_the_others_running():
    assert race({"a": slow, "b": raising(coatom.Undecided("wide"))}, Limits(threads=2)) == ("a", "answer")


def test_if_all_give_up_the_last_reason_is_given():
    with pytest.raises(coatom.Undecided, match="second"):
        race({name: raising(coatom.Undecided(name)) for name in ("first", "second")}, Limits(threads=1))


def test_a_failure_is_not_hidden_by_the_others():
    other = Endless()
    with pytest.raises(coatom.EngineError, match="broken"):
        race({"a": other, "b": raising(coatom.EngineError("broken"))}, Limits(threads=2))
    assert other.stopped.wait(10)


def test_the_time_limit_stops_everyone():
    first = Endless()
    with pytest.raises(coatom.Undecided, match="time limit"):
        race({"a": first, "b": Endless()}, Limits.start(0.05, threads=2))
    assert first.stopped.wait(10)


@pytest.mark.parametrize(
    ("n", "weighted", "gates", "expected"),
    [
        (30, True, 2, True),
        (30, True, 1, False),
        (99, False, 20, False),
    ],
)
def test_gates_are_a_tenth_of_the_hyperedges_of_a_contracted_instance(n, weighted, gates, expected):
    edges = tuple((v, v + 1, v + 1 if v < gates else v + 2) for v in range(20))
    assert has_gates(Incidence(n, edges, (2,) * n if weighted else None)) == expected


def test_the_papers_gadgets_leave_gates_and_a_split_code_does_not():
    gadgets = coatom.kss_chain(random_one_in_three(18, 22, 1), "uniform").target
    code = coatom.split(regular_ldpc(96, 3, 6, 1)).target
    for h, expected, engines in [(gadgets, True, ["cpsat", "search"]), (code, False, ["search"])]:
        rest = presolve(Question(h.incidence), Limits())[0].graph
        assert rest.n > TUNING.searchable_size
        assert has_gates(rest) == expected
        assert [engine.name for engine in preferred(Question(rest), "minimum", Listing(), Limits())] == engines
