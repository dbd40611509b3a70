"""The demo's controller, segments and dashboard."""

import asyncio
import json
from pathlib import Path
import shutil

from tests.home import Home
from tests.home.process import ROOT
from tests.support.senders import HOST, free_udp_port, is_free
from tests.virtual import OutputSpec, VirtualController

LEDS = 144
# Each core part, with the name, the first effect and the light's color of its output.
_OUTPUTS = {
    "bl_hrgb32k": ("Shelf", "Rainbow", "magenta"),
    "bb_hrgb32m": ("Hearth", "Fire", "orangered"),
    "bl_hjxgabg32k": ("Ceiling", "Aurora", "springgreen"),
    "nom67s09icsv": ("Window", "Fairy lights", "gold"),
    "bright_5050_two_wire": ("Stairs", "Ocean", "dodgerblue"),
}
CHIPS = tuple(_OUTPUTS)
PANEL = {"width": 32, "height": 8}
LABELS = (
    *(f"{name} ({chip})" for chip, (name, *_) in _OUTPUTS.items()),
    "Panel (ws2812b)",
)
# The first output's thirds, which are its parts, and what they show at first.
_THIRDS = {
    "Shelf left": ("1-48", "Plasma", "blueviolet"),
    "Shelf middle": ("49-96", "Comet", "cyan"),
    "Shelf right": ("97-144", "Confetti", "deeppink"),
}
# A switch for each stands in for what sets the sensor off.
_SENSORS = {
    "doorbell": "Doorbell",
    "stairs_bottom": "Stairs bottom",
    "stairs_top": "Stairs top",
}
DDP_PORT = 14048
DASHBOARD = "pixel-segments"


def pretend_sensors() -> str:
    """Return their YAML."""
    switches = {key: {"name": f"{name} switch"} for key, name in _SENSORS.items()}
    sensors = [
        {"name": name, "state": f"{{{{ is_state('input_boolean.{key}', 'on') }}}}"}
        for key, name in _SENSORS.items()
    ]
    yaml = f"input_boolean: {json.dumps(switches)}\n"
    return yaml + f"template: {json.dumps([{'binary_sensor': sensors}])}\n"


def make_home(folder: Path, port: int) -> Home:
    """Return a Home Assistant with our blueprints, whose editors can save."""
    shutil.copytree(ROOT / "blueprints", folder / "blueprints", dirs_exist_ok=True)
    yaml = pretend_sensors()
    for domain, empty in (("automation", "[]"), ("scene", "[]"), ("script", "{}")):
        if not (file := folder / f"{domain}s.yaml").exists():
            file.write_text(empty)
        yaml += f"{domain}: !include {file.name}\n"
    return Home(folder, port=port, yaml=yaml)


def make_controller(folder: Path) -> VirtualController:
    outputs = [
        OutputSpec(chip, LEDS, name=name) for chip, (name, *_) in _OUTPUTS.items()
    ]
    outputs.append(OutputSpec("ws2812b", 256, name="Panel"))
    return VirtualController(
        outputs, state_dir=folder, name="demo", friendly_name="Demo controller"
    )


async def furnish(home: Home, controller: VirtualController) -> list[str]:
    """Add what earlier runs have not, and return each output's whole light."""
    frames = [strip.frames for strip in controller.strips]
    if entries := await home.entries():
        entry = entries[0]
        await home.move_controller(entry, controller.port)
    else:
        entry = await home.add_controller(controller.port)
    lights = await _whole_lights(home, entry)
    for light in lights:
        await home.until_state(light, "on", "off")

    *strips, panel = lights
    if not (await home.state(panel))["attributes"]["effect_list"].count("Clock"):
        await _make_matrix(home, entry, panel)
    dashboards = await home.ws("lovelace/dashboards/list")
    if not any(each["url_path"] == DASHBOARD for each in dashboards):
        for light, (_, effect, color) in zip(strips, _OUTPUTS.values(), strict=True):
            await home.call("light.turn_on", light, effect=effect, color_name=color)
        thirds = await _add_thirds(home, entry)
        await _start_playlist(home, strips[-1])
        await _add_dashboard(home, [lights[0], *thirds, *lights[1:]])
        await home.until(
            lambda: all(
                strip.frames > before
                for strip, before in zip(controller.strips, frames, strict=True)
            )
        )
    return lights


