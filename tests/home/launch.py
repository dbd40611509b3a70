"""Run Home Assistant, confined to loopback, for as long as standard input is open.

This file runs in the environment that has the real Home Assistant.
"""

import os
from pathlib import Path
import sys
import threading

from aiohttp import ThreadedResolver
from homeassistant import __main__ as hass, bootstrap
from homeassistant.components.http import config as http
from homeassistant.helpers import aiohttp_client


class NoNames(ThreadedResolver):
    """Stands in for core's resolver, which listens for and sends multicast."""

    async def resolve(self, host: str, *_, **__):
        raise OSError(f"This Home Assistant stays on loopback, and {host} is not there")

    async def real_close(self) -> None:
        await self.close()


def end_with_parent() -> None:
    """Unlike a parent-death signal, a pipe works through a profiler too."""
    while os.read(0, 1):
        pass
    os._exit(1)


if __name__ == "__main__":
    Path(os.environ["PID_FILE"]).write_text(str(os.getpid()))
    threading.Thread(target=end_with_parent, daemon=True).start()
    # Recovery mode ignores a setting, and would listen on every address.
    http._DEFAULT_CONFIG["server_host"] = ["127.0.0.1"]  # noqa: SLF001
    aiohttp_client._async_make_resolver = lambda _: NoNames()  # noqa: SLF001
    # These call servers on the internet as they start.
    bootstrap.DEFAULT_INTEGRATIONS -= {"analytics", "marketplace"}
    bootstrap.DEFAULT_INTEGRATIONS_RECOVERY_MODE -= {"cloud"}
    sys.exit(hass.main())
