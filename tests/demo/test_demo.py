"""script/demo, driven as a script would."""

import asyncio
from contextlib import asynccontextmanager, suppress
import json
import os
from pathlib import Path
import pty
import signal
import subprocess
import threading

import numpy as np
import pytest

from tests.home import Client
from tests.home.process import ROOT, reserve_port
from tests.support.senders import ddp, send
from tests.support.waiting import until

from .terminal import draw_leds

pytestmark = pytest.mark.usefixtures("socket_enabled")

# Full red on 144 LEDs, from each part's datasheet.
RED_FRAMES = {
    "bl_hrgb32k": "00ff00" * 144,
    "bb_hrgb32m": "ff0000" * 144,
    "bl_hjxgabg32k": "ff0000" * 144,
    "nom67s09icsv": "00ff00" * 144,
    "bright_5050_two_wire": "00000000" + "ff0000ff" * 144,
}


def command(port):
    return [ROOT / "script/demo", "--no-browser", "--state-dir=state", f"--port={port}"]


def refusal(folder, port):
    done = subprocess.run(
        command(port), cwd=folder, capture_output=True, text=True, check=False
    )
    assert done.returncode
    assert "Traceback" not in done.stderr
    return done.stderr


def read(folder, name):
    return json.loads((folder / "state" / name).read_text())


def children(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for path in lists for child in path.read_text().split()]


def is_running(pid):
    with suppress(OSError):
        return "State:\tZ" not in Path(f"/proc/{pid}/status").read_text()
    return False


@asynccontextmanager
async def demo(folder, ending, stdout):
    """Run the demo, end it with a signal, and check that nothing is left of it."""
    with reserve_port() as holder:
        port = holder.getsockname()[1]
        process = await asyncio.to_thread(
            subprocess.Popen,
            command(port),
            cwd=folder,
            stdout=stdout,
            env=os.environ | {"TERM": "xterm-256color"},
        )
        try:
            ready = folder / "state/demo.json"
            await until(lambda: ready.exists() or process.poll() is not None, 200)
            described = read(folder, "demo.json")
            assert described["url"] == f"http://127.0.0.1:{port}"
            client = Client(described["url"], described["token"])
            try:
                await client.connect()
                yield client, described["outputs"]
            finally:
                await client.disconnect()

            started = children(process.pid)
            assert len(started) == 2
            process.send_signal(ending)
            await until(lambda: process.poll() is not None)
            await until(lambda: not any(map(is_running, started)))
            if ending != signal.SIGKILL:
                assert process.returncode == 0
                assert not ready.exists()
        finally:
            process.kill()
            process.wait()


async def until_red(folder, outputs):
    def is_red(output):
        carried = read(folder, output["wire"])["bytes"]
        return carried.startswith(RED_FRAMES[output["chip"]])

    await until(lambda: all(map(is_red, outputs)))


async def test_a_script_drives_it_and_a_second_run_carries_on(tmp_path):
    printed = tmp_path / "printed"
    with printed.open("w") as stdout:
        async with demo(tmp_path, signal.SIGTERM, stdout) as (client, outputs):
            assert [output["chip"] for output in outputs] == list(RED_FRAMES)
            assert {output["leds"] for output in outputs} == {144}
            for wire in (output["wire"] for output in outputs):
                was = read(tmp_path, wire)["bytes"]
                await until(lambda w=wire, was=was: read(tmp_path, w)["bytes"] != was)

            lights = [output["light"] for output in outputs]
            await client.call(
                "light.turn_on", lights, rgb_color=[255, 0, 0], effect="off"
            )
            await until_red(tmp_path, outputs)
            first, *_, clocked = (read(tmp_path, each["wire"]) for each in outputs)
            assert first["bytes"] == RED_FRAMES["bl_hrgb32k"]
            assert first["pulses_ns"] == [300, 900, 600, 600]
            assert first["min_gap_us"] >= 80
            assert clocked.keys() == {"frames", "bytes"}
            live = read(tmp_path, "demo.json")["live"]
            assert live["light"] == outputs[1]["light"]
            send(live["ddp_port"], ddp(bytes(3 * 144)))
            await until(lambda: not read(tmp_path, live["wire"])["bytes"].strip("0"))
            await until_red(tmp_path, outputs)
            panel = read(tmp_path, "demo.json")["matrix"]
            assert (panel["width"], panel["height"]) == (32, 8)
            await client.call(
                "pixel_segments.set_pixels", panel["light"], pixels={"2": "red"}
            )
            # The second column runs upward, so its top is the 16th LED.
            lit = "000000" * 15 + "00ff00" + "000000" * 240
            await until(lambda: read(tmp_path, panel["wire"])["bytes"] == lit)
            scene = {"name": "Dark", "entities": {lights[0]: {"state": "off"}}}
            await client.post("/api/config/scene/config/1", scene)
            blueprints = await client.ws("blueprint/list", domain="automation")
            assert "pixel_segments/sensor_gauge.yaml" in blueprints
            assert "--state-dir" in refusal(tmp_path, 8123)
    assert "\x1b" not in printed.read_text()
    assert len(printed.read_text().splitlines()) == 2

    screen, terminal = pty.openpty()
    shown = bytearray()

    def watch():
        with suppress(OSError), os.fdopen(screen, "rb", 0) as stream:
            while chunk := stream.read(65536):
                shown.extend(chunk)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        async with demo(tmp_path, signal.SIGINT, terminal) as (client, again):
            assert again == outputs
            await until_red(tmp_path, outputs)
            await until(lambda: b"[38;2;255;0;0;48;2;255;0;0m" in shown)
            states = await client.ws("get_states")
            assert sum(s["entity_id"].startswith("light.") for s in states) == 9
            assert (await client.state("scene.dark"))["state"] != "unavailable"
    finally:
        os.close(terminal)
        watcher.join()
    assert shown.endswith(b"\x1b[?25h"), "the cursor was not brought back"


async def test_its_children_end_when_it_is_killed(tmp_path):
    async with demo(tmp_path, signal.SIGKILL, subprocess.DEVNULL) as (client, _):
        board = await client.ws("lovelace/config", url_path="pixel-segments")
        assert "custom:pixel-segments-card" in json.dumps(board)


def test_a_busy_port_is_named(tmp_path):
    with reserve_port() as holder:
        holder.listen()
        port = holder.getsockname()[1]
        assert f"Cannot use port {port}" in refusal(tmp_path, port)
    assert "from 1 to 65535" in refusal(tmp_path, 70000)


@pytest.mark.parametrize(("columns", "cells"), [(200, 72), (72, 72), (30, 30)])
def test_the_drawing_fits_the_terminal(columns, cells):
    light = np.zeros((144, 3))
    light[:72, 2] = 1
    line = draw_leds(light, columns)
    assert line.count("▌") == cells
    assert line.count("38;2;0;0;255;48;2;0;0;255m") == cells // 2