async def _layout(home: Home, entry: str) -> dict:
    events = asyncio.Queue()
    subscription = await home.subscribe(
        "pixel_segments/subscribe", events.put_nowait, controller=entry, points=1
    )
    (layout,) = (await events.get())["controllers"]
    await home.ws("unsubscribe_events", subscription=subscription)
    return layout


async def _whole_lights(home: Home, entry: str) -> list[str]:
    """Find them by their LEDs: a visitor may have renamed, resized or deleted one."""
    layout, lights = await _layout(home, entry), []
    for output in layout["outputs"]:
        key = output["key"]
        whole = [{"index": 0, "output": key, "first": 1, "last": output["leds"]}]
        found = [s["entities"] for s in layout["segments"] if s["ranges"] == whole]
        lights.append(
            found[0]["light"]
            if found
            else await home.add_segment(entry, output["name"], "all", output=key)
        )
    return lights


async def _add_thirds(home: Home, entry: str) -> list[str]:
    layout, lights = await _layout(home, entry), []
    # A first run may have been interrupted.
    known = {each["name"]: each["entities"]["light"] for each in layout["segments"]}
    for name, (ranges, effect, color) in _THIRDS.items():
        light = known.get(name) or await home.add_segment(entry, name, ranges)
        await home.call("light.turn_on", light, effect=effect, color_name=color)
        lights.append(light)
    return lights


async def _make_matrix(home: Home, entry: str, light: str) -> None:
    entity = await home.ws("config/entity_registry/get", entity_id=light)
    await home.options(
        entry,
        "matrix",
        {"segment": entity["config_subentry_id"]},
        {"next_step_id": "matrix_wiring"},
        PANEL | {"direction": "columns", "serpentine": True},
    )

    async def is_matrix():
        return "Clock" in (await home.state(light))["attributes"]["effect_list"]

    await home.until(is_matrix)
    await home.call("pixel_segments.show_clock", light, effect="Plasma")


async def _start_playlist(home: Home, light: str) -> None:
    """Have the stairs go through effects with wipes, and switch with one too."""
    items = [
        {"effect": "Ocean", "style": "wipe"},
        {"effect": "Lava", "style": "wipe back"},
        {"effect": "Plasma", "style": "outward"},
    ]
    await home.call(
        "pixel_segments.save_playlist",
        name="Tour",
        items=items,
        duration=8,
        transition=3,
    )
    await home.call("light.turn_on", light, effect="Tour")
    style = light.replace("light.", "select.") + "_transition_style"
    await home.call("select.select_option", style, option="wipe")


async def _add_dashboard(home: Home, lights: list[str]) -> None:
    card = {"type": "custom:pixel-segments-card", "grid_options": {"columns": "full"}}
    tiles = [{"type": "tile", "entity": light} for light in lights]
    tiles.append({"type": "heading", "heading": "Pretend sensors"})
    tiles += (
        {"type": "tile", "entity": f"input_boolean.{key}", "name": name}
        for key, name in _SENSORS.items()
    )
    sections = [
        {"type": "grid", "column_span": span, "cards": [heading, *cards]}
        for span, heading, cards in (
            (2, {"type": "heading", "heading": "Strips"}, [card]),
            (1, {"type": "heading", "heading": "Lights"}, tiles),
        )
    ]
    await home.add_dashboard(DASHBOARD, "Pixel Segments", sections)
    await home.ws(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


async def open_live_input(home: Home, light: str) -> int:
    """Have a light listen for DDP on loopback, and return the port."""
    entity = await home.ws("config/entity_registry/get", entity_id=light)
    entry, segment = entity["config_entry_id"], entity["config_subentry_id"]
    answers = {"segment": segment}, {"protocol": "ddp"}
    # Its own earlier socket must not count as another program's.
    await home.options(entry, "live", answers[0], {"protocol": "none"})
    port = DDP_PORT if is_free(DDP_PORT) else free_udp_port()
    await home.options(entry, "live", *answers, {"sender": HOST, "port": port})
    return port
