"""Random values for the tuning table, and a way to see that a kernel ran."""

import math
import random
from contextlib import contextmanager
from functools import partial

from hypothesis import strategies as st

from coatom.core.tuning import TUNING

VALUES = {
    "kernel_mode": None,  # the fixture of that name sets it
    "interpreted_step_seconds": [0, 1e-6],
    "seconds_before_loading": [0, 0.008],
    "seconds_before_compiling": [0, 0.2],
    "seconds_before_waiting": [0, 0.6],
    "interpreted_slice": [1, 40, 2_000],
    "shortest_slice": [1, 40, 200_000],
    "longest_slice": [1, 8_000_000],
    "first_task_seconds": [0, 0.001],
    "task_share": [0, 0.1],
    "thread_task_seconds": [0, 0.1],
    "cluster_task_seconds": [0, 1],
    "least_seconds_a_thread": [0, 0.008],
    "job_share": [0, 0.02],
    "most_seconds_a_thread": [0, 0.05],
    "longest_cluster_task_seconds": [0, 60],
    "hungry_seconds_a_task": [0, 0.004],
    "most_queued_tasks": [0, 64],
    "cluster_halvings": [0, 3],
    "tasks_between_pauses": [0, 4],
    "hungry_share": [0, 1],
    "members_a_task": [1, 1 << 19],
    "save_seconds": [-1, 2],
    "search_seconds_a_save_second": [0],  # or a test that counts saves would depend on the disk
    "certifying_seconds_an_incidence": [0, 1e-6],
    "search_kernel": ["auto", "general", "dual", "word"],
    "first_stride": [1, 4, 9],
    "few_nodes": [0, 5, 1_000],
    "flat_growth": [0, 1.3, 99],
    "flat_from_size": [0, 8],
    "last_pass_ratio": [1, 16],
    "least_growth": [1, 1.5],
    "dual_share": [0, 0.5, 9],
    "steps_before_rounds": [10**7],  # or the tests of other kernels would not run them; test_dual.py has the other side
    "passes_before_rounds": [0, 2],
    "steps_before_compiling": [3 * 10**8],
    "sweeps": [2, 3, 8],
    "warm_start_words": [0, 40, 1 << 24],
    "lanes": [1, 3, 32],
    "spare_stack": [0, 1 << 20],
    "keeps_position": [False, True],
    "forecast_seconds": [0, 0.5],
    "steps_before_finding": [0, 10**7],
    "finder_turn_seconds": [0, 0.002],
    "large_set_factor": [1, 4],
    "impulse_head_start": [0, 0.02],
    "finder_patience": [0, 4],
    "least_finder_share": [0.125, 1],
    "finder_reward": [1, 2],
    "far_proof_factor": [1, 1.25],
    "far_proof_seconds": [0, 30],
    "most_impulse_sweeps": [0, 4],
    "most_forced": [1, 5],
    "forcing_choices": [1, 12],
    "codeword_share": [0, 0.03, 1],
    "excluding_share": [0, 0.125, 1],
    "most_guesses": [1, 512],
    "codewords_weighed": [2, 5, 256],
    "windows": [0, 3],
    "first_side_seconds": [0.001, 1],
    "steps_without_symmetry": [0, 50, 10**6],
    "symmetry_start_up": [1, 10],
    "symmetry_in_process": [math.inf],  # a child for each example would be slow; test_symmetry.py has the other side
    "symmetry_largest": [10**6, 0],
    "symmetry_seconds": [10, 0],
    "most_twins": [64, 1],
    "most_generators": [64, 1],
    "most_stabilizers": [8, 1, 0],
    "restoring_exponent": [0, 12],
    "shortest_staircase": [1, 16],
    "searchable_size": [0, 64],
    "hyperedges_a_gate": [1, 10],
    "head_start_seconds": [0, 0.5],
    "presolve_rounds": [0, 16],
    "presolve_least_share": [0.01, 99],
    "narrow_hyperedge": [4, 9],
    "probe_depth": None,  # this and the next decide whether an engine runs at all, so each test sets them itself
    "largest_piece": None,
    "probe_steps_an_incidence": [1, 96],
    "probe_slice": [1, 1 << 21],
    "piece_nodes": [3, 20_000],
    "piece_credit": [1, 100_000],
    "piece_credit_an_incidence": [0, 4],
    "free_piece_failures": [0, 16],
    "piece_reward": [0, 20_000],
    "members_checked_in_python": [0, 100_000],
    "components_a_batch": [1, 4_096],
    "local_literals": [50_000],  # a child for each example would be slow; test_models.py has the other side
    "local_conflicts": [1_000],  # likewise
    "cpsat_small_length": [200, 10**6],
    "cpsat_workers": [1, 8],
    "size_step_share": [0, 0.125, 9],
    "short_clause": [0, 8],
    "cover_misses": [0, 24],
    "length_worth_shrinking": [0, 5_000],
    "first_shrinks": [0, 3],
    "cuts_a_model": [0, 1, 40],
    "cut_neighbours_a_model": [0, 12, 5_000],
    "first_cut_neighbours": [0, 12, 30_000],
    "second_steps_a_call": [0, 3_000],
    "second_steps_an_incidence": [0, 10],
    "steps_of_a_small_set": [0, 6],
    "second_share": [0, 1],
    "seconds_before_a_trial": [0, 0.1],
    "trial_growth": [1, 4],
    "least_trial_seconds": [0, 1e3],
    "trial_share": [0, 1e6],
    "members_that_win_a_trial": [1, 1 << 23],
    "cdcl_slice": [1, 2_000_000],
    "restart_conflicts": [0, 20],
    "restart_conflicts_after_a_set": [0, 2_000],
    "first_reduction": [1, 2_000],
    "reduction_growth": [1, 300],
    "reduction_delay_a_set": [0, 2],
    "brief_steps": [0, 200, 30_000_000],
    "brief_conflicts": [0, 3_000],
    "longest_brief_instance": [0, 100_000],
    "longest_brief_graph": [0, 10_000],
    "conflicts_before_giving_way": [0, 30_000],
    "sampled_sets": [0, 4],
    "states_before_rotations": [0, 2e7],
    "first_rotations_a_vertex": [0, 40],
    "most_first_rotations": [1, 500_000],
    "idle_rotations_a_vertex": [0, 20],
    "rotations_a_reversal": [1, 64],
    "rounds_before_counting": [0, 16],
    "rounds_before_circuit": [0, 48],
    "pairwise_literals": [3, 5, 9],
    "frontier_growth": [1, 2.5],
    "promising_width": [0, 16],
    "promising_states": [0, 2e8],
    "order_attempts": [1, 48],
    "order_retried_vertices": [0, 30_000],
    "widest_retried": [0, 24],
    "most_scanned_neighbours": [0, 8],
}

