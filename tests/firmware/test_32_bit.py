"""pixel_link and the generated main.cpp, as a 32-bit compiler with newlib reads them.

There, as on an ESP32, uint32_t is unsigned long. ESPHome's headers are the real ones
for the ESP32. ESP-IDF's are stand-ins, so this says nothing about ESP-IDF.
"""

from pathlib import Path
import shutil
import subprocess

import pytest

from tests.virtual.build import SOURCES

from .esphome_cli import CONFIGS, Generated

COMPILER = "arm-none-eabi-g++"
FLAGS = """
    -std=gnu++20 -fsyntax-only -fno-exceptions -fno-rtti -Wall -Werror -Wno-sign-compare
    -D_GNU_SOURCE -DUSE_ESP32 -DUSE_ESP_IDF -DUSE_ESP32_FRAMEWORK_ESP_IDF
    -DUSE_ESP32_VARIANT_ESP32 -DUSE_LWIP_FAST_SELECT -DESPHOME_LOG_LEVEL=5
"""
STAND_INS = Path(__file__).with_name("esp_idf_stand_ins.h")
STOOD_IN_FOR = """
    driver/uart.h esp_cpu.h esp_heap_caps.h esp_log.h esp_netif.h esp_ota_ops.h
    esp_rom_md5.h esp_system.h esp_task_wdt.h esp_timer.h freertos/FreeRTOS.h
    freertos/ringbuf.h freertos/semphr.h freertos/task.h lwip/ip_addr.h lwip/sockets.h
    mbedtls/sha256.h noise/protocol.h sdkconfig.h soc/soc_caps.h sys/ioctl.h
    sys/socket.h sys/uio.h
"""
EVERY_AUTOMATION = """
interval:
  - interval: 1s
    then:
      - if:
          condition:
            - pixel_link.is_connected:
            - pixel_link.is_lit:
            - pixel_link.is_lit: GPIO4
          then: [pixel_link.turn_off: , pixel_link.toggle: {output: gpio13}]
          else: [pixel_link.turn_on: gpio4]
"""


def complaints(generated: Generated, folder: Path) -> str:
    """Return what the compiler has against the generated tree."""
    assert shutil.which(COMPILER), f"{COMPILER} is missing. script/test installs it."
    # The virtual board's driver headers, without those that replace ESPHome's own.
    shutil.copytree(
        SOURCES / "include",
        folder,
        ignore=shutil.ignore_patterns("esphome"),
        dirs_exist_ok=True,
    )
    for name in STOOD_IN_FOR.split():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(f'#include "{STAND_INS}"\n')
    # As one unit, ESPHome's headers are read once. Each file has a TAG of its own.
    sources = sorted(generated.src.glob("esphome/components/pixel_link/*.cpp"))
    assert sources
    unit = '#include "main.cpp"\n' + "".join(
        f'#define TAG TAG_{path.stem}\n#include "{path}"\n#undef TAG\n'
        for path in sources
    )
    result = subprocess.run(
        [COMPILER, *FLAGS.split(), f"-I{generated.src}", f"-I{folder}", "-xc++", "-"],
        input=unit,
        capture_output=True,
        text=True,
        check=False,
    )
    return result.stderr or (f"status {result.returncode}" if result.returncode else "")


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("esp32", ""),
        ("esp32-bright-5050-two-wire", ""),
        ("esp32-mixed", EVERY_AUTOMATION),
    ],
    ids=["one-wire", "clocked", "mixed"],
)
def test_example_compiles(user, tmp_path, name, more):
    generated = user.generate((CONFIGS / f"{name}.yaml").read_text() + more)
    assert complaints(generated, tmp_path) == ""


def test_check_catches_what_the_host_build_cannot(user, tmp_path):
    generated = user.generate((CONFIGS / "esp32.yaml").read_text())
    with (generated.src / "esphome/components/pixel_link/relay.cpp").open("a") as file:
        file.write("auto least = std::min(uint32_t{1}, 2u);\n")
    assert "no matching function for call to 'min" in complaints(generated, tmp_path)
