"""What release 0.1.0 of the integration makes of today's descriptions."""

from importlib import import_module
import json
import sys
from types import ModuleType

import pytest

from tests.virtual import OutputSpec
from tests.virtual.build import RELEASES
from tests.virtual.component import chips, plan
from tests.virtual.spec import plan_output

UNKNOWN_TO_IT = {
    *("tm1829", "tm1914", "fw1906", "sm16825", "lpd6803"),
    *("sk6812_white", "ws2811_white", "ws2811_cct", "sk6812_wwa"),
}


@pytest.fixture
def released():
    """The release's reader of descriptions, without the set-up around it."""
    package = sys.modules["released"] = ModuleType("released")
    package.__path__ = [str(RELEASES / "0.1.0.zip/custom_components/pixel_segments")]
    yield import_module("released.config")
    for name in [name for name in sys.modules if name.split(".")[0] == "released"]:
        del sys.modules[name]


def test_it_refuses_just_the_formats_that_it_would_light_wrongly(released):
    refused = set()
    for chip in chips.CHIPS:
        described = plan.outputs_json([plan_output(OutputSpec(chip, 6), 0)])
        try:
            released.read_outputs(json.loads(described))
        except released.FirmwareError:
            refused.add(chip)

    assert refused == UNKNOWN_TO_IT
