"""The general kernel, which applies to every problem.

A node is a set of chosen elements and a set of excluded ones; the others are free. A hyperedge that the chosen set
meets exactly once is *lone*, and needs one of its free members. So the search picks such a member, and first chooses
it, then excludes it. Every minimal stopping set is reached exactly once, at a node without lone hyperedges.

Three rules cut the tree.
- Peeling: the last free member of a hyperedge without chosen members is excluded.
- Counting: a free element that lies in g lone hyperedges pays 1/g towards each. A lone hyperedge whose best member
  lies in g therefore costs at least 1/g of an element, and the sum of these costs must fit in the room that is left.
  A lone hyperedge with a free *punctured* member, one of weight zero, costs nothing.
- Containment: a chosen set that properly contains a nonempty stopping set lies in no minimal one.

For codewords, a hyperedge is lone if the chosen set meets it an odd number of times. The first two rules still hold.
A kind may also have quotas, which exclude further elements after a choice.
"""

from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from ....core.kernels.tables import Tables
from ....core.kinds import BY_A_NEIGHBOUR
from ...shrink import ESSENTIAL, load, try_removing, unload
from .quotas import count_in_quotas, end_of_candidates, is_beyond_room
from .rules import hits_mask, least_growth, must_be_tested_for_containment
from .state import (
    BASE,
    DEPTH,
    FILLED,
    FINISHED,
    HITS_MASK,
    LAST_ROOT,
    LOGGED,
    LONE,
    LONE_WIDTH,
    NEXT_SIZE,
    NO_LIMIT,
    NODES,
    ONE_ELEMENT,
    ROOT,
    SETS,
    SIZE,
    STARTED,
    TAKEN,
    TRAIL,
    Goal,
    Path,
    Roots,
    State,
    lacks_room,
)


@inline
def _hit(tables: Tables, state: State, v: int, step: int) -> None:
    """Count v in its hyperedges, or stop counting it."""
    lone = state.at[LONE]
    for i in range(tables.element_start[v], tables.element_start[v + 1]):
        edge = tables.edges[i]
        before = state.hits[edge]
        after = state.hits[edge] = (before + step) & state.at[HITS_MASK]
        if after == 1:
            state.lone[lone], state.place[edge] = edge, lone
            lone += 1
            change = 1
        elif before == 1:
            lone -= 1
            last = state.lone[lone]
            state.lone[state.place[edge]], state.place[last] = last, state.place[edge]
            change = -1
        else:
            continue
        for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
            state.gain[tables.members[j]] += change
        state.at[LONE_WIDTH] += change * tables.edge_start[edge + 1] - change * tables.edge_start[edge]
    state.at[LONE] = lone
    state.at[SIZE] += step * tables.weight[v]
    state.gain[v] -= step * TAKEN
    count_in_quotas(state.quotas, state.used, v, step)


@inline
def _log(state: State, token: int) -> None:
    if len(state.log) > 0:
        state.log[state.at[LOGGED]] = token
        state.at[LOGGED] += 1


@inline
def choose(tables: Tables, state: State, v: int) -> None:
    _log(state, v + 1)
    depth = state.at[DEPTH]
    state.chosen[depth], state.mark[depth] = v, state.at[TRAIL]
    state.at[DEPTH] = depth + 1
    _hit(tables, state, v, 1)


@inline
def exclude(tables: Tables, state: State, first: int) -> None:
    """Exclude an element, if it is free, and peel."""
    if state.gain[first] < 0:
        return
    done = state.at[TRAIL]
    state.trail[done] = first
    state.gain[first] -= TAKEN
    queued = done + 1
    while done < queued:
        v = state.trail[done]
        done += 1
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            edge = tables.edges[i]
            state.free[edge] -= 1
            if state.free[edge] == 1 and state.hits[edge] == 0:
                for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
                    last = tables.members[j]
                    if state.gain[last] >= 0:
                        state.gain[last] -= TAKEN
                        state.trail[queued] = last
                        queued += 1
    state.at[TRAIL] = queued


@inline
def _enforce_quota(tables: Tables, state: State, quota: int) -> None:
    quotas = state.quotas
    room = int(quotas.limit[quota]) - int(state.used[quota])
    for entry in range(int(quotas.tables.edge_start[quota]), end_of_candidates(quotas, quota, room)):
        if is_beyond_room(quotas, entry, room):
            exclude(tables, state, quotas.tables.members[entry])


