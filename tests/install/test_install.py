"""Installing as HACS does, into an empty configuration folder outside the checkout."""

import json
from pathlib import Path
import re
import shutil
import subprocess
from urllib.parse import urljoin
import zipfile

import pytest

from tests.home import Home
from tests.home.process import INTEGRATION, ROOT
from tests.virtual import OutputSpec, VirtualController

pytestmark = pytest.mark.usefixtures("socket_enabled")

HACS = json.loads((ROOT / "hacs.json").read_text())
MANIFEST = json.loads((INTEGRATION / "manifest.json").read_text())


def run(*command, check=True):
    return subprocess.run(command, capture_output=True, text=True, check=check)


def from_release_zip(scratch: Path, custom_components: Path) -> None:
    """The asset that hacs.json names is unpacked inside the domain's folder."""
    assert HACS["zip_release"]
    run(ROOT / "script/release", "--output", scratch)
    with zipfile.ZipFile(scratch / HACS["filename"]) as archive:
        assert not [name for name in archive.namelist() if name.endswith(".pyc")]
        archive.extractall(custom_components / MANIFEST["domain"])


def from_git(scratch: Path, custom_components: Path) -> None:
    """Only the first folder in the last commit's custom_components is installed."""
    run("git", "clone", "--depth", "1", ROOT.as_uri(), scratch)
    first = min(p for p in (scratch / "custom_components").iterdir() if p.is_dir())
    domain = json.loads((first / "manifest.json").read_text())["domain"]
    shutil.copytree(first, custom_components / domain)


async def fetch_card(home: Home) -> set[str]:
    """Fetch the module that the frontend's page names, and all that it imports."""
    waiting = re.findall(r'import\("(/pixel_segments/.+?)"', await home.get("/"))
    fetched = set()
    while waiting:
        if (path := waiting.pop()) not in fetched:
            fetched.add(path)
            imports = re.findall(r' from "(.+?)";', await home.get(path))
            waiting += (urljoin(path, name) for name in imports)
    return {Path(path).name for path in fetched}


@pytest.mark.parametrize("install", [from_release_zip, from_git])
async def test_an_installed_copy_lights_a_strip(tmp_path, install):
    config = tmp_path / "config"
    install(tmp_path / "download", config / "custom_components")
    outputs = [OutputSpec("bl_hrgb32k", 30)]

    with VirtualController(outputs, state_dir=tmp_path / "controller") as controller:
        async with Home(config, link=False) as home:
            entry = await home.add_controller(controller.port)
            light = await home.add_segment(entry, "End", "21-30")
            await home.call("light.turn_on", light, rgb_color=[255, 0, 0])

            (strip,) = controller.strips
            await home.until(lambda: strip.pixels[-1, 0])
            assert strip.pixels.tolist() == [[0, 0, 0]] * 20 + [[255, 0, 0]] * 10
            assert not strip.faults

            modules = config.glob("custom_components/*/frontend/*.js")
            assert await fetch_card(home) == {path.name for path in modules} != set()
            actions = (await home.ws("get_services"))["pixel_segments"]
            assert "effect" in actions["set_effect"]["fields"]
        assert home.complaints == []


def test_a_release_must_have_the_manifests_version(tmp_path):
    release = (ROOT / "script/release", "--output", tmp_path, "--tag")
    refused = run(*release, "v99.0.0", check=False)
    assert refused.returncode == 1
    assert MANIFEST["version"] in refused.stderr
    assert not list(tmp_path.iterdir())

    run(*release, f"v{MANIFEST['version']}")
    assert (tmp_path / HACS["filename"]).exists()
