"""With a fault in a copy of the search, the checker of that copy proves no false claim. The kernels are interpreted."""

from collections import Counter

import pytest

from benchmarks.faults import FAULTS, outcomes, outcomes_with, tally


@pytest.mark.parametrize("part", dict.fromkeys(fault.part for fault in FAULTS.values()))
def test_faults_change_answers_and_none_is_proved(part, tmp_path):
    truth, counts = outcomes("interpreted", ""), Counter()
    assert all(is_proved for _, is_proved in truth.values())
    for fault in FAULTS.values():
        if fault.part == part:
            counts += tally(truth, outcomes_with(fault, "interpreted", "", tmp_path))
    assert counts["false proofs"] == 0
    assert counts["wrong and rejected"] > 0
