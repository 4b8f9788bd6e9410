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
    return [part.engines[0].name for part in plan.parts], plan.rest.is_presolved, plan.has_journal, plan.proof_format


@pytest.mark.parametrize(
    ("h", "keywords", "expected"),
    [
        (CODE, {}, (["search"], True, False, None)),
        (CODE, {"presolve": False}, (["search"], False, False, None)),
        (CODE, {"certificate": "c"}, (["search"], False, True, 2)),
        (CODE, {"certificate": "c", "engine": "cpsat"}, (["cpsat"], True, False, 2)),
        (CODE, {"certificate": "c", "engine": "sat"}, (["sat"], True, False, 1)),
        (CODE, {"certificate": "c", "task": "omitted", "engine": "search"}, (["search"], False, True, 2)),
        (GADGETS, {"certificate": "c"}, (["cpsat"], True, False, 1)),
        (GADGETS, {"checkpoint": "k"}, (["search"], False, True, None)),
        (PATH, {"certificate": "c"}, (["components"], False, False, 1)),
        (GRAPH, {"certificate": "c"}, (["cycles"], False, False, 2)),
    ],
)
def test_the_decisions(h, keywords, expected):
    assert planned(Question.of(h), **keywords) == expected


def test_only_format_2_states_another_kind_or_unsent_elements():
    for question in (Question.of(CODE, CODEWORDS), Question.of(CODE, punctured=[0]), Question.of(CODE, shortened=[0])):
        assert planned(question, engine="sat", certificate="c")[-1] == 2


def test_merged_elements_without_gates_get_a_proof_by_the_search():
    code = regular_ldpc(60, 3, 6, 1)
    doubled = coatom.Hypergraph([*code.edges, *([v, 60 + v] for v in range(60))])
    assert planned(Question.of(doubled), certificate="c") == (["search"], False, True, 2)


def test_a_question_that_needs_no_search_is_still_planned(tmp_path):
    h = coatom.code("hamming", 3)
    assert coatom.minimum(h, 0, checkpoint=tmp_path / "k").upper_bound
    for options in ({"engine": "components"}, {"checkpoint": tmp_path / "k"}):
        with pytest.raises(coatom.InputError, match=r"needs rank|belongs to"):
            coatom.minimum(h, punctured=h.elements[:5], **options)
    assert coatom.minimum(coatom.Hypergraph(["ab"]), 2, time_limit=0, certificate=tmp_path / "c")
