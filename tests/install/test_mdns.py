"""Discovery with real mDNS, installed into a Home Assistant that is running."""

import subprocess
import sys

import pytest

from tests.home.network import ISOLATED
from tests.home.process import ROOT


def test_controllers_are_discovered_and_followed(tmp_path):
    if subprocess.run([*ISOLATED, "true"], check=False).returncode:
        pytest.skip("This machine allows no network namespace")

    story = [sys.executable, "-u", "-m", "tests.install.mdns_story", tmp_path]
    assert subprocess.run([*ISOLATED, *story], cwd=ROOT, check=False).returncode == 0
