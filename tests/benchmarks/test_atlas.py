"""The atlas that is published: its witnesses, its page, and the command that writes them."""

from collections import Counter

import pytest

from benchmarks.atlas.__main__ import main
from benchmarks.atlas.codes import CODES
from benchmarks.atlas.further import main as further_main
from benchmarks.atlas.page import bounds_of, page
from benchmarks.atlas.page import records_in as read_records
from tests.launcher import ROOT


def records_in(folder, name="atlas.jsonl"):
    return read_records(folder / name)


@pytest.mark.parametrize("is_public", [False, True])
def test_every_witness(request, is_public):
    """From the definitions, with no help from the solver."""
    records, data = records_in(ROOT / "docs"), request.getfixturevalue("data") if is_public else None
    for code in (code for code in CODES if isinstance(code.source, str) == is_public):
        record, h = records[code.key], code.matrix(data)
        assert (record["columns"], record["rows"]) == (len(h.elements), len(h.edges))
        for name in (name for name in ("stopping", "codewords") if "witness" in record.get(name, {})):
            answer, witness = record[name], set(record[name]["witness"])
            meets = {len(edge & witness) for edge in h.edges}
            assert witness <= set(h.elements) - set(code.shortened)
            assert max(meets) > 0
            assert 1 not in meets
            assert answer["is_codeword"] == all(each % 2 == 0 for each in meets) >= (name == "codewords")
            assert answer["certified"] <= answer["lower"] <= answer["upper"] == len(witness - set(code.punctured))
        assert 0 < bounds_of(record, "stopping")[0] <= bounds_of(record, "stopping")[1]


def test_the_page_is_that_of_the_data():
    records = records_in(ROOT / "docs")
    assert list(records) == [code.key for code in CODES]
    assert Counter(code.family for code in CODES) >= Counter({"802.16e": 114, "802.11n": 12, "DVB-S2": 2})
    further = records_in(ROOT / "docs", "atlas-further.jsonl").values()
    assert page(records, further) == (ROOT / "docs/atlas.md").read_text(encoding="utf-8")


def test_the_command_keeps_its_minutes_and_goes_on(tmp_path):
    arguments = ["--work", str(tmp_path / "work"), "--output", str(tmp_path)]
    main([*arguments, "--only", "Tanner", "--minutes", "0"])
    assert records_in(tmp_path) == {}
    main([*arguments, "--only", "Tanner"])
    first = records_in(tmp_path)
    main([*arguments, "--only", "Tanner"])
    main([*arguments, "--only", "Golay"])
    assert records_in(tmp_path).items() > first.items()
    assert "| Tanner (155,64) | 155 | 18 | 465 | 20 | certified |" in (tmp_path / "atlas.md").read_text()


def test_the_further_tables_run_without_the_public_files(tmp_path):
    further_main(["--output", str(tmp_path), "--only", "Tanner 155, leafless"])
    further_main(["--output", str(tmp_path), "--only", "Steane"])
    text = (tmp_path / "atlas.md").read_text()
    assert "(12,4): 180,885 | certified |" in text
    assert "| Steane | 7 | 1 | 3 | 3 | certified |" in text
