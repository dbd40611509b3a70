"""What test_mdns.py runs in a network namespace. Its argument is a scratch folder."""

import asyncio
from pathlib import Path
import shutil
import sys

from tests.home import Home
from tests.home.home import DOMAIN
from tests.home.network import API_PORT, INSTALLER, Node, make_network
from tests.home.process import INTEGRATION
from tests.virtual import OutputSpec, VirtualController

FLOWS = "/api/config/config_entries/flow"
ENTRIES = ".storage/core.config_entries"


async def lights_up(home: Home, light: str, controller: VirtualController) -> None:
    (strip,) = controller.strips
    await home.until_state(light, "off")
    await home.call("light.turn_on", light, rgb_color=[255, 0, 0])
    await home.until(lambda: strip.pixels.tolist() == [[255, 0, 0]] * 3)
    await home.call("light.turn_off", light)
    await home.until(lambda: not strip.light.any())


async def discovered(home: Home) -> dict:
    async def ours() -> list[dict]:
        flows = await home.ws("config_entries/flow/progress")
        return [flow for flow in flows if flow["handler"] == DOMAIN]

    (flow,) = await home.until(ours, 30)
    return flow


async def has_host(home: Home, host: str) -> None:
    # Core saves an entry a second after it has changed.
    await asyncio.sleep(2)
    await home.until(
        lambda: f'"host":"{host}"' in (home.config_dir / ENTRIES).read_text(), 20
    )


async def story(home: Home, desk: VirtualController, hall: VirtualController) -> None:
    async with Node(desk) as desk_node, Node(hall) as hall_node:
        print("Installed while running, and added by its address")
        await desk_node.join("192.0.2.10")
        target = home.config_dir / "custom_components" / DOMAIN
        await asyncio.to_thread(shutil.copytree, INTEGRATION, target)
        await home.call("installer.rescan")
        desk_id = await home.add_controller(API_PORT, host="192.0.2.10")
        await lights_up(home, "light.desk", desk)

        print("A new address is followed")
        await desk_node.leave()
        await home.until_state("light.desk", "unavailable")
        await desk_node.join("192.0.2.11")
        await lights_up(home, "light.desk", desk)

        print("Another is discovered, moves, and is added")
        await hall_node.join("192.0.2.20")
        flow = await discovered(home)
        await hall_node.join("192.0.2.21")
        done = await home.post(f"{FLOWS}/{flow['flow_id']}")
        assert done["type"] == "create_entry", done
        await lights_up(home, "light.hall", hall)

        print("A name outlasts a power cut and a new address")
        start = {"handler": DOMAIN, "entry_id": desk_id}
        await home.flow("flow", start, {"host": "desk.local", "port": API_PORT})
        await desk_node.leave()
        await home.until_state("light.desk", "unavailable")
        await desk_node.join("192.0.2.12")
        await lights_up(home, "light.desk", desk)
        await has_host(home, "desk.local")

        print("A renamed node is reached by its new name")
        await desk_node.leave()
        await asyncio.to_thread(desk.kill)
        desk.name = "study"
        await asyncio.to_thread(desk.start)
        await desk_node.join("192.0.2.12")
        await has_host(home, "study.local")
        await lights_up(home, "light.desk", desk)
        ours = [each for each in home.complaints if DOMAIN in each]
        assert ours == [], ours

        print("After a restart, the first controller is discovered too")
        await home.stop()
        (home.config_dir / ENTRIES).unlink()
        await desk_node.leave()
        await home.start()
        flow = await discovered(home)
        assert flow["context"]["title_placeholders"] == {"name": "Hall"}


async def main(folder: Path) -> None:
    def controller(name: str, number: int) -> VirtualController:
        return VirtualController(
            [OutputSpec("ws2812b", 3)],
            state_dir=folder,
            mac=f"02:00:00:00:00:0{number}",
            name=name,
            friendly_name=name.title(),
        )

    yaml = "zeroconf:\ninstaller:\n"
    with controller("desk", 1) as desk, controller("hall", 2) as hall:
        async with Home(
            folder / "home", link=False, yaml=yaml, components=[INSTALLER]
        ) as home:
            await story(home, desk, hall)


if __name__ == "__main__":
    make_network()
    asyncio.run(main(Path(sys.argv[1])))
