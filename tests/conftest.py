import gc
import os
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from coatom.core.tuning import tuned
from tests.modules import MODULES

settings.register_profile(
    "quick", max_examples=30, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=1500, derandomize=False)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


def pytest_collection_finish():
    # Hypothesis also draws the constants of the modules that are loaded, so they must not depend on the tests' order.
    for name in MODULES:
        import_module(name)
    gc.freeze()  # the libraries and the tests themselves are most of the heap, and need no collecting


@pytest.fixture(scope="session")
def data():
    """The folder of public files. Naming it in COATOM_DATA makes it required; otherwise its tests skip without it."""
    if named := os.environ.get("COATOM_DATA"):
        assert Path(named, "codes").is_dir(), f"COATOM_DATA={named} holds no public files"
        return Path(named)
    beside = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not beside.is_dir():
        pytest.skip("the public files are absent; set COATOM_DATA")
    return beside


@pytest.fixture(params=["interpreted", "compiled", "checked"])
def kernel_mode(request):
    """Every kernel runs in this way, whatever ran before. "checked" is compiled with bounds checks."""
    with tuned(kernel_mode=request.param):
        yield request.param


@pytest.fixture
def eager_checker(monkeypatch):
    """The checker "compiled" compiles even the smallest work."""
    monkeypatch.setattr("coatom.verify.runner.MOST_PLAIN_STEPS", -1)
