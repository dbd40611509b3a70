"""The stairs, follow-me and holiday blueprints, in a real Home Assistant."""

from datetime import UTC, datetime, timedelta
import json
import shutil

import numpy as np

from tests.home import Home
from tests.home.process import ROOT
from tests.virtual import OutputSpec, VirtualController

RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]


def day(offset):
    return f"{datetime.now(UTC) + timedelta(days=offset):%m-%d}"


def automations():
    inputs = {
        "stairs": {
            "lights": ["light.stairs"],
            "first_sensor": "binary_sensor.bottom",
            "last_sensor": "binary_sensor.top",
            "hold": 1,
            "night_level": 5,
        },
        "follow_me": {
            "lights": ["light.hall"],
            "presence": "binary_sensor.someone",
            "distance": "sensor.distance",
            "at_first_led": 0,
            "at_last_led": 300,
            "width": 10,
            "color": RED,
            "hold": 0,
        },
        "holidays": {
            "lights": ["light.porch"],
            "dates": [
                {"effect": "Wrong", "first": day(5), "last": day(-5)},
                {"effect": "Festive", "first": day(-3), "last": day(2)},
            ],
            "calendars": ["calendar.feasts"],
        },
    }
    return [
        {
            "alias": name,
            "use_blueprint": {"path": f"pixel_segments/{name}.yaml", "input": given},
        }
        for name, given in inputs.items()
    ]


async def set_state(home, entity_id, state):
    await home.post(f"/api/states/{entity_id}", {"state": state})


async def climb_the_stairs(home, strip):
    await home.call("light.turn_on", "light.stairs", rgb_color=RED)
    await home.call("light.turn_off", "light.stairs")
    await set_state(home, "sun.sun", "above_horizon")
    for sensor in ("bottom", "top"):
        await set_state(home, f"binary_sensor.{sensor}", "off")
    await home.until(lambda: not strip.light.any())

    def lit_since(frames):
        return np.array([f.light[:, 0] > 0.5 for f in list(strip.history)[frames:]])

    frames = strip.frames
    await set_state(home, "binary_sensor.top", "on")
    await home.until(lambda: strip.pixels.tolist() == [RED] * 40)
    await set_state(home, "binary_sensor.top", "off")
    await home.until(lambda: not strip.light.any())
    lit = lit_since(frames)
    # The top is first to light, and first to go dark.
    assert lit[:, -1].argmax() < lit[:, 0].argmax()
    assert lit[::-1, -1].argmax() > lit[::-1, 0].argmax()

    await set_state(home, "sun.sun", "below_horizon")
    await home.until(lambda: strip.light[:, 0].all() and strip.light.max() < 0.05)
    await set_state(home, "binary_sensor.bottom", "on")
    await home.until(lambda: strip.pixels.tolist() == [RED] * 40)
    await set_state(home, "binary_sensor.bottom", "off")
    await home.until(lambda: strip.light[:, 0].all() and strip.light.max() < 0.05)


async def walk_the_hall(home, strip):
    await set_state(home, "sensor.distance", "0")
    await set_state(home, "binary_sensor.someone", "on")
    await home.until(lambda: strip.pixels.tolist() == [RED] * 10 + [BLACK] * 30)
    await set_state(home, "sensor.distance", "300")
    await home.until(lambda: strip.pixels.tolist() == [BLACK] * 30 + [RED] * 10)
    await set_state(home, "binary_sensor.someone", "off")
    await home.until(lambda: not strip.light.any())


async def celebrate(home, strip):
    for name, color in (("Festive", GREEN), ("Easter", BLUE), ("Wrong", RED)):
        await home.call("pixel_segments.save_look", name=name, color=color)
    await home.flow("flow", {"handler": "local_calendar"}, {"calendar_name": "Feasts"})
    await home.until_state("calendar.feasts", "off")

    async def add_event(summary):
        today = datetime.now(UTC).date()
        days = {"start_date": today - timedelta(1), "end_date": today + timedelta(2)}
        dates = {name: str(date) for name, date in days.items()}
        await home.call(
            "calendar.create_event", "calendar.feasts", summary=summary, **dates
        )

    for event, color in (("Dentist", GREEN), ("easter", BLUE)):
        await add_event(event)
        await home.call("automation.trigger", "automation.holidays")
        await home.until(lambda color=color: strip.pixels.tolist() == [color] * 40)


async def test_each_blueprint_moves_its_strip(tmp_path, socket_enabled):
    shutil.copytree(ROOT / "blueprints", tmp_path / "home/blueprints")
    outputs = [OutputSpec("ws2812b", 40, name=n) for n in ("Stairs", "Hall", "Porch")]
    (file := tmp_path / "home/automations.yaml").write_text("[]")
    yaml = f"automation: !include {file.name}\n"
    with VirtualController(outputs, state_dir=tmp_path) as board:
        async with Home(tmp_path / "home", yaml=yaml) as home:
            await home.add_controller(board.port)
            file.write_text(json.dumps(automations()))
            await home.call("automation.reload")
            for use, strip in zip(
                (climb_the_stairs, walk_the_hall, celebrate), board.strips, strict=True
            ):
                await use(home, strip)
        assert home.complaints == []
