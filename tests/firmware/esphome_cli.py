"""A user's own folder, which gets the project from a git URL, and ESPHome's output."""

import base64
from dataclasses import dataclass
from pathlib import Path
import re
import shutil
import subprocess

from tests.virtual.build import ESPHOME, esphome_environment
from tests.virtual.component import ROOT

CONFIGS = ROOT / "esphome_configs"
PLACEHOLDER = re.compile(r"https://github\.com/[\w-]+/pixel-segments")


@dataclass(frozen=True)
class Generated:
    """The source tree that `esphome compile --only-generate` writes."""

    src: Path

    @property
    def main(self) -> str:
        """main.cpp, without the comments that quote the YAML."""
        return re.sub(r"(?m)^ *//.*\n", "", (self.src / "main.cpp").read_text())

    @property
    def defines(self) -> set[str]:
        text = (self.src / "esphome/core/defines.h").read_text()
        return set(re.findall(r"#define (\w+)", text))

    @property
    def sdkconfig(self) -> dict[str, str]:
        (path,) = self.src.parent.glob("sdkconfig.*.esphomeinternal")
        return dict(re.findall(r"(?m)^(\w+)=(.*)", path.read_text()))

    @property
    def components(self) -> set[str]:
        return {path.name for path in (self.src / "esphome/components").iterdir()}

    @property
    def outputs(self) -> list[dict[str, str]]:
        """Each output's class and settings, with pins as their numbers."""
        main = self.main
        pins = dict(re.findall(r"(\w+)->set_pin\(::GPIO_NUM_(\d+)\)", main))
        return [
            {"class": kind}
            | {k: pins.get(v, v) for k, v in re.findall(r"\.(\w+) = (.*),", fields)}
            for kind, fields in re.findall(
                r"(?s)new\(\w+\) pixel_link::(\w+Output)\((.*?)\}\);", main
            )
        ]


class UserFolder:
    def __init__(self, root: Path) -> None:
        repository = root / "repository"
        shutil.copytree(
            CONFIGS,
            repository / CONFIGS.name,
            ignore=shutil.ignore_patterns("__pycache__", ".esphome", "secrets.yaml"),
        )
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Test"]):
            subprocess.run(
                [*git, "-c", "commit.gpgsign=false", *command],
                cwd=repository,
                env=esphome_environment(),
                capture_output=True,
                check=True,
            )
        self.url = repository.as_uri()
        self.path = root / "home"
        self.path.mkdir()
        secrets = (CONFIGS / "secrets.example.yaml").read_text()
        key = base64.b64encode(bytes(range(32))).decode()
        (self.path / "secrets.yaml").write_text(secrets.replace('""', f'"{key}"'))

    def _run(self, yaml: str, *command: str) -> subprocess.CompletedProcess:
        (self.path / "device.yaml").write_text(PLACEHOLDER.sub(self.url, yaml))
        return subprocess.run(
            [ESPHOME, *command, "device.yaml"],
            cwd=self.path,
            env=esphome_environment(),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )

    def accept(self, yaml: str) -> str:
        """Return what `esphome config` prints for a valid file."""
        result = self._run(yaml, "config")
        assert result.returncode == 0, result.stdout
        return result.stdout

    def refuse(self, yaml: str) -> str:
        """Return what `esphome config` prints for an invalid one."""
        result = self._run(yaml, "config")
        assert "Failed config" in result.stdout, result.stdout
        assert result.returncode != 0
        return result.stdout

    def generate(self, yaml: str) -> Generated:
        builds = self.path / ".esphome/build"
        shutil.rmtree(builds, ignore_errors=True)
        result = self._run(yaml, "compile", "--only-generate")
        assert result.returncode == 0, result.stdout
        (src,) = builds.glob("*/src")
        return Generated(src)


def existing_config(*outputs: str, variant="esp32", link="", more="") -> str:
    """Return an ordinary ESPHome config with pixel_link dropped in."""
    return f"""
esphome:
  name: pixels
esp32:
  variant: {variant}
api:
external_components:
  - source:
      type: git
      url: https://github.com/OWNER/pixel-segments
      ref: main
      path: esphome_configs/components
pixel_link:
  outputs: [{", ".join(f"{{{output}}}" for output in outputs)}]
  {link}
{"" if "ethernet:" in more else "wifi: {ssid: network}"}
{more}
"""
