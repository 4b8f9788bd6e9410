"""What a checked certificate has proved, in words and in numbers."""

from collections import Counter
from collections.abc import Callable

from .claim import BY_UNITS, Certificate, Claim
from .instance import Members
from .trapping import Budgets

AsText = Callable[[Members], str]


def counts_by_size(certificate: Certificate) -> dict[int, int]:
    """Of the distinct sets that it lists or counts."""
    if certificate.claim.counts is not None:
        return dict(certificate.claim.counts)
    return dict(sorted(Counter(map(len, set(certificate.sets))).items()))


def counts_by_cell(certificate: Certificate, budgets: Budgets) -> tuple[int, dict[tuple[int, int], int]]:
    """Of trapping sets: the a up to which all are counted, and their numbers by a and b."""
    most = budgets.complete_columns(certificate.claim.max_size or 0)
    cells = {budgets.cell_of(size): count for size, count in counts_by_size(certificate).items()}
    return most, {cell: cells[cell] for cell in sorted(cells) if cell[0] <= most}


def bounds(certificate: Certificate) -> tuple[int | None, int | None]:
    """On the smallest size of a set, as far as the claim gives them."""
    claim = certificate.claim
    if claim.task not in ("minimum", "enumerate") or claim.budgets:
        return None, None
    if counts := counts_by_size(certificate):
        return min(counts), min(counts)
    if claim.stopping_set is not None:
        size = claim.size_of(claim.stopping_set)
        return (size if claim.max_size is None else None), size
    lower = None if claim.max_size is None else claim.max_size + 1
    return lower, (None if claim.larger_set is None else claim.size_of(claim.larger_set))


def statement(certificate: Certificate, text: AsText, has_own_list: bool = False) -> str:
    claim = certificate.claim
    if claim.budgets:
        return _trapping(certificate, claim.budgets)
    if claim.task == "extend":
        return _extension(claim, text)
    if claim.task == "omitted":
        return _omission(certificate, text)
    words = _minimum(certificate, text) if claim.task == "minimum" else _enumeration(certificate, has_own_list)
    if claim.in_stopping_set or claim.in_coatom:
        n, p = text(claim.in_stopping_set), text(claim.in_coatom)
        words = f"counting only the sets that contain N = {n} and avoid P = {p}, {words}"
    if claim.punctured:
        words += f"; no size counts the punctured {text(claim.punctured)}"
    if claim.shortened:
        words += f"; no set may hold the shortened {text(claim.shortened)}"
    return words


def _limit(claim: Claim) -> str:
    return "" if claim.max_size is None else f" of size at most {claim.max_size}"


def _trapping(certificate: Certificate, budgets: Budgets) -> str:
    (most, cells), noun = counts_by_cell(certificate, budgets), certificate.claim.kind.noun
    limits = f"with at most {max(most, 0)} columns and at most {budgets.max_odd} odd rows"
    if not cells:
        return f"there is no {noun} {limits}"
    return f"the {noun}s {limits} are " + ", ".join(f"({a},{b}): {count}" for (a, b), count in cells.items())


def _extension(claim: Claim, text: AsText) -> str:
    condition = f"contains N = {text(claim.in_stopping_set)} and avoids P = {text(claim.in_coatom)}"
    if claim.stopping_set is None:
        return f"no minimal stopping set {condition}"
    return f"{text(claim.stopping_set)} is a minimal stopping set that {condition}"


def _omission(certificate: Certificate, text: AsText) -> str:
    claim, listed = certificate.claim, sum(counts_by_size(certificate).values())
    if claim.stopping_set is not None:
        return f"the {listed} listed sets are minimal stopping sets, and they omit {text(claim.stopping_set)}"
    if claim.offending_index is not None:
        offending = text(certificate.sets[claim.offending_index])
        return f"set number {claim.offending_index + 1} of the list is not a minimal stopping set: {offending}"
    return f"the {listed} listed sets are all the minimal stopping sets"


def _enumeration(certificate: Certificate, has_own_list: bool) -> str:
    noun, limit, counts = certificate.claim.kind.noun, _limit(certificate.claim), counts_by_size(certificate)
    if has_own_list or certificate.version not in BY_UNITS or "sets" in certificate.archive:
        return f"the {sum(counts.values())} listed sets are all the {noun}s{limit}"
    if not counts:
        return f"there is no {noun}{limit}"
    return f"the {noun}s{limit} are " + ", ".join(f"{count} of size {size}" for size, count in counts.items())


def _minimum(certificate: Certificate, text: AsText) -> str:
    claim, (lower, upper) = certificate.claim, bounds(certificate)
    kind, limit = claim.kind, _limit(claim)
    distance = "least size" if claim.in_stopping_set or claim.in_coatom else kind.distance_name
    if claim.stopping_set is not None and limit:
        return f"{text(claim.stopping_set)} is a {kind.noun}{limit}"
    if claim.stopping_set is not None:
        noun = kind.noun if claim.in_stopping_set else kind.short_noun
        return f"the {distance} is {upper}: {text(claim.stopping_set)} is a {noun}, and no smaller set is"
    # Without N, every nonempty stopping set holds a minimal one that counts.
    noun = "nonempty stopping set" if kind.is_minimal and not claim.in_stopping_set else kind.noun
    if claim.larger_set is None:
        return f"there is no {noun}{limit}"
    larger = f"{text(claim.larger_set)} is one of size {upper}"
    return f"the {distance} is from {lower} to {upper}: there is no {noun}{limit}, and {larger}"
