"""What a kind's `Rules` mean at a node. The general and the dual kernel ask here, and know no kind themselves."""

from ....core.kernels.helpers import inline
from ....core.kinds import BY_A_NEIGHBOUR, ENDS, Rules
from .state import NO_LIMIT, Goal, State


@inline
def hits_mask(rules: Rules) -> int:
    """The bits of a hyperedge's number of chosen members that count. It is lone if they give 1, and open if 0."""
    return 1 if rules.is_even else -1


@inline
def must_be_tested_for_containment(goal: Goal, size: int) -> bool:
    """Whether a chosen set of this size is dropped if it properly contains a stopping set, and might contain one."""
    return goal.rules.is_minimal and size > goal.distance


@inline
def least_growth(goal: Goal, state: State) -> int:
    """The least size that a set without a lone hyperedge gains on the way to a larger set. NO_LIMIT if none counts."""
    if goal.rules.growth == ENDS:
        return NO_LIMIT
    if goal.rules.growth == BY_A_NEIGHBOUR:
        return 1
    if goal.rules.is_even:  # what is added to a codeword is a codeword too
        return goal.distance
    return 0 if len(state.punctured) else 1
