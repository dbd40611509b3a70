"""Home Assistant's process and its configuration folder."""

import asyncio
from collections.abc import Iterable, Sequence
from contextlib import suppress
import json
import os
from pathlib import Path
import signal
import socket
import subprocess
from time import monotonic

ROOT = Path(__file__).resolve().parents[2]
PYTHON = ROOT / ".tools/home/bin/python"
INTEGRATION = ROOT / "custom_components/pixel_segments"
HOST = "127.0.0.1"
_STOP_SECONDS = 30

_CONFIGURATION = """\
# Written at each start.
homeassistant:
  auth_providers:
    - type: trusted_networks
      trusted_networks: [127.0.0.1]
      allow_bypass_login: true
    - type: homeassistant
# Cameras and speech are not used, so their programs need not be installed.
ffmpeg:
  ffmpeg_bin: "true"
logger:
  default: warning
  filters:
    homeassistant.components.camera.img_util: [libturbojpeg]
    homeassistant.components.network: [enabled IPv4 addresses]
"""


class PortBusyError(RuntimeError):
    """Something else listens on the port."""


def reserve_port(port: int = 0) -> socket.socket:
    """Bind without listening: a server can share the port, and nobody is dealt it."""
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        holder.bind((HOST, port))
    except OSError as error:
        holder.close()
        raise PortBusyError(f"Cannot use port {port}: {error.strerror}.") from error
    return holder


def write_configuration(folder: Path, yaml: str, components: Iterable[Path]) -> None:
    storage, custom = folder / ".storage", folder / "custom_components"
    storage.mkdir(parents=True, exist_ok=True)
    custom.mkdir(exist_ok=True)
    (folder / "configuration.yaml").write_text(_CONFIGURATION + yaml)
    # It would keep the port of an earlier run.
    (storage / "http").unlink(missing_ok=True)
    if not (storage / "onboarding").exists():
        # These steps would add weather and radio, which need the internet.
        done = {"done": ["core_config", "analytics", "integration"]}
        stored = {"version": 4, "key": "onboarding", "data": done}
        (storage / "onboarding").write_text(json.dumps(stored))
    for component in components:
        link = custom / component.name
        link.unlink(missing_ok=True)
        link.symlink_to(component.resolve())


class Process:
    """One run of Home Assistant. It ends when this Python does, however that ends."""

    def __init__(self, folder: Path, port: int, prefix: Sequence[str]) -> None:
        self._pid_file = folder / "pid"
        self._pid_file.unlink(missing_ok=True)
        launcher = Path(__file__).with_name("launch.py")
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
        environment |= {"SETUP_PORT": str(port), "PID_FILE": str(self._pid_file)}
        options = ["--config", folder, "--skip-pip", "--log-no-color"]
        with (folder / "output.log").open("wb") as log:
            self._child = subprocess.Popen(
                [*prefix, PYTHON, "-P", launcher, *options],
                cwd=folder,
                env=environment,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=subprocess.STDOUT,
                # Ctrl-C reaches only the parent, which then stops things in order.
                process_group=0,
            )

    @property
    def pid(self) -> int:
        """Home Assistant's own id, which is not that of a command in front of it."""
        return int(self._pid_file.read_text())

    @property
    def exit_code(self) -> int | None:
        return self._child.poll()

    async def end(self, how: signal.Signals) -> None:
        if self.exit_code is None:
            try:
                os.kill(self.pid, how)
            except OSError, ValueError:
                self._child.send_signal(how)
        deadline = monotonic() + _STOP_SECONDS
        while self.exit_code is None:
            if monotonic() > deadline:
                with suppress(ProcessLookupError):
                    os.killpg(self._child.pid, signal.SIGKILL)
            await asyncio.sleep(0.02)
        self._child.stdin.close()
