"""A search without a file, for the tests of its parts."""

from coatom.core.kinds import MINIMAL
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.enumerate.search.driver import Search
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.resumable.journal import Journal


def search_of(graph, kind=MINIMAL, max_size=None, inside=(), threads=3, **options):
    return Search(Journal(Problem.of(Question(graph, kind, max_size, inside))), Limits(threads=threads), **options)
