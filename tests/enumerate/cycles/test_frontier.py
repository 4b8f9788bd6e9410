import networkx as nx
import pytest
from hypothesis import given

from coatom.core.errors import Undecided
from coatom.core.graph import Graph
from coatom.core.limits import Limits
from coatom.enumerate.cycles.apex import apex_multigraph
from coatom.enumerate.cycles.extension import frontier
from coatom.enumerate.cycles.extension.frontier import frontier_extension, order_of_elements, plan_frontier
from tests.cycle_questions import expansion, multigraph_questions, petersen_expansion


@given(multigraph_questions())
def test_the_plan_orders_every_element_at_the_stated_width(question):
    graph, inside = question
    width, order = order_of_elements(graph, plan_frontier(graph, inside, Limits()), Limits())
    assert sorted(order) == list(range(graph.n))
    ends = [set(apex_multigraph(graph).ends[e]) for e in order]
    assert width == max(len(set().union(*ends[: i + 1]) & set().union(*ends[i:])) for i in range(graph.n))


def test_only_narrow_graphs_are_promising():
    narrow = plan_frontier(*petersen_expansion(101)[:2], Limits())
    assert narrow.is_promising
    assert order_of_elements(petersen_expansion(101)[0], narrow, Limits())[0] <= 12
    wide = Graph(list(nx.random_regular_graph(3, 400, 1).edges))
    assert not plan_frontier(*expansion(wide, 1)[:2], Limits()).is_promising


@pytest.mark.parametrize("cap", ["MOST_STATE_BYTES", "MOST_STATES_IN_ALL", "MOST_SLOTS"])
def test_the_frontier_programme_stops_at_its_caps(monkeypatch, cap):
    monkeypatch.setattr(frontier, cap, 3)
    with pytest.raises(Undecided, match="width"):
        frontier_extension(plan_frontier(*petersen_expansion(11)[:2], Limits()), Limits())