ONE_NODE_TASKS = {
    **dict.fromkeys(["interpreted_slice", "shortest_slice", "longest_slice"], 1),
    **dict.fromkeys(["first_task_seconds", "task_share", "steps_without_symmetry"], 0),
}
"""Even a tiny search is then paused after every node, taken up again, and divided among threads."""


def tunings(**fixed):
    """Half of them have tasks of one node."""
    return st.builds(partial(_drawn, fixed), st.integers(0, 1 << 30), st.sampled_from([ONE_NODE_TASKS, {}]))


def _drawn(fixed, seed, pauses):
    """From one seed, since a hundred draws by Hypothesis would take longer than most examples."""
    rng = random.Random(seed)
    return {name: rng.choice(values) for name, values in VALUES.items() if values} | pauses | fixed


def only_shallow_probes(monkeypatch, depth):
    """Full presolve solves most tiny instances by itself."""
    monkeypatch.setattr(TUNING, "probe_depth", depth)
    monkeypatch.setattr(TUNING, "largest_piece", 0)


@contextmanager
def running(*kernels):
    """Each of these kernels must run within the block, in the mode that is set."""
    before = [kernel.calls.copy() for kernel in kernels]
    yield
    for kernel, calls in zip(kernels, before):
        modes = set(kernel.calls - calls)
        assert TUNING.kernel_mode in modes or (modes and TUNING.kernel_mode == "auto"), (kernel.function, modes)
