"""What the plan decides."""

import pytest

import coatom
from coatom.core.kinds import CODEWORDS
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.reductions.codes import array_code, regular_ldpc
from coatom.reductions.families.sources import random_one_in_three
from coatom.solver import choice
from coatom.solver.engines.protocol import Listing
from coatom.solver.options import Options
from coatom.solver.plan import plan_for

CODE = regular_ldpc(96, 3, 6, 1)
GADGETS = coatom.kss_chain(random_one_in_three(18, 12, 1), "uniform").target
PATH = coatom.Hypergraph([v, v + 1] for v in range(99))
GRAPH = array_code(7, 2)


def planned(question, task="minimum", engine="auto", **keywords):
    options = Options(engine, Limits(), **keywords)
    plan = plan_for(question, task, Listing(), options, choice.requested(options))
    return [part.engines[0].name for part in plan.parts], plan.rest.is_presolved, plan.has_journal, plan.proof_kind


@pytest.mark.parametrize(
    ("h", "keywords", "expected"),
    [
        (CODE, {}, (["search"], True, False, None)),
        (CODE, {"presolve": False}, (["search"], False, False, None)),
        (CODE, {"certificate": "c"}, (["search"], False, True, "units")),
        (CODE, {"certificate": "c", "engine": "cpsat"}, (["cpsat"], True, False, "units")),
        (CODE, {"certificate": "c", "engine": "sat"}, (["sat"], True, False, "stages")),
        (CODE, {"certificate": "c", "task": "omitted", "engine": "search"}, (["search"], False, True, "units")),
        (GADGETS, {"certificate": "c"}, (["cpsat"], True, False, "stages")),
        (GADGETS, {"checkpoint": "k"}, (["search"], False, True, None)),
        (PATH, {"certificate": "c"}, (["components"], False, False, "stages")),
        (GRAPH, {"certificate": "c"}, (["cycles"], False, False, "units")),
    ],
)
def test_the_decisions(h, keywords, expected):
    assert planned(Question.of(h), **keywords) == expected


def test_only_units_state_another_kind_or_unsent_elements():
    for question in (Question.of(CODE, CODEWORDS), Question.of(CODE, punctured=[0]), Question.of(CODE, shortened=[0])):
        assert planned(question, engine="sat", certificate="c")[-1] == "units"


def test_merged_elements_without_gates_get_a_proof_by_the_search():
    code = regular_ldpc(60, 3, 6, 1)
    doubled = coatom.Hypergraph([*code.edges, *([v, 60 + v] for v in range(60))])
    assert planned(Question.of(doubled), certificate="c") == (["search"], False, True, "units")


def test_a_question_that_needs_no_search_is_still_planned(tmp_path):
    h = coatom.code("hamming", 3)
    assert coatom.minimum(h, 0, checkpoint=tmp_path / "k").upper_bound
    for options in ({"engine": "components"}, {"checkpoint": tmp_path / "k"}):
        with pytest.raises(coatom.InputError, match=r"needs rank|belongs to"):
            coatom.minimum(h, punctured=[v for v in h.elements if len(h.incidence.edges_of[v]) > 1], **options)
    assert coatom.minimum(coatom.Hypergraph(["ab"]), 2, time_limit=0, certificate=tmp_path / "c")


def engines_for_extension(h, inside, threads):
    plan = plan_for(
        Question.of(h, in_stopping_set=inside), "extend", Listing(), Options("auto", Limits(threads=threads)), None
    )
    return [(engine.name, getattr(engine, "gives_way", False)) for engine in plan.parts[0].engines]


def test_a_second_method_races_on_a_free_thread_and_otherwise_takes_over():
    assert engines_for_extension(CODE, [0, 1], 2) == [("cdcl", False), ("sat", False)]
    assert engines_for_extension(CODE, [0, 1], 1) == [("cdcl", True), ("sat", False)]
    hidden = coatom.kss_chain(random_one_in_three(18, 12, 1), "uniform")
    assert engines_for_extension(hidden.target, hidden.in_stopping_set, 1)[0] == ("sat", False)
