"""The virtual controller as a process, and the firmware that it can pretend to be."""

from pathlib import Path
import socket
import subprocess
import sys

import pytest

from tests.firmware.client import Client
from tests.support.waiting import until

from . import OutputSpec, VirtualController
from .component import ROOT

pytestmark = pytest.mark.usefixtures("socket_enabled")

OUTPUTS = [OutputSpec("ws2812b", 3)]


def local_addresses(pid: int) -> set[str]:
    """Return the address of each of a process's sockets, as /proc spells it."""
    links = {str(path.readlink()) for path in Path(f"/proc/{pid}/fd").iterdir()}
    tables = (Path(f"/proc/{pid}/net", name) for name in ("tcp", "udp", "tcp6", "udp6"))
    rows = (r.split() for t in tables if t.exists() for r in t.read_text().splitlines())
    return {row[1].split(":")[0] for row in rows if f"socket:[{row[9]}]" in links}


def test_every_socket_is_on_loopback(tmp_path):
    with VirtualController(OUTPUTS, state_dir=tmp_path) as controller:
        assert local_addresses(controller.pid) == {"0100007F"}


def test_taken_port_is_reported(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
        with pytest.raises(RuntimeError, match="did not start"):
            VirtualController(OUTPUTS, state_dir=tmp_path, port=port).start()


async def test_dies_with_its_parent(tmp_path):
    script = (
        "import os, sys; from tests.virtual import *\n"
        "c = VirtualController([OutputSpec('ws2812b', 1)], state_dir=sys.argv[1])\n"
        "c.start(); print(c.port, flush=True); os._exit(0)"
    )
    command = [sys.executable, "-c", script, tmp_path]
    port = int(subprocess.check_output(command, cwd=ROOT))  # noqa: ASYNC221

    def refused() -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) != 0

    await until(refused)


@pytest.mark.parametrize(
    ("options", "answer"),
    [
        ({"protocol": 7}, '{"protocol":7,"session":1,'),
        ({"description": "not JSON"}, "not JSON"),
        ({"with_link": False}, None),
    ],
)
async def test_identity_and_pretenses(tmp_path, options, answer):
    identity = {"mac": "02:00:00:00:AB:CD", "name": "hall", "friendly_name": "The hall"}
    with VirtualController(OUTPUTS, state_dir=tmp_path, **identity, **options) as board:
        client = Client(board, "test")
        await client.connect()
        info = await client.api.device_info()
        assert (info.mac_address, info.name, info.friendly_name) == (
            *identity.values(),
        )
        if answer is None:
            assert set(client.actions) == {"own_action"}
        else:
            described = await client.call("pixel_link_describe")
            assert described.error_message.startswith(answer)
            assert "pixel_link_frame" in client.actions
        await client.api.disconnect()


def test_counting_without_decoding(tmp_path):
    with VirtualController(OUTPUTS, state_dir=tmp_path, decode=False) as controller:
        (shown,) = controller.strips[0].history
    assert (shown.data, shown.light) == (bytes(9), None)
    assert shown.end - shown.start == pytest.approx(72 * 1.25e-6, abs=1e-8)
