"""Run Home Assistant with a virtual controller, until Ctrl-C."""

import argparse
import asyncio
from contextlib import suppress
import fcntl
import os
from pathlib import Path
import signal
import sys
import webbrowser

from tests.home import Home, PortBusyError
from tests.home.process import ROOT

from . import terminal
from .showroom import (
    CHIPS,
    LABELS,
    LEDS,
    PANEL,
    furnish,
    make_controller,
    make_home,
    open_live_input,
)
from .wires import WireFiles, write_json

# What Home Assistant exits with when its Restart button is used.
RESTART = 100


def port_number(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="script/demo", description=__doc__)
    parser.add_argument(
        "--port",
        type=port_number,
        default=8123,
        metavar="N",
        help="Home Assistant's port on 127.0.0.1 (default: 8123)",
    )
    parser.add_argument(
        "--state-dir",
        type=Path,
        default=ROOT / ".demo",
        metavar="DIR",
        help="where settings, demo.json and the wire files go (default: .demo)",
    )
    parser.add_argument("--no-browser", action="store_true", help="open no browser")
    return parser.parse_args()


def open_browser(url: str) -> None:
    # With no screen, Python would start a text browser over the strips.
    if sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        webbrowser.open(url)


async def keep_running(home: Home) -> None:
    while home.exit_code in (None, RESTART):
        if home.exit_code == RESTART:
            await home.restart()
        await asyncio.sleep(0.2)
    if home.exit_code:
        raise RuntimeError(f"Home Assistant has ended:\n{home.log[-4000:]}")


async def run(home: Home, folder: Path, *, browser: bool) -> None:
    print("Starting. The first run also compiles the firmware.", flush=True)
    with (
        make_controller(folder / "controller") as controller,
        WireFiles(folder, controller.strips) as wires,
    ):
        async with home:
            lights = await furnish(home, controller)
            outputs = [
                {"chip": chip, "leds": LEDS, "light": light, "wire": wire}
                for chip, light, wire in zip(CHIPS, lights, wires.names, strict=False)
            ]
            described = {"url": home.url, "token": home.token, "outputs": outputs}
            described["matrix"] = {"light": lights[5], "wire": wires.names[5], **PANEL}
            described["live"] = {
                "light": lights[1],
                "wire": wires.names[1],
                "ddp_port": await open_live_input(home, lights[1]),
            }
            write_json(folder / "demo.json", described, mode=0o600)
            print(f"Home Assistant is at {home.url}. Ctrl-C stops it.", flush=True)
            if browser:
                asyncio.get_running_loop().run_in_executor(None, open_browser, home.url)
            with terminal.drawing(dict(zip(LABELS, controller.strips, strict=True))):
                await keep_running(home)


async def run_until_signaled(home: Home, folder: Path, *, browser: bool) -> None:
    task = asyncio.current_task()
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        # A second Ctrl-C must not cut the tidying up short.
        asyncio.get_running_loop().add_signal_handler(
            ending, lambda: task.cancelling() or task.cancel()
        )
    (folder / "demo.json").unlink(missing_ok=True)
    try:
        with suppress(asyncio.CancelledError):
            await run(home, folder, browser=browser)
    finally:
        (folder / "demo.json").unlink(missing_ok=True)


def main() -> str | None:
    """Return what went wrong, if anything."""
    arguments = parse_arguments()
    folder = arguments.state_dir.resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            home = make_home(folder / "config", arguments.port)
            browser = not arguments.no_browser
            asyncio.run(run_until_signaled(home, folder, browser=browser))
    except BlockingIOError:
        return f"A demo is running in {folder}. Stop it, or give another --state-dir."
    except PortBusyError as error:
        return f"{error} Choose another with --port."
    except (OSError, RuntimeError) as error:
        return f"The demo failed: {error}"
    return None


if __name__ == "__main__":
    sys.exit(main())
