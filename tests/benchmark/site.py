"""A real Home Assistant with virtual controllers."""

from contextlib import AsyncExitStack, asynccontextmanager
from itertools import count
from pathlib import Path

from tests.home import Home
from tests.support.proxy import Proxy
from tests.virtual import OutputSpec, VirtualController

from .usage import ON_OWN_CORE, keep_off_the_measured_core

CHIP = "bl_hrgb32k"
# Rainbow would draw about 27 mA an LED, so the limit is always at work.
LIMIT_MA_AN_LED = 12


class Site:
    def __init__(self, home: Home, folder: Path, exits: AsyncExitStack):
        self.home, self._folder, self._exits = home, folder, exits
        self.strips, self.lights, self.entries = [], [], []
        self._numbers = count(1)

    @property
    def pid(self):
        return self.home.pid

    def start_firmware(
        self, outputs: int, leds: int | list[int], **options
    ) -> VirtualController:
        number = next(self._numbers)
        return self._exits.enter_context(
            VirtualController(
                [
                    OutputSpec(CHIP, n)
                    for n in (leds if isinstance(leds, list) else [leds] * outputs)
                ],
                state_dir=self._folder,
                mac=f"02:00:00:00:01:{number:02x}",
                name=f"bench-{number}",
                friendly_name=f"Bench {number}",
                **{"decode": False} | options,
            )
        )

    async def add(self, outputs: int, leds: int, *, controllers: int = 1, **options):
        for _ in range(controllers):
            await self.adopt(
                virtual := self.start_firmware(outputs, leds, **options), virtual.port
            )

    async def add_behind_proxy(self, outputs: int, leds: int, link: dict, **options):
        """Add a controller, behind a proxy with the attributes in `link`."""
        virtual = self.start_firmware(outputs, leds, **options)
        proxy = await Proxy(virtual).start()
        self._exits.push_async_callback(proxy.stop)
        vars(proxy).update(link)
        await self.adopt(virtual, proxy.port)
        return proxy

    async def adopt(self, virtual: VirtualController, port: int):
        leds = sum(output.leds for output in virtual.outputs)
        entry = await self.home.add_controller(port, supply_ma=LIMIT_MA_AN_LED * leds)
        self.entries.append(entry)
        self.strips += virtual.strips
        self.lights += await self.home.lights(entry)

    def frames(self):
        """Return the transmissions so far, as a mean over the outputs."""
        return sum(strip.frames for strip in self.strips) / len(self.strips)

    async def effect(self, name, lights=None, **settings):
        action = "pixel_segments.set_effect"
        await self.home.call(action, lights or self.lights, effect=name, **settings)

    async def rainbow(self):
        await self.effect("Rainbow", speed=50)

    async def dark(self):
        await self.home.call("light.turn_off", self.lights)


@asynccontextmanager
async def site(folder: Path):
    keep_off_the_measured_core()
    probe = Path(__file__).with_name("frame_probe")
    async with AsyncExitStack() as exits:
        home = Home(
            folder / "home",
            yaml="frame_probe:\n",
            components=[probe],
            prefix=ON_OWN_CORE,
        )
        yield Site(await exits.enter_async_context(home), folder, exits)
