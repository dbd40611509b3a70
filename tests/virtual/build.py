"""Compile the virtual controller, unless that has been done for these sources."""

import fcntl
import functools
import hashlib
import json
import os
from pathlib import Path, PurePosixPath
import shutil
import subprocess
from zipfile import ZipFile

from .component import COMPONENT, ROOT, plan

FIRMWARE_ENVIRONMENT = ROOT / ".tools/firmware"
ESPHOME = FIRMWARE_ENVIRONMENT / "bin/esphome"
CACHE = ROOT / ".tools/virtual"
RELEASES = ROOT / "tests/releases"
STAGE = CACHE / "stage"
SOURCES = Path(__file__).with_name("firmware")

STOCK_DRIVERS = (
    "esp32_rmt_led_strip/led_strip.h",
    "esp32_rmt_led_strip/led_strip.cpp",
    "spi/spi.h",
    "spi/spi.cpp",
    "spi/spi_esp_idf.cpp",
)


def esphome_environment() -> dict[str, str]:
    """Return an environment in which ESPHome builds in place and clones only files."""
    kept = {
        k: v for k, v in os.environ.items() if not k.startswith(("ESPHOME_", "GIT_"))
    }
    return kept | {"GIT_ALLOW_PROTOCOL": "file"}


def _files_to_stage() -> dict[str, bytes]:
    esphome = next(FIRMWARE_ENVIRONMENT.glob("lib/python*/site-packages/esphome"), None)
    if esphome is None:
        raise RuntimeError("ESPHome is not installed. Run script/setup.")
    paths = {"settings.yaml": ROOT / "esphome_configs/packages/settings.yaml"}
    for path in SOURCES.rglob("*"):
        if path.suffix in (".h", ".cpp", ".py", ".yaml"):
            name = path.relative_to(SOURCES).as_posix()
            paths[name.replace("virtual_board/", "components/virtual_board/")] = path
    for path in COMPONENT.iterdir():
        if path.suffix in (".h", ".cpp"):
            paths[f"components/pixel_link/{path.name}"] = path
    for name in STOCK_DRIVERS:
        paths[f"include/stock/{name}"] = esphome / "components" / name
    board = {
        "defines": [
            *plan.API_DEFINES,
            plan.ONE_WIRE_DEFINE,
            plan.CLOCKED_DEFINE,
            plan.CALLER_NAMES_DEFINE,
            "USE_WIFI_RUNTIME_ROAMING_SUPPRESSION",
        ],
        "include_dir": str(STAGE / "include"),
    }
    return {name: path.read_bytes() for name, path in paths.items()} | {
        "board.yaml": json.dumps(board).encode(),
        "components/pixel_link/__init__.py": b"",
        "requirements.txt": (ROOT / "requirements/firmware.txt").read_bytes(),
    }


def _stage(files: dict[str, bytes]) -> None:
    for folder in ("components", "include"):
        for path in list((STAGE / folder).rglob("*")):
            if path.is_file() and path.relative_to(STAGE).as_posix() not in files:
                path.unlink()
    for name, content in files.items():
        path = STAGE / name
        # Unchanged files keep their dates, so that only the rest are compiled again.
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def _compile(target: Path) -> None:
    result = subprocess.run(
        [ESPHOME, "compile", "virtual.yaml"],
        cwd=STAGE,
        env=esphome_environment(),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    if result.returncode:
        raise RuntimeError(f"The virtual controller did not compile:\n{result.stdout}")
    unfinished = CACHE / "unfinished"
    shutil.copy(STAGE / ".esphome/build/virtual/.pioenvs/virtual/program", unfinished)
    unfinished.replace(target)


def _of_release(files: dict[str, bytes], release: str) -> dict[str, bytes]:
    """Put a release's pixel_link, and the board that built it, in place of today's."""
    files = {name: v for name, v in files.items() if not name.startswith("components/")}
    folders = (
        "esphome_configs/components/pixel_link",
        "tests/virtual/firmware/virtual_board",
    )
    with ZipFile(RELEASES / f"{release}.zip") as archive:
        for name in archive.namelist():
            path = PurePosixPath(name)
            if str(path.parent) in folders:
                files[f"components/{path.parent.name}/{path.name}"] = archive.read(name)
    return files | {"components/pixel_link/__init__.py": b""}


@functools.cache
def build(release: str | None = None) -> Path:
    """Return the path of the program."""
    files = _of_release(_files_to_stage(), release) if release else _files_to_stage()
    digest = hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest()
    program = CACHE / f"controller-{digest[:16]}"
    if not program.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with (CACHE / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not program.exists():
                _stage(files)
                _compile(program)
    return program


if __name__ == "__main__":
    print(build())
