import numpy as np

from coatom.core.parallel import constants
from coatom.core.parallel.constants import Constants, kept, unpickled_with


def test_a_task_only_refers_to_its_constants(monkeypatch):
    monkeypatch.setattr(constants, "_kept", {})
    table = np.arange(10**5)
    sent = Constants((table,))
    pickled = sent.pickled_without({"table": table, "other": table[:2]})
    assert len(pickled) < 1000
    assert (sent.are((table,)), sent.are((table.copy(),))) == (True, False)
    assert kept(sent.digest, None) is None
    kept(sent.digest, sent.pickled)
    task = unpickled_with(kept(sent.digest, None), pickled)
    assert (task["table"].tolist(), task["other"].tolist()) == (table.tolist(), [0, 1])


def test_a_worker_forgets_the_constants_that_it_used_longest_ago(monkeypatch):
    monkeypatch.setattr(constants, "_kept", {})
    first, second, *others = (Constants((str(number),)) for number in range(constants.MOST_KEPT + 1))
    for each in (first, second, first, *others):
        kept(each.digest, each.pickled)
    assert (kept(first.digest, None), kept(second.digest, None)) == (("0",), None)
