"""Runs the host firmware, and feeds what its pins record to virtual strips."""

import contextlib
import fcntl
import os
from pathlib import Path
import queue
import socket
import struct
import subprocess
import threading
from typing import BinaryIO, Self
import weakref

from .clocked import clocked_strip_type
from .datasheets import DATASHEETS, Datasheet, custom_datasheet
from .one_wire import OneWireStrip
from .spec import OutputSpec, link_entries, plan_output, serialize, usual_queue_bytes
from .strip import VirtualStrip
from .wire import Obeyed, Ready, RelaySwitch, Reply, Skipped, read_events

PATIENCE_S = 30
PIPE_BYTES = 1 << 20
# In the order of Command::Kind in firmware/virtual_board/system.h.
PRESSES = ("turn_on", "turn_off", "toggle")
COMMANDS = ("skip_time", *PRESSES, "is_lit", "is_connected")


def make_strip(
    sheet: Datasheet, leds: int, length: int | None = None, *, decode: bool = True
) -> VirtualStrip:
    kind = OneWireStrip if sheet.windows else clocked_strip_type(sheet)
    return kind(sheet, leds, length, decode=decode)


class VirtualController:
    """A controller on 127.0.0.1. Changed attributes apply at the next start().

    `repeats_still_picture` is always on in real firmware. It is off here unless asked
    for, so that a test can count one transmission for each frame.
    `keeps_lit_picture` is on in firmware whose YAML has a button and RAM for it.
    `heap_bytes` is the RAM that pixel_link finds at boot; with 0 it runs out.
    `queue_bytes` is what validation gives an ESP32, unless given.
    `clock_ppm` is how fast the firmware's clock runs.
    `release` is one of tests/releases, to run in place of today's firmware.
    """

    host = "127.0.0.1"

    def __init__(
        self,
        outputs: list[OutputSpec],
        *,
        state_dir: Path,
        mac: str = "02:00:00:00:00:01",
        name: str = "virtual",
        friendly_name: str = "Virtual",
        port: int | None = None,
        power_on: str = "black",
        offline_timeout: float | None = None,
        relay: bool = False,
        protocol: int | None = None,
        description: str | None = None,
        with_link: bool = True,
        decode: bool = True,
        repeats_still_picture: bool = False,
        keeps_lit_picture: bool = False,
        heap_bytes: int | None = None,
        queue_bytes: int | None = None,
        clock_ppm: int = 0,
        release: str | None = None,
    ) -> None:
        self.outputs = outputs
        self.state_dir = Path(state_dir)
        self.mac = mac
        self.name = name
        self.friendly_name = friendly_name
        self.port = port or self._reserve_port()
        self.power_on = power_on
        self.offline_timeout = offline_timeout
        self.relay = relay
        self.protocol = protocol
        self.description = description
        self.with_link = with_link
        self.decode = decode
        self.repeats_still_picture = repeats_still_picture
        self.keeps_lit_picture = keeps_lit_picture
        self.heap_bytes = heap_bytes
        self.queue_bytes = queue_bytes
        self.clock_ppm = clock_ppm
        self.release = release
        self.strips: list[VirtualStrip] = []
        self.relay_switches: list[RelaySwitch] = []
        self._process: subprocess.Popen | None = None

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_) -> None:
        self.stop()

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    @property
    def running(self) -> bool:
        return self._process is not None and self._process.poll() is None

    @property
    def relay_closed(self) -> bool:
        return bool(self.relay_switches) and self.relay_switches[-1].closed

    @property
    def log(self) -> str:
        """The firmware's log since it last started."""
        return self._file("log").read_text(errors="replace")

    @property
    def flash(self) -> Path:
        """The file that holds the firmware's preferences."""
        return self._file("flash") / f"{self.name}.prefs"

    def start(self) -> None:
        """Return once it accepts connections and has blanked fresh strips."""
        # Not at the top, where it would make `python -m tests.virtual.build` warn.
        from .build import build

        if self.running:
            raise RuntimeError("The controller is already running")
        self.stop()
        program = build(self.release)
        plans = [plan_output(each, index) for index, each in enumerate(self.outputs)]
        self.strips = list(map(self._make_strip, self.outputs, plans, strict=True))
        self.relay_switches = []
        self._replies = queue.SimpleQueue()
        records = self._spawn(program, plans)
        by_pin = dict(zip((plan.pin for plan in plans), self.strips, strict=True))
        self._reader = threading.Thread(
            target=self._read, args=(records, by_pin), name="virtual wire", daemon=True
        )
        self._reader.start()
        if self._reply() != Ready(listening=True):
            self.kill()
            raise RuntimeError(f"The virtual controller did not start:\n{self.log}")

    def stop(self) -> None:
        """Shut down as for a reboot, telling clients. Strips keep their pictures."""
        if self.running:
            self._process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(5)
        self.kill()

    def kill(self) -> None:
        """End at once, as when the plug is pulled."""
        if self._process is None:
            return
        self._process.kill()
        self._process.wait()
        self._process.stdin.close()
        self._reader.join()
        self._process = None

    def skip_time(self, seconds: int) -> None:
        """Move the firmware's clock on by 1 s or more, and wait until it has acted."""
        self._command("skip_time", seconds=seconds)

    def press(self, action: str, output: str | None = None) -> None:
        """Run turn_on, turn_off or toggle, for the output with this key or for all."""
        if action not in PRESSES:
            raise ValueError(f"{action!r} is not one of {', '.join(PRESSES)}")
        self._command(action, output)

    def is_lit(self, output: str | None = None) -> bool:
        """Check the condition, for the output with this key or for any."""
        return self._command("is_lit", output).result

    def is_connected(self) -> bool:
        return self._command("is_connected").result

    def _command(self, name: str, output: str | None = None, seconds: int = 0) -> Reply:
        if name != "skip_time" and not self.with_link:
            raise RuntimeError("This controller has no pixel_link")
        key = (output or "").encode()
        self._process.stdin.write(
            struct.pack("II39sx", COMMANDS.index(name), seconds, key)
        )
        if (reply := self._reply()) is None:
            raise RuntimeError(f"The virtual controller has ended:\n{self.log}")
        return reply

    def _reserve_port(self) -> int:
        # Bound but not listening: the firmware may share it, and nothing else is given
        # it, even between restarts.
        holder = socket.socket()
        holder.bind((self.host, 0))
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        weakref.finalize(self, holder.close)
        return holder.getsockname()[1]

    def _file(self, suffix: str) -> Path:
        return self.state_dir / f"{self.mac.replace(':', '')}.{suffix}"

    def _make_strip(self, output: OutputSpec, plan) -> VirtualStrip:
        custom = output.custom
        sheet = custom_datasheet(custom) if custom else DATASHEETS[plan.chip.id]
        return make_strip(sheet, output.leds, output.strip_leds, decode=self.decode)

    def _spec(self, plans: list) -> dict:
        spec = {
            "mac": int(self.mac.replace(":", ""), 16),
            "name": self.name,
            "friendly_name": self.friendly_name,
            "port": self.port,
            "protocol": self.protocol,
            "description": self.description,
            "repeats_still_picture": self.repeats_still_picture,
            "keeps_lit_picture": self.keeps_lit_picture,
            "heap_bytes": self.heap_bytes,
            "queue_bytes": usual_queue_bytes(plans)
            if self.queue_bytes is None
            else self.queue_bytes,
            "clock_ppm": self.clock_ppm,
        }
        if self.offline_timeout is not None:
            spec["offline_timeout_ms"] = round(self.offline_timeout * 1000)
        if self.with_link:
            spec |= link_entries(plans, power_on=self.power_on, relay=self.relay)
        return spec

    def _spawn(self, program: Path, plans: list) -> BinaryIO:
        self.state_dir.mkdir(parents=True, exist_ok=True)
        spec = self._spec(plans)
        reading, writing = os.pipe()
        # Room for the firmware to carry on while Python is busy.
        with contextlib.suppress(OSError):
            fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        self._file("spec").write_bytes(serialize(spec | {"records": writing}))
        with self._file("log").open("wb") as log:
            self._process = subprocess.Popen(
                [program, self._file("spec")],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=subprocess.STDOUT,
                pass_fds=[writing],
                env={"ESPHOME_PREFDIR": str(self._file("flash"))},
            )
        os.close(writing)
        return os.fdopen(reading, "rb")

    def _reply(self) -> Reply | None:
        try:
            return self._replies.get(timeout=PATIENCE_S)
        except queue.Empty:
            return None

    def _read(self, records: BinaryIO, by_pin: dict[int, VirtualStrip]) -> None:
        with records:
            for event in read_events(records):
                if isinstance(event, Ready | Skipped | Obeyed):
                    self._replies.put(event)
                elif isinstance(event, RelaySwitch):
                    for strip in by_pin.values():
                        strip.set_power(event.closed)
                    if event.closed != self.relay_closed:
                        self.relay_switches.append(event)
                else:
                    by_pin[event.pin].receive(event)
        self._replies.put(None)
