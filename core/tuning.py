"""The constants that affect only speed. Every value gives the same answers, so the tests draw them at random.

Constants that stored proofs or exported files depend on are not here. Nor are those that are compiled into a kernel, or
the limits on memory beyond which the answer is "unknown".
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

KernelMode = Literal["auto", "interpreted", "compiled", "checked"]


class Tuning:
    """A *step* is about one pass through a kernel's inner loop: a few nanoseconds in machine code."""

    # Kernels
    kernel_mode: KernelMode = "auto"
    """"auto" interprets a kernel until it has real work. "checked" compiles it with a test of every index."""
    interpreted_step_seconds: float = 1e-6
    """From this, the time of a call is foreseen."""
    seconds_before_loading: float = 0.008
    """A kernel that has been interpreted for this long is loaded from the cache. Loading LLVM takes five times that."""
    seconds_before_compiling: float = 0.1
    """With an empty cache, less work than this is not worth starting a compiler for."""
    seconds_before_waiting: float = 0.6
    """After this long, the interpreter gives up and leaves the processor to the compiler."""

    # Scheduling
    interpreted_slice: int = 2_000
    """The steps between two looks at the limits, when interpreted."""
    shortest_slice: int = 200_000
    """The same for the first call of compiled code in a task. Each later call takes twice as many."""
    longest_slice: int = 3_000_000
    """Until they reach this, which still lets a recall or Ctrl-C through within a hundredth of a second."""
    first_task_seconds: float = 0.002
    """The first task runs in the calling thread, so work that ends within this time never starts another."""
    task_share: float = 0.5
    """A task lasts this share of the time so far, so that the first sets come soon and yet the tasks are few."""
    thread_task_seconds: float = 0.1
    """The longest task on a thread. Starting one costs about a hundredth of this."""
    cluster_task_seconds: float = 1.0
    """The longest task on a small cluster, where a round trip takes milliseconds. A kill loses this much."""
    least_seconds_a_thread: float = 0.008
    """On a larger one, a task lasts this long for each of its threads: about twice what it costs the coordinator."""
    job_share: float = 0.02
    """And this share of the job's time so far, so that long jobs leave the coordinator time to spare."""
    most_seconds_a_thread: float = 0.05
    """But no more than this for each thread. The coordinator is then idle nine tenths of the time."""
    longest_cluster_task_seconds: float = 60.0
    """And never more than this, which bounds what a kill loses."""
    hungry_seconds_a_task: float = 0.004
    """While a worker may be idle, a task lasts this long for each that runs, which just keeps the coordinator busy."""
    most_queued_tasks: int = 64
    """A cluster gets this many more tasks than it has threads. Work that waits in its queue cannot be divided."""
    cluster_halvings: int = 1
    """A bundle that comes back from a cluster is halved this often at most. Further parts are too often trivial."""
    tasks_between_pauses: float = 4.0
    """Where tasks have grown, the finders get a turn only after this many times the seconds by which they have."""
    hungry_share: float = 0.05
    """While a worker may be idle, a task may be cut to this share, so that work comes back to be divided."""
    members_a_task: int = 1 << 19
    """A task ends once its sets have this many members, which bounds the memory of a listing."""
    save_seconds: float = 2.0
    """The time between two checkpoints. A save mostly takes some milliseconds."""
    search_seconds_a_save_second: float = 10.0
    """And this many times what the last save took, which counts on a huge instance or a slow disk."""
    certifying_seconds_an_incidence: float = 1e-6
    """This much of a time limit, up to a third of it, is kept for checking the best set and writing a certificate."""

    # The search
    search_kernel: str = "auto"
    """The name of a kernel to use wherever it applies, even where another is faster."""
    first_stride: int = 4
    """The size limit of the first pass. Smaller ones would cost more to start than to run."""
    few_nodes: int = 1_000
    """While a pass has fewer nodes than this, the next one goes two sizes further."""
    flat_growth: float = 1.3
    """If a pass has less than this many times the nodes of the one before, the stride doubles."""
    flat_from_size: int = 8
    """Up to this size, trees grow too irregularly for that rule."""
    last_pass_ratio: float = 32.0
    """A count without a time limit skips the passes that would cost more than one part in this of its last one."""
    least_growth: float = 1.5
    """The growth for each size that this rule assumes at least, since early passes understate it."""
    dual_share: float = 0.5
    """With sets beyond this share of the elements, the size limit cuts too little for the dual bound to pay."""
    steps_before_rounds: int = 10_000_000
    """The dual kernel waits until the others have taken this many steps, so that a short search does not load it."""
    passes_before_rounds: float = 2.0
    """And this many times the steps of its own smallest pass, which on a long matrix are many."""
    steps_before_compiling: int = 300_000_000
    """With an empty cache, a search takes this many steps before it has the dual kernel and the finders compiled."""
    sweeps: int = 9
    """Those of the dual bound, two or more. From 7 to 12, fewer nodes about make up for their longer time."""
    warm_start_words: int = 1 << 24
    """The room for the payments that nodes hand to their children. Where it runs out, those start from nothing."""
    lanes: int = 32
    """The nodes that the dual kernel judges at once: all that its vectors hold."""
    spare_stack: int = 1 << 20
    """Its stack is this much longer than it must be. Where that runs out, it judges fewer nodes at once."""
    keeps_position: bool = True
    """Whether a task on a thread goes on from the kernel's state, and so keeps the work ahead of the unit's path."""
    forecast_seconds: float = 0.5
    """A watched listing first spends this long on smaller sizes, from which its length is forecast."""

    # Presolve
    presolve_rounds: int = 16
    """After this many rounds, presolve ends with a round that removes little. That keeps it near-linear."""
    presolve_least_share: float = 0.01
    """A round removes little if it removes less than this share of the elements."""
    narrow_hyperedge: int = 4
    """Probes succeed only on isolated elements and near hyperedges this narrow. Most LDPC matrices have neither."""
    probe_depth: int = 4
    """The depth of a shallow probe, which suffices for the paper's gadget."""
    probe_steps_an_incidence: int = 96
    """The budget of a round of shallow probes."""
    probe_slice: int = 1 << 21
    """The steps of probing between two looks at the limits."""
    largest_piece: int = 32
    """A gadget of twenty elements may come with a few of its neighbours."""
    piece_nodes: int = 20_000
    """The most nodes of one deep probe. Its tree must also fit in a certificate."""
    piece_credit: int = 100_000
    """The steps that a round may spend on pieces before it has removed any: a few dozen balls."""
    piece_credit_an_incidence: int = 4
    """And the same for each incidence, which is less than building the tables costs."""
    free_piece_failures: int = 16
    """So many failed probes of a round are not charged, since a single one can cost the whole credit."""
    piece_reward: int = 20_000
    """The steps that each removed element adds. One gadget then pays for a hundred balls that hold none."""

    # Upper bounds
    steps_before_finding: int = 10_000_000
    """A proof that ends sooner reaches a smallest set itself, before the finders are loaded."""
    finder_turn_seconds: float = 0.5
    """The length of their first turn. Later ones have a quarter of that to twice that."""
    large_set_factor: float = 4.0
    """While the best set has more than this many times the lower bound, the finders' share may be this large."""
    impulse_head_start: float = 0.02
    """The plain impulses run alone until their seconds, divided by their credit, reach this. They find most sets."""
    finder_patience: float = 4.0
    """They get as much time as the proof until they have had this many times what their last find took."""
    least_finder_share: float = 0.125
    """After that their share falls, down to this share of the proof's time."""
    far_proof_factor: float = 1.25
    """A proof that ends spends next to none of its time while the best set is this many times its lower bound."""
    far_proof_seconds: float = 30.0
    """So until then the finders of codewords get half the time, up to this much. A lightest word takes them long."""
    finder_reward: int = 2
    """The finder that made the last find has this many times its usual share."""
    most_impulse_sweeps: int = 24
    """A decoding has a quarter of this to all of this. Fewer order the elements worse, and more hardly better."""
    most_forced: int = 5
    """An impulse forces up to so many elements, or twice as many for a stopping set. One alone finds few new sets."""
    forcing_choices: int = 12
    """Each further one is drawn from so many of the cheapest."""
    codeword_share: float = 0.03
    """The share of the rounds that seek codewords where any stopping set would do. They take far longer."""
    excluding_share: float = 0.125
    """That of the rounds which exclude the earlier roots, as the proof does. They find sets within a few orbits."""
    most_guesses: int = 512
    """The elimination after an impulse gives up after so many. A light codeword needs only the last few."""
    codewords_weighed: int = 256
    """It stops at so many codewords, from 2 to 256. Half as many find the hardest words three times as slowly."""
    windows: int = 3
    """Their light sums are sought in so many windows, since each one misses most of them."""
    first_side_seconds: float = 1.0
    """The first turn of a side of a quantum code. Each later turn is twice as long, since resuming costs a little."""

    # Symmetry
    steps_without_symmetry: int = 1_000_000
    """A pass that ends within this many steps is quicker than finding the automorphisms."""
    symmetry_start_up: int = 3
    """The factor by which that grows if a library must first be loaded, or a process started."""
    symmetry_in_process: int = 6_000
    """BLISS cannot be interrupted, so beyond this incidence length it runs in a child process."""
    symmetry_largest: int = 1_000_000
    """Beyond this incidence length, building BLISS's graph alone takes seconds."""
    symmetry_seconds: float = 10.0
    """How long the child gets, but no more than a quarter of the time that is left."""
    most_twins: int = 64
    """BLISS takes cubic time in the number of elements that have equal hyperedges."""
    most_generators: int = 64
    """Further generators are dropped. Any subgroup is sound, but its stabilizers are then unknown."""
    most_stabilizers: int = 8
    """Each costs a call of BLISS, and only those of the first roots save much."""
    restoring_exponent: float = 12.0
    """Restoring shortened columns widens the tree by about this power of the factor by which the matrix grows."""
    shortest_staircase: int = 16
    """A shorter chain of columns of weight two is not worth a second call of BLISS. It must be one or more."""

    # The choice of engine
    searchable_size: int = 64
    """Up to this many elements, or this size of set, the search needs no help whatever the structure."""
    hyperedges_a_gate: int = 10
    """If one hyperedge in this many lists a member twice, a solver that learns clauses beats the search."""
    sampled_sets: int = 4
    """So many sets show whether an instance with gates hides a formula. Each costs two shrinks."""
    head_start_seconds: float = 0.5
    """The time before the next engine of a portfolio joins, so that easy questions pay for only one."""
    members_checked_in_python: int = 100_000
    """In a list with more members, the trusted base sees only the sets that compiled code does not confirm."""
    components_a_batch: int = 4_096
    """Enough to hide the cost of a batch's arrays."""

    # SAT solvers and CP-SAT
    local_literals: int = 50_000
    """A formula up to this length is first tried in this process, since starting a child takes a tenth of a second."""
    local_conflicts: int = 1_000
    """That attempt cannot be interrupted, and this budget ends it within milliseconds."""
    cpsat_small_length: int = 200
    """Up to this incidence length, starting several workers takes longer than solving."""
    cpsat_workers: int = 8
    """CP-SAT's full portfolio of strategies, which beats a smaller one even where they have to share cores."""
    size_step_share: float = 0.125
    """A SAT solver is asked for a size this share above the lower bound. Small sizes are far cheaper to refute."""

    # Lemmas for extension
    short_clause: int = 8
    """Sets are sought without the solver while their blocking clauses have at most this many literals."""
    cover_misses: int = 24
    """That ends after this many attempts in a row without a short clause, plus one for each short clause so far."""
    length_worth_shrinking: int = 5_000
    """From this incidence length on, an answer is first sought by shrinking alone."""
    first_shrinks: int = 3
    """So many attempts together take less time than loading the clauses."""
    cuts_a_model: int = 40
    """The most cuts from one model, since each makes the formula longer."""
    cut_neighbours_a_model: int = 5_000
    """A cut's clauses grow with the members of the hyperedges that meet its side. A model's cuts may have this many."""
    first_cut_neighbours: int = 30_000
    """The same for the cuts before the first model, so that they cost a large or wide instance next to nothing."""
    second_steps_a_call: int = 300_000
    """The turn of the solver without cuts after each model of PySAT or CP-SAT: about what the model has cost."""
    second_steps_an_incidence: int = 100
    """And this many for each incidence."""
    second_share: float = 0.5
    """Its steps for each step of the engine cdcl, while that finds models."""
    steps_of_a_small_set: int = 6
    """For each incidence: what finding one such set to block counts for in its turns."""

    # The engine cdcl
    cdcl_slice: int = 2_000_000
    """Its steps between two looks at the limits."""
    restart_conflicts: int = 20
    """The least number of conflicts between two restarts."""
    restart_conflicts_after_a_set: int = 2_000
    """The same after a set of a list. The next is mostly near, and a restart would revisit every blocking clause."""
    first_reduction: int = 2_000
    """After this many conflicts it first forgets learned clauses."""
    reduction_growth: int = 300
    """Each later interval is this much longer."""
    reduction_delay_a_set: int = 1
    """Each set of a list postpones it by this many conflicts, since forgetting is also a restart."""
    brief_steps: int = 30_000_000
    """Where another engine may be far better, `auto` still lets it try for this long, which settles easy cases."""
    brief_conflicts: int = 3_000
    """So many without a model end that attempt."""
    longest_brief_instance: int = 100_000
    """Beyond this incidence length, the attempt would hardly get beyond reading the clauses, and is not made."""
    longest_brief_graph: int = 10_000
    """The same at frequency two, where Python writes the clauses."""
    conflicts_before_giving_way: int = 30_000
    """So many without a model show that lemmas are not what is missing, and then CaDiCaL is the better solver."""
    seconds_before_a_trial: float = 0.1
    """When a list has taken this long, the search is first tried on it."""
    trial_growth: float = 4.0
    """It is tried again each time that the list has taken this many times as long."""
    trial_share: float = 0.1
    """A trial has this share of the time so far, and earns more with each set."""
    least_trial_seconds: float = 0.035
    """The search needs this long to get going."""
    members_that_win_a_trial: int = 1 << 23
    """Its sets are held back until it has ended, or has found this many members."""

    # Extension at frequency two
    first_rotations_a_vertex: int = 40
    """The moves of Pósa's local search before a solver is opened. They find most cycles that exist."""
    most_first_rotations: int = 500_000
    """The limit on their total, since they run in Python."""
    idle_rotations_a_vertex: int = 20
    """After this many moves without growth the path is probably stuck, and it starts afresh."""
    rotations_a_reversal: int = 64
    """One idle move in this many turns the path round, so that its other end can grow too."""
    rounds_before_counting: int = 16
    """Counting modulo three slows the search for a model, so it waits until cuts have refuted this many."""
    rounds_before_circuit: int = 48
    """The same for CP-SAT's `circuit` constraint."""
    pairwise_literals: int = 5
    """Up to this many literals, three or more, "at most one" is written pair by pair and needs no new variable."""
    frontier_growth: float = 2.5
    """About how much one more vertex in the frontier multiplies the states."""
    promising_width: int = 16
    """`auto` runs the frontier programme only up to this width, where it is likely to end within seconds."""
    promising_states: float = 2e8
    """The same for the states that it is expected to have in all."""
    states_before_rotations: float = 2e7
    """Where it expects more, the local search goes first, since the programme is slowest on a yes."""
    order_attempts: int = 48
    """The greedy orders that are tried. One vertex less in the frontier repays many of them."""
    order_retried_vertices: int = 30_000
    """Further attempts also end once they have placed this many vertices, which keeps large graphs quick."""
    widest_retried: int = 24
    """Such an attempt is given up when its frontier grows beyond this, where the programme has no chance."""
    most_scanned_neighbours: int = 8
    """Only a vertex up to this degree is checked for having its last edge, so that planning stays near-linear."""


TUNING = Tuning()


@contextmanager
def tuned(**values: Any) -> Iterator[None]:
    """Other values for the whole process, until the block ends. For tests and benchmarks."""
    before = {name: getattr(TUNING, name) for name in values}
    vars(TUNING).update(values)
    try:
        yield
    finally:
        vars(TUNING).update(before)
