"""Count what really ran. Presolve settles most tiny instances before an engine or solver is asked."""

from collections import Counter

from coatom.solver.backends.cpsat import CpSatModel
from coatom.solver.backends.sat import SatModel
from coatom.solver.engines.registry import ENGINES, engine_named

TASKS = ("enumerate", "minimize", "extend", "omitted")


def spy(monkeypatch, owner, method, note):
    """Call `note` with the arguments of each call of the method."""
    original = getattr(owner, method)

    def noting(*arguments, **keywords):
        note(*arguments, **keywords)
        return original(*arguments, **keywords)

    monkeypatch.setattr(owner, method, noting)


def engine_calls(monkeypatch):
    """From now on, the tasks that each engine was given, by its name."""
    calls = Counter()
    for owner in {owner for name in ENGINES for owner in type(engine_named(name)).__mro__}:
        for task in filter(vars(owner).__contains__, TASKS):
            spy(monkeypatch, owner, task, lambda engine, *_: calls.update([engine.name]))
    return calls


def solver_calls(monkeypatch):
    """From now on, the calls of the solvers behind "sat" and "cpsat"."""
    calls = Counter()
    spy(monkeypatch, SatModel, "solve", lambda *_, **__: calls.update(["sat"]))
    for method in ("solve", "minimize"):
        spy(monkeypatch, CpSatModel, method, lambda *_, **__: calls.update(["cpsat"]))
    return calls


def checked_at_the_end(calls, engine, least=5):
    """For a fixture to yield from: the test has to call the engine this often, or any engines if it is "auto".

    A fixture spans all examples of a Hypothesis test, of which some are always too small to need an engine.
    """
    yield calls
    assert (calls.total() if engine == "auto" else calls[engine]) >= least, f"{engine} hardly ran: {calls}"
