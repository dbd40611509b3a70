"""Setting up through Home Assistant's own pages."""

import re

from playwright.async_api import expect

from tests.integration.rig import BLACK, RED
from tests.support.senders import ddp, flat, free_udp_port, send

PAGE = "/config/integrations/integration/pixel_segments"


async def submit(visitor, shows: str | re.Pattern):
    await visitor.dialog.get_by_role("button", name=re.compile("Submit|Next")).click()
    await expect(visitor.dialog.get_by_text(shows).first).to_be_visible()
    await visitor.read(visitor.dialog)


async def finish(visitor):
    await visitor.dialog.get_by_role("button", name=re.compile("[Ff]inish")).click()
    await expect(visitor.page.get_by_role("dialog")).to_have_count(0)


async def open_option(visitor, name):
    await visitor.button("Configure").click()
    item = visitor.dialog.get_by_role("button", name=name)
    await expect(item).to_be_visible()
    await visitor.read(visitor.dialog)
    await item.click()


async def test_from_nothing_to_a_lit_segment(home, controller, visitor):
    (strip,) = controller.strips
    page = await visitor.open("/config/integrations/dashboard")
    dialog = visitor.dialog

    await visitor.button("Add integration").click()
    await page.get_by_placeholder("Search all brands").last.fill("Pixel Seg")
    await visitor.button("Pixel Segments").click()
    await dialog.get_by_role("textbox", name="Host").fill("not a host")
    await submit(visitor, "This is not a host name")
    await dialog.get_by_role("textbox", name="Host").fill("127.0.0.1")
    await dialog.get_by_role("spinbutton").fill(str(controller.port))
    await submit(visitor, "Its 60 LEDs draw")
    await submit(visitor, re.compile("[Ff]inish"))
    await finish(visitor)

    await page.goto(home.url + PAGE)
    await visitor.button("Add segment").click()
    await dialog.get_by_role("textbox", name="Name").fill("Monitor")
    await dialog.get_by_role("textbox", name="LEDs").fill("11-20")
    await visitor.photograph("add-segment", dialog.get_by_role("dialog"))
    await dialog.get_by_role("textbox", name="LEDs").fill("11-99")
    await submit(visitor, "whose LEDs are 1-60")
    await dialog.get_by_role("textbox", name="LEDs").fill("11-20")
    await submit(visitor, re.compile("[Ff]inish"))
    await finish(visitor)
    await home.until_state("light.monitor", "off")
    await home.call("light.turn_on", "light.monitor", rgb_color=RED)
    await home.until(
        lambda: strip.pixels.tolist() == [BLACK] * 10 + [RED] * 10 + [BLACK] * 40
    )

    for option, field in (
        ("Power supply", "Frame rate"),
        ("Color, dimming", "Supply voltage"),
        ("Split an output", "Number of segments"),
    ):
        await open_option(visitor, option)
        await expect(dialog.get_by_role("spinbutton", name=field)).to_be_visible()
        await visitor.read(dialog)
        await dialog.get_by_role("button", name="Close").click()
        await expect(page.get_by_role("dialog")).to_have_count(0)


async def test_setting_up_live_pixels_and_sound(home, controller, entry, visitor):
    await visitor.open(PAGE)
    dialog, port = visitor.dialog, free_udp_port()

    await open_option(visitor, "Live pixels")
    await dialog.get_by_role("radio", name="DDP").click()
    await submit(visitor, "have no password")
    await dialog.get_by_role("textbox", name="Accept only").fill("127.0.0.1")
    await visitor.photograph("live-input", dialog.get_by_role("dialog"))
    await dialog.get_by_role("spinbutton", name="UDP port").fill(str(port))
    await submit(visitor, re.compile("[Ff]inish"))
    await finish(visitor)
    send(port, ddp(flat([RED] * 60)))
    await home.until(lambda: controller.strips[0].pixels.tolist() == [RED] * 60)

    await open_option(visitor, "Sound")
    await expect(dialog.get_by_text("audio sync")).to_be_visible()
    await visitor.read(dialog)


async def test_finding_a_matrixs_wiring(home, controller, entry, visitor):
    await visitor.open(PAGE)
    dialog = visitor.dialog

    await open_option(visitor, "a matrix")
    await dialog.get_by_role("button", name="by looking").click()
    await dialog.get_by_role("spinbutton", name="Width").fill("10")
    await dialog.get_by_role("spinbutton", name="Height").fill("6")
    for shown, answer in (
        ("The first LED", "Top right"),
        ("The second LED", "Left or right"),
        ("The second line", "At the far end"),
    ):
        await submit(visitor, shown)
        await dialog.get_by_role("radio", name=answer).click()
    await submit(visitor, re.compile("[Ff]inish"))

    await home.call("pixel_segments.set_pixels", "light.desk", pixels={"1": "red"})
    lit = [BLACK] * 9 + [RED] + [BLACK] * 50
    await home.until(lambda: controller.strips[0].pixels.tolist() == lit)


async def test_the_color_order_check_mends_a_wrong_order(
    home, controller, entry, visitor
):
    (strip,) = controller.strips
    await home.options(entry, "output", {"order": "BRG"})
    await home.call("light.turn_on", "light.desk", rgb_color=[0, 255, 0])
    await home.until(lambda: strip.pixels[0].tolist() == [0, 0, 255])
    await visitor.open(PAGE)

    await open_option(visitor, "color order")
    for number in (1, 2):
        await expect(visitor.dialog.get_by_text(f"Question {number}")).to_be_visible()
        await visitor.read(visitor.dialog)
        offered = visitor.dialog.get_by_role("radio")

        async def seen(offered=offered):
            """Look at the strip, which may take a moment to show the next color."""
            color = ("Red", "Green", "Blue")[strip.pixels[0].argmax()]
            answer = offered.filter(has_text=color)
            return 0 < strip.pixels.max() < 255 and await answer.count() and answer

        await (await home.until(seen)).click()
        if number == 1:
            await visitor.photograph(
                "color-order", visitor.dialog.get_by_role("dialog")
            )
        await visitor.dialog.get_by_role(
            "button", name=re.compile("Submit|Next")
        ).click()

    await home.until(lambda: strip.pixels.tolist() == [[0, 255, 0]] * 60)