@inline
def _choose_within_quotas(tables: Tables, state: State, v: int) -> None:
    choose(tables, state, v)
    if len(state.used) > 0:
        for i in range(state.quotas.tables.element_start[v], state.quotas.tables.element_start[v + 1]):
            _enforce_quota(tables, state, state.quotas.tables.edges[i])


@inline
def undo_choice(tables: Tables, state: State) -> None:
    depth = state.at[DEPTH] - 1
    for t in range(state.mark[depth], state.at[TRAIL]):
        v = state.trail[t]
        state.gain[v] += TAKEN
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            state.free[tables.edges[i]] += 1
    state.at[DEPTH], state.at[TRAIL] = depth, state.mark[depth]
    _hit(tables, state, state.chosen[depth], -1)


@inline
def take_back(tables: Tables, state: State) -> None:
    """Leave the subtree of the last chosen element, and exclude that element."""
    _log(state, 0)
    undo_choice(tables, state)
    exclude(tables, state, state.chosen[state.at[DEPTH]])


@inline
def free_punctured_member(tables: Tables, state: State, edge: int) -> int:
    """One of them, or -1."""
    if len(state.punctured) > 0:
        for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
            if tables.weight[tables.members[j]] == 0 and state.gain[tables.members[j]] >= 0:
                return int(tables.members[j])
    return -1


@inline
def branching_element(tables: Tables, state: State, max_size: int) -> int:
    """The free element to try next, from a lone hyperedge with few and poor options; or -1 if none can succeed."""
    room = (max_size - state.at[SIZE]) * ONE_ELEMENT
    best_score, best_edge, best_gain = NO_LIMIT, 0, 0
    for i in range(state.at[LONE] - 1, -1, -1):
        edge = state.lone[i]
        most = 0
        for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
            most = max(most, state.gain[tables.members[j]])
        if most == 0:
            return -1
        if free_punctured_member(tables, state, edge) < 0:
            room -= state.share[most]
        if room < 0:
            state.at[NEXT_SIZE] = max_size + 1
            return -1
        score = 2 * state.free[edge] + 3 * most if state.free[edge] > 2 else 0
        if score < best_score:
            best_score, best_edge, best_gain = score, edge, most
    punctured = free_punctured_member(tables, state, best_edge)
    if punctured >= 0:  # once it is excluded, the hyperedge has a cost
        return punctured
    j = tables.edge_start[best_edge]
    while state.gain[tables.members[j]] != best_gain:
        j += 1
    return int(tables.members[j])


@inline
def may_close_a_set(tables: Tables, state: State) -> bool:
    """A stopping set that is new among the chosen elements holds the last one, so no hyperedge of that is lone."""
    v = state.chosen[state.at[DEPTH] - 1]
    for i in range(tables.element_start[v], tables.element_start[v + 1]):
        if state.hits[tables.edges[i]] == 1:
            return False
    return True


@inline
def contains_smaller_set(tables: Tables, state: State) -> bool:
    """Does a proper subset of the chosen elements stop? Without the last one, none does."""
    depth, peeling = state.at[DEPTH], state.peeling
    present = load(tables, peeling, state.chosen, depth)
    smaller = 0 < present < depth
    if present == depth:
        peeling.status[state.chosen[depth - 1]] = ESSENTIAL
        for i in range(depth - 2, -1, -1):
            if try_removing(tables, peeling, state.chosen[i], present) > 0:
                smaller = True
                break
            peeling.status[state.chosen[i]] = ESSENTIAL
    unload(tables, peeling, state.chosen, depth)
    return bool(smaller)


@inline
def report(state: State) -> None:
    filled = state.at[FILLED]
    for i in range(state.at[DEPTH]):
        state.found[filled + i] = state.chosen[i]
    state.at[FILLED] = state.found_ends[state.at[SETS]] = filled + state.at[DEPTH]
    state.at[SETS] += 1


@inline
def next_root(tables: Tables, roots: Roots, state: State) -> int:
    """Exclude the groups before the next root that is still free, and return it; or -1 after the last."""
    while state.at[ROOT] + 1 < state.at[LAST_ROOT]:
        root = state.at[ROOT] = state.at[ROOT] + 1
        for i in range(roots.start[max(root - 1, 0)], roots.start[root]):
            exclude(tables, state, roots.order[i])
        if state.gain[roots.order[roots.start[root]]] >= 0:
            return int(roots.order[roots.start[root]])
    return -1


