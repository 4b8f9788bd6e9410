from itertools import accumulate
from pathlib import Path
from types import SimpleNamespace

import pytest

import coatom
from coatom.cli.output.status import status_text
from coatom.core import progress as module
from coatom.core.bounds import Bounds
from coatom.core.incidence import Incidence
from coatom.core.limits import Limits
from coatom.core.progress import Forecast, Progress, watched
from coatom.core.question import Question
from coatom.core.tuning import TUNING

ARRAY = Path(__file__).resolve().parents[2] / "instances" / "array_7_4.alist"


PASSES_OF_5G = [
    *[(7, 1165), (8, 1685), (9, 2413), (10, 4597), (11, 6377), (12, 6761)],
    *[(14, 417), (18, 3141), (19, 4389), (20, 9061), (21, 20705), (22, 41103), (23, 141535), (24, 36424)],
    *[(26, 171), (30, 292), (32, 391), (34, 522), (36, 790), (38, 1129), (39, 1456), (41, 3158), (42, 4091)],
    *[(44, 8028), (45, 10685), (46, 13380), (48, 22570)],
]
"""Sizes and nodes of base graph 2 at Z = 52, punctured. Symmetry comes in at size 14, and the dual kernel at 24."""


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr(module, "time", clock)
    return clock


def after(passes, clock, size, done=0):
    """A forecast within the pass of this size. A node takes a second."""
    forecast = Forecast()
    for earlier, nodes in passes:
        forecast.begin(earlier, lambda nodes=nodes: nodes)
        clock.now += nodes
        forecast.finish()
    forecast.begin(size, lambda: done)
    clock.now += done
    return forecast


def tripling(last_size):
    return [(size, 3**size) for size in range(1, last_size + 1)]


def test_a_forecast_extends_the_growth_as_far_as_that_has_held(clock):
    assert after(tripling(4), clock, 5).seconds_left(5) is None
    forecast = after(tripling(5), clock, 6, done=11)
    assert forecast.seconds_left(6) == pytest.approx(3**6 - 11)
    assert forecast.seconds_left(7) == pytest.approx(3**7 + 3**6 - 11)
    assert forecast.seconds_left(8) is forecast.seconds_left(10**9) is None
    assert after(tripling(9), clock, 10).seconds_left(15) == pytest.approx(sum(3**size for size in range(10, 16)))
    assert after(tripling(5), clock, 6, done=3**6 + 1).seconds_left(6) is None


def test_no_forecast_once_the_nodes_or_their_time_have_jumped(clock):
    assert after([*tripling(8), (9, 100)], clock, 10).seconds_left(10) is None
    forecast = after(tripling(8), clock, 9, done=10)
    clock.now += 3 * 3**8
    assert forecast.seconds_left(9) is None


def test_every_forecast_on_a_5g_code_is_about_right(clock):
    ratios = []
    for known in range(1, len(PASSES_OF_5G)):
        earlier, later = PASSES_OF_5G[:known], PASSES_OF_5G[known:]
        forecast = after(earlier, clock, later[0][0])
        assert forecast.seconds_left(71) is None
        for (size, _), nodes in zip(later, accumulate(nodes for _, nodes in later)):
            if earlier[-1][0] >= 24 and (left := forecast.seconds_left(size)) is not None:
                ratios.append(left / nodes)
    assert len(ratios) > 5
    assert 1 / 4 < min(ratios) <= max(ratios) < 4


def test_a_far_worst_case_is_not_shown(clock):
    bounds = Bounds(Question(Incidence(99, ())))
    progress = Progress("search", bounds, forecast=after(tripling(9), clock, 10))
    for upper, ending in ((16, "size 10: ~16 h left"), (12, "at worst ~3 days"), (10, "| size 10")):
        bounds.offer(tuple(range(upper)))
        assert status_text(progress, clock.now, None).endswith(ending)


def test_only_a_watched_task_reports():
    with watched(progress := Progress()):
        assert Limits.start().progress is progress
        result = coatom.minimum(coatom.read(ARRAY))
    assert Limits.start().progress is None
    assert (progress.engine, progress.bounds.lower, progress.bounds.upper) == ("search", result.size, result.size)


def test_the_smaller_sizes_that_give_a_forecast_change_no_list(monkeypatch):
    monkeypatch.setattr(TUNING, "forecast_seconds", 100)
    h = coatom.read(ARRAY)
    with watched(progress := Progress()):
        count = coatom.minimal_stopping_sets(h, 11).count()
    assert progress.sets == count == coatom.minimal_stopping_sets(h, 11).count()
    assert [level.size for level in progress.forecast.finished][-3:] == [7, 8, 11]
