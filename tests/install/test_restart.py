"""A real Home Assistant process that is killed."""

import asyncio

from tests.home import Home
from tests.virtual import OutputSpec, VirtualController


async def test_kill_loses_at_most_five_seconds_and_a_torn_store_is_kept(
    tmp_path, socket_enabled
):
    with VirtualController([OutputSpec("ws2812b", 10)], state_dir=tmp_path) as virtual:
        async with Home(tmp_path / "home") as home:
            entry_id = await home.add_controller(virtual.port)
            (light,) = await home.lights(entry_id)
            busy = await home.add_segment(entry_id, "Busy", "10", role="overlay")
            await home.call(
                "pixel_segments.save_look", name="Cozy", effect="Fire", speed=20
            )
            await home.call("light.turn_on", light, effect="Cozy")
            await home.call("light.turn_off", light)
            # Changes that never pause must not put the save off.
            for step in range(25):
                await home.call("light.turn_on", busy, brightness=step + 1)
                await asyncio.sleep(0.2)
            await home.kill()

            await home.start()
            await home.until_state(light, "off")
            await home.until_state(busy, "on")
            await home.call("light.turn_on", light)
            assert (await home.state(light))["attributes"]["effect"] == "Cozy"
            await home.until(lambda: virtual.strips[0].light[:9].any())
            await home.kill()

            store = home.config_dir / f".storage/pixel_segments.{entry_id}"
            store.write_text(torn := store.read_text()[:200])
            await home.start()
            await home.until_state(light, "off")
            (copy,) = store.parent.glob(f"{store.name}.corrupt*")
            assert copy.read_text() == torn
            issues = (await home.ws("repairs/list_issues"))["issues"]
            assert "storage_corruption" in [
                issue["translation_key"] for issue in issues
            ]
