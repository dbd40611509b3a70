"""Starting Home Assistant, and setting up the integration as a user would."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
import re
import secrets
import signal
from typing import Any, Self
import weakref

import aiohttp

from tests.support.waiting import until

from .client import ApiError, Client
from .process import HOST, INTEGRATION, Process, reserve_port, write_configuration

DOMAIN = "pixel_segments"
_TOKEN_NAME = "Scripts"
_FLOWS = "/api/config/config_entries"


class Home(Client):
    """An onboarded Home Assistant on loopback, where a browser needs no password.

    With `link` false, the integration is expected in the folder already. `yaml` is
    added to the configuration, `components` are more custom components to link, and
    `prefix` is a command to run it under.
    """

    def __init__(
        self,
        config_dir: Path,
        *,
        port: int | None = None,
        link: bool = True,
        yaml: str = "",
        components: Iterable[Path] = (),
        prefix: Sequence[str] = (),
    ) -> None:
        holder = reserve_port(port or 0)
        weakref.finalize(self, holder.close)
        self.port: int = holder.getsockname()[1]
        super().__init__(f"http://{HOST}:{self.port}")
        self.config_dir = Path(config_dir).resolve()
        self.yaml = yaml
        self.components = [*([INTEGRATION] if link else []), *components]
        self.prefix = prefix
        self._process: Process | None = None

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *_) -> None:
        await self.stop()

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def exit_code(self) -> int | None:
        """None while it runs."""
        return self._process.exit_code

    @property
    def log(self) -> str:
        """All that it has printed since it last started."""
        return (self.config_dir / "output.log").read_text(errors="replace")

    @property
    def complaints(self) -> list[str]:
        """The log's errors, and its warnings that name the integration."""
        records = re.split(r"\n(?=\d{4}-\d\d-\d\d )", self.log)
        return [
            record
            for record in records
            if (" ERROR " in record or "Traceback" in record or DOMAIN in record)
            and "which has not been tested" not in record
        ]

    async def start(self) -> None:
        """Return once every integration has been set up."""
        write_configuration(self.config_dir, self.yaml, self.components)
        self._process = Process(self.config_dir, self.port, self.prefix)
        try:
            await self.until(self._is_serving, 180)
            await self._log_in()
            await self.until(self._is_running, 180)
        except BaseException:
            await self.kill()
            raise

    async def stop(self) -> None:
        await self._end(signal.SIGTERM)

    async def kill(self) -> None:
        await self._end(signal.SIGKILL)

    async def restart(self) -> None:
        await self.stop()
        await self.start()

    async def until(
        self, condition: Callable[[], Any | Awaitable[Any]], seconds: float = 60
    ) -> Any:
        """Return the first true value of a plain or async function."""

        def checked() -> Any:
            if self.exit_code is not None:
                raise RuntimeError(f"Home Assistant has ended:\n{self.log}")
            return condition()

        return await until(checked, seconds, every=0.05, report=lambda: self.log)

    async def until_state(self, entity_id: str, *states: str) -> None:
        async def reached() -> bool:
            with suppress(ApiError):
                return (await self.state(entity_id))["state"] in states
            return False

        await self.until(reached)

    async def entries(self) -> list[str]:
        """Return the controllers' config entry ids."""
        entries = await self.ws("config_entries/get", domain=DOMAIN)
        return [entry["entry_id"] for entry in entries]

    async def add_controller(
        self, port: int, *, supply_ma: float | None = None, **typed: Any
    ) -> str:
        """Go through the config flow, and return the entry's id."""
        done = await self.flow(
            "flow",
            {"handler": DOMAIN},
            {"host": HOST, "port": port, **typed},
            {"supply_ma": supply_ma} if supply_ma else {},
        )
        entry_id = done["result"]["entry_id"]
        await self.lights(entry_id)
        return entry_id

    async def move_controller(self, entry_id: str, port: int) -> None:
        """Go through the flow that changes a controller's address."""
        start = {"handler": DOMAIN, "entry_id": entry_id}
        await self.flow("flow", start, {"host": HOST, "port": port})

    async def add_segment(
        self, entry_id: str, name: str, ranges: str, **typed: Any
    ) -> str:
        """Go through the subentry flow, and return the new light."""
        start = {"handler": [entry_id, "segment"]}
        await self.flow(
            "subentries/flow", start, {"name": name, "ranges": ranges, **typed}
        )
        return (await self.lights(entry_id))[-1]

    async def options(self, entry_id: str, menu_item: str, *answers: dict) -> dict:
        """Go through one branch of the options flow."""
        return await self.flow(
            "options/flow", {"handler": entry_id}, {"next_step_id": menu_item}, *answers
        )

    async def add_dashboard(self, path: str, title: str, sections: list[dict]) -> None:
        """Add a dashboard with one sections view. Its path needs a hyphen."""
        await self.ws(
            "lovelace/dashboards/create",
            url_path=path,
            title=title,
            icon="mdi:led-strip-variant",
        )
        view = {"type": "sections", "title": title, "sections": sections}
        await self.ws("lovelace/config/save", url_path=path, config={"views": [view]})

    async def flow(self, kind: str, start: dict, *answers: dict) -> dict:
        step = await self.post(f"{_FLOWS}/{kind}", start)
        for answer in answers:
            step = await self.post(f"{_FLOWS}/{kind}/{step['flow_id']}", answer)
            if step.get("errors"):
                raise ApiError(f"{answer} was refused: {step['errors']}")
        return step

    async def lights(self, entry_id: str) -> list[str]:
        """Return each segment's light, oldest first, once they all have a state."""

        async def complete() -> list[str] | None:
            segments = await self.ws(
                "config_entries/subentries/list", entry_id=entry_id
            )
            states = {state["entity_id"] for state in await self.ws("get_states")}
            lights = {
                entity["config_subentry_id"]: entity["entity_id"]
                for entity in await self.ws("config/entity_registry/list")
                if entity["entity_id"].startswith("light.")
                and (entity["entity_id"] in states or entity["disabled_by"])
            }
            found = [lights.get(segment["subentry_id"]) for segment in segments]
            return found if all(found) else None

        return await self.until(complete)

    async def _end(self, how: signal.Signals) -> None:
        await self.disconnect()
        if self._process:
            await self._process.end(how)

    async def _is_serving(self) -> bool:
        with suppress(aiohttp.ClientError, ApiError):
            return bool(await self.get("/manifest.json"))
        return False

    async def _is_running(self) -> bool:
        config = await self.ws("get_config")
        if config["recovery_mode"]:
            raise RuntimeError(f"Home Assistant is in recovery mode:\n{self.log}")
        return config["state"] == "RUNNING"

    async def _log_in(self) -> None:
        token_file = self.config_dir / "token"
        if not token_file.exists():
            token = await self._onboard()
            token_file.touch(0o600)
            token_file.write_text(token)
        self.token = token_file.read_text()
        await self.connect()

    async def _onboard(self) -> str:
        """Create the owner, and return a long-lived token."""
        client = {"client_id": f"{self.url}/"}
        owner = {"name": "Demo", "username": "demo", "language": "en", **client}
        created = await self.post(
            "/api/onboarding/users", {**owner, "password": secrets.token_urlsafe()}
        )
        grant = {"grant_type": "authorization_code", "code": created["auth_code"]}
        granted = await self.request("POST", "/auth/token", data=grant | client)
        self.token = granted["access_token"]
        await self.connect()
        # In the YAML, these would keep a visitor from changing the home's language.
        await self.ws(
            "config/core/update",
            location_name="Pixel Segments",
            country="US",
            time_zone="UTC",
        )
        token = await self.ws(
            "auth/long_lived_access_token", client_name=_TOKEN_NAME, lifespan=3650
        )
        await self.disconnect()
        # It is saved after a delay, and must outlive a kill.
        saved = self.config_dir / ".storage/auth"
        await self.until(lambda: saved.exists() and _TOKEN_NAME in saved.read_text())
        return token