@inline
def _any_free_element(state: State) -> int:
    for v in range(len(state.gain)):
        if state.gain[v] >= 0:
            return v
    return -1


@inline
def _free_neighbour(tables: Tables, state: State) -> int:
    for depth in range(state.at[DEPTH]):
        v = state.chosen[depth]
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            for j in range(tables.edge_start[tables.edges[i]], tables.edge_start[tables.edges[i] + 1]):
                if state.gain[tables.members[j]] >= 0:
                    return int(tables.members[j])
    return -1


@inline
def _any_free_punctured_element(state: State) -> int:
    for v in state.punctured:
        if state.gain[v] >= 0:
            return int(v)
    return -1


@inline
def reset(tables: Tables, state: State) -> None:
    """Make every element free, and peel."""
    at = state.at
    at[DEPTH] = at[SIZE] = at[LONE] = at[LONE_WIDTH] = at[TRAIL] = 0
    for v in range(len(state.gain)):
        state.gain[v] = 0
    for edge in range(len(state.hits)):
        state.hits[edge], state.free[edge] = 0, tables.edge_start[edge + 1] - tables.edge_start[edge]
    for edge in range(len(state.hits)):
        if state.free[edge] == 1 == tables.edge_start[edge + 1] - tables.edge_start[edge]:
            exclude(tables, state, tables.members[tables.edge_start[edge]])


@inline
def begin(tables: Tables, roots: Roots, state: State, path: Path) -> None:
    """Stand at the top of a unit, before its first root or its path."""
    reset(tables, state)
    for quota in range(len(state.used)):
        state.used[quota] = 0
        _enforce_quota(tables, state, quota)
    for i in range(roots.start[state.at[ROOT]]):
        exclude(tables, state, roots.order[i])
    state.at[ROOT] -= len(path.chosen) == 0
    state.at[STARTED] = 1


@inline
def _follow(tables: Tables, state: State, path: Path) -> None:
    """Go down the path for as long as its elements are free."""
    for depth in range(len(path.chosen)):
        if state.gain[path.chosen[depth]] < 0:
            break
        _choose_within_quotas(tables, state, int(path.chosen[depth]))
        for i in range(path.start[depth], path.start[depth + 1]):
            exclude(tables, state, path.excluded[i])


@Kernel
def general_search(tables: Tables, roots: Roots, state: State, goal: Goal, path: Path, steps: int) -> None:
    """It pauses only just after choosing an element, so a paused node has not been looked at."""
    at = state.at
    at[SETS] = at[FILLED] = 0
    at[FINISHED], at[HITS_MASK], is_new = 1, hits_mask(goal.rules), True
    if not at[STARTED]:
        begin(tables, roots, state, path)
        _follow(tables, state, path)
        if at[DEPTH] < at[BASE]:
            return
        is_new = at[DEPTH] == len(path.chosen) and not path.is_seen
    while True:
        at[NODES] += 1
        steps -= 8 + at[LONE] + at[LONE_WIDTH]
        pick = -1
        if at[DEPTH] == 0:
            pick = next_root(tables, roots, state)
        elif at[SIZE] > goal.max_size:
            at[NEXT_SIZE] = min(at[NEXT_SIZE], at[SIZE])
        else:
            alive = True
            if is_new and must_be_tested_for_containment(goal, at[SIZE]) and may_close_a_set(tables, state):
                steps -= 16 * at[DEPTH]
                alive = not contains_smaller_set(tables, state)
            if alive and at[LONE] > 0:
                pick = branching_element(tables, state, goal.max_size)
            elif alive:
                if is_new and at[SIZE] >= goal.min_size:
                    report(state)
                growth = least_growth(goal, state)
                if at[SIZE] + max(growth, 1) <= goal.max_size:
                    steps -= len(state.gain)
                    is_connected = goal.rules.growth == BY_A_NEIGHBOUR
                    pick = _free_neighbour(tables, state) if is_connected else _any_free_element(state)
                elif growth < NO_LIMIT:
                    at[NEXT_SIZE] = goal.max_size + 1
                    pick = _any_free_punctured_element(state) if growth <= 0 else -1
        is_new = pick >= 0
        if is_new:
            _choose_within_quotas(tables, state, pick)
            steps = steps + tables.element_start[pick] - tables.element_start[pick + 1]  # less its frequency
            if steps <= 0 or lacks_room(state, len(state.gain) + 1):
                at[FINISHED] = 0
                return
        elif at[DEPTH] <= at[BASE]:
            return
        else:
            take_back(tables, state)
