"""`simulate`, against the exact rates from all erasure patterns."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.cli.main import run
from coatom.core.limits import Limits
from coatom.enumerate import erasures
from coatom.pictures import waterfall
from coatom.pictures.waterfall import end_of_floor, waterfall_points
from coatom.reductions.codes import hamming, regular_ldpc, tanner_155
from tests import oracle
from tests.tunings import running


def exact_rates(h, p, punctured, shortened):
    sent, stopping = frozenset(h.elements) - punctured - shortened, oracle.stopping_sets(h)
    frame = bits = 0
    for erased in oracle.subsets(sent):
        left = frozenset().union(*(s for s in stopping if s <= erased | punctured))
        chance = p ** len(erased) * (1 - p) ** len(sent - erased)
        frame, bits = frame + chance * bool(left), bits + chance * len(left & sent)
    return frame, bits / max(1, len(sent))


def test_the_rates_are_the_exact_ones(kernel_mode):
    frames = 1_001 if kernel_mode == "interpreted" else 200_003

    @settings(max_examples=40)
    @given(oracle.hypergraphs(max_elements=7), st.sampled_from([0, 0.03, 0.25, 1 / 3, 0.9, 1]), st.data())
    def check(h, p, data):
        punctured, shortened = (data.draw(oracle.subsets_of(h.elements, 1)) for _ in "ps")
        (point,) = coatom.simulate(h, p, frames, punctured=punctured, shortened=shortened - punctured)
        assert point.frames == frames
        found = point.frame_error_rate, point.bit_error_rate
        for simulated, exact in zip(found, exact_rates(h, p, punctured, shortened - punctured)):
            assert abs(simulated - exact) <= 5 * math.sqrt(abs(exact * (1 - exact)) / frames) + (0 < p < 1) * 2 / frames

    with running(erasures.decode_frames):
        check()


def test_the_interval_holds_the_exact_rate_about_19_times_in_20():
    exact = exact_rates(hamming(3), 0.2, frozenset(), frozenset())[0]
    intervals = [coatom.simulate(hamming(3), 0.2, 500, seed=seed)[0].interval for seed in range(400)]
    assert 365 <= sum(low <= exact <= high for low, high in intervals) <= 393
    assert coatom.simulate(hamming(3), 0, 1000)[0].interval == (0, pytest.approx(0.0038, abs=1e-4))


def test_the_seed_decides_the_counts_and_the_threads_do_not():
    def counts(**options):
        return coatom.simulate(tanner_155(), np.array([0.45]), 300_000, **options)

    assert counts(threads=1) == counts(threads=3) != counts(seed=1)


@pytest.mark.parametrize("arguments", [(1.5,), ([0.1, math.nan],), ("0.1",), (0.1, 0)])
def test_bad_arguments(arguments):
    with pytest.raises(coatom.InputError):
        coatom.simulate(hamming(3), *arguments)


def test_the_command(tmp_path, capfd):
    coatom.write(hamming(3), path := tmp_path / "h.alist")
    assert run(["simulate", str(path), "--erasure", "0,1", "--frames", "70", "--shortened", "1", "--json"]) == 0
    points = json.loads(capfd.readouterr().out)["points"]
    keys = "erasure", "frames", "frame_errors", "bit_errors"
    assert [[point[key] for key in keys] for point in points] == [[0, 70, 0, 0], [1, 70, 70, 420]]
    assert run(["simulate", str(path), "--erasure", "0.1", "--frames", str(10**15), "--time-limit", "0.5"]) == 3
    assert run(["simulate", str(path), "--erasure", "0.1;0.2"]) == 2


def test_the_floor_ends_below_the_waterfall():
    h = regular_ldpc(200, 3, 6, 1)
    spectrum, points = coatom.spectrum(h, 12), waterfall_points(h.incidence, Limits())
    assert points[0].frame_error_rate > 0.7 > 1e-4 > points[-1].frame_error_rate
    end = end_of_floor(points, lambda p: coatom.error_floor(spectrum, p))
    assert coatom.simulate(h, end, 10**6, seed=1)[0].interval[0] < 5 * coatom.error_floor(spectrum, end)
    assert 0.1 < end < 0.35


def test_the_floor_of_bits_and_of_an_array():
    spectrum = coatom.spectrum(hamming(3), 7)
    floor = coatom.error_floor(spectrum, np.array([0.01, 0.02]), bits=True)
    assert floor.tolist() == [coatom.error_floor(spectrum, p, bits=True) for p in (0.01, 0.02)]
    assert floor[0] == pytest.approx(exact_rates(hamming(3), 0.01, frozenset(), frozenset())[1], rel=0.03)


def test_a_plot_with_points_as_pdf(tmp_path):
    coatom.plot_spectrum(coatom.spectrum(hamming(3), 4), tmp_path / "p.pdf", hypergraph=hamming(3))
    assert (tmp_path / "p.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(coatom.InputError, match="other elements"):
        coatom.plot_spectrum(coatom.spectrum(hamming(3), 4), tmp_path / "p.pdf", hypergraph=hamming(4))


def test_a_waterfall_that_stops_above_the_floor_goes_on_at_its_slope():
    counts = (0.4, 10**6), (0.38, 10**4), (0.36, 10**2), (0.34, 0)
    points = [coatom.ErrorRates(erasure, 10**7, errors, 0, 1) for erasure, errors in counts]
    assert end_of_floor(points, lambda _: 0.5e-11) == pytest.approx(0.30, abs=0.001)
    assert end_of_floor(points, lambda _: 1e-5) == 0.36


def test_the_floor_keeps_the_shape_of_an_array():
    spectrum = coatom.spectrum(hamming(3), 7)
    one = coatom.error_floor(spectrum, 0.1)
    assert coatom.error_floor(spectrum, np.full((2, 1), 0.1)).tolist() == [[one], [one]]
    assert coatom.error_floor(spectrum, np.array(0.1)) == one


def test_the_plot_has_bit_error_rates_and_keeps_to_the_commands_limits(tmp_path, monkeypatch):
    given = []
    monkeypatch.setattr(waterfall, "waterfall_points", lambda _, limits: given.append(limits) or [])
    coatom.write(hamming(3), path := tmp_path / "h.alist")
    options = ["--threads", "1", "--seed", "7", "--time-limit", "600", "--plot", str(tmp_path / "p.svg")]
    assert run(["spectrum", str(path), "--max-size", "4", *options]) == 0
    assert [(each.threads, each.seed, each.deadline < math.inf) for each in given] == [(1, 7, True)]
    assert "bits: the same sets" in (tmp_path / "p.svg").read_text(encoding="utf-8")
