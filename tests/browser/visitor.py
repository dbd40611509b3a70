"""A person at a browser."""

from base64 import b64decode
from io import BytesIO
from itertools import pairwise
import json
import os
import re

from PIL import Image
from playwright.async_api import Browser, ConsoleMessage, Locator, Page

from tests.home import Home
from tests.home.process import ROOT

# It only ends a test that has already failed.
PATIENCE_MS = 60_000
SCREENSHOTS = ROOT / "docs/images/screenshots"

# What the frontend shows when it has no text: a key, a placeholder or a field's name.
_UNTRANSLATED = re.compile(
    r"component\.\w+|\{\w+\}|\bundefined\b|\bNaN\b|Translation [Ee]rror"
    r"|\b(?!pixel_link)[a-z]+_[a-z_]+\b"
    r'|(?:textbox|spinbutton|switch|radio|dialog) "[a-z]+\*?"'
)
_COLORS_ALONG = """(canvas, leds) => {
    const { data } = canvas.getContext("2d").getImageData(0, canvas.height >> 1, canvas.width, 1);
    return Array.from({ length: leds }, (_, led) => {
        const at = 4 * Math.floor(((led + 0.5) * canvas.width) / leds);
        return [...data.slice(at, at + 3)];
    });
}"""  # noqa: E501


class Visitor:
    """Keeps the errors that our code causes, and the commands that it sends."""

    page: Page

    def __init__(self, home: Home, browser: Browser) -> None:
        self._home = home
        self._browser = browser
        self.errors: list[str] = []
        self.sent: list[dict] = []

    @property
    def card(self) -> Locator:
        return self.page.locator("pixel-segments-card")

    @property
    def dialog(self) -> Locator:
        return self.page.locator("dialog-data-entry-flow")

    async def open(self, path: str, width=1100, height=900, **options) -> Page:
        """Go to a page in a new browser profile, in place of the last."""
        for context in self._browser.contexts:
            await context.close()
        context = await self._browser.new_context(
            viewport={"width": width, "height": height},
            # Its installation reloads the page at a moment of its own choosing.
            service_workers="block",
            **{"locale": "en-US"} | options,
        )
        page = self.page = await context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", self._logged)
        page.on("pageerror", lambda error: self._note(f"{error} {error.stack}"))
        page.on("websocket", lambda socket: socket.on("framesent", self._sending))
        await page.goto(self._home.url + path)
        return page

    def button(self, name: str | re.Pattern, *, exact: bool = True) -> Locator:
        return self.page.get_by_role("button", name=name, exact=exact)

    def label(self, name: str) -> Locator:
        """Return the card's labels of a segment."""
        return self.card.get_by_role("button", name=f"{name}, LEDs")

    async def drawn(self, leds: int) -> list[list[int]]:
        """Return the color in the middle of each LED of the card's first strip."""
        return await self.card.locator(".strip canvas").first.evaluate(
            _COLORS_ALONG, leds
        )

    async def read(self, part: Locator) -> None:
        """Check that a part of the page is all in words."""
        text = re.sub(r"/url: .*", "", await part.aria_snapshot())
        assert not _UNTRANSLATED.findall(text), text

    async def photograph(self, name: str, part: Locator | None = None) -> None:
        """Save a picture for the docs, if SCREENSHOTS is set."""
        if os.environ.get("SCREENSHOTS"):
            await self.page.mouse.move(0, 0)
            await self.page.wait_for_timeout(1200)
            await (part or self.page).screenshot(path=SCREENSHOTS / f"{name}.png")

    async def film(self, name: str, part: Locator, seconds: float) -> None:
        """Save a moving picture for the docs, if SCREENSHOTS is set."""
        if not os.environ.get("SCREENSHOTS"):
            return
        session, frames = await self.page.context.new_cdp_session(self.page), []

        async def received(frame: dict) -> None:
            frames.append(frame)
            await session.send(
                "Page.screencastFrameAck", {"sessionId": frame["sessionId"]}
            )

        session.on("Page.screencastFrame", received)
        await session.send("Page.startScreencast", {"format": "jpeg", "quality": 95})
        await self.page.wait_for_timeout(1000 * seconds)
        await session.send("Page.stopScreencast")
        # Every second frame is enough, and halves the file.
        frames = sorted(frames, key=lambda each: each["metadata"]["timestamp"])[::2]
        left, top, width, height = (await part.bounding_box()).values()
        first, *others = (
            Image.open(BytesIO(b64decode(each["data"]))).crop(
                (left, top, left + width, top + height)
            )
            for each in frames
        )
        times = [1000 * each["metadata"]["timestamp"] for each in frames]
        durations = [round(b - a) for a, b in pairwise([*times, times[-1] + 100])]
        first.save(
            SCREENSHOTS / f"{name}.webp",
            save_all=True,
            append_images=others,
            duration=durations,
            quality=55,
        )

    def _sending(self, payload: str) -> None:
        self.sent.append(json.loads(payload))

    def _logged(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self._note(f"{message.text} {message.location['url']}")

    def _note(self, error: str) -> None:
        if re.search("pixel.segments", error, re.IGNORECASE):
            self.errors.append(error)
