"""Moving in from WLED through Home Assistant's own pages."""

from playwright.async_api import expect

from tests.integration.rig import BLUE, RED
from tests.support.wled import bus, config, preset, presets, saved, segment

from .test_forms import PAGE, open_option, submit


async def choose_file(visitor, name, content):
    file = {"name": name, "mimeType": "application/json", "buffer": content}
    await visitor.dialog.locator("input[type=file]").set_input_files(file)
    await expect(visitor.dialog.get_by_text(name, exact=True)).to_be_visible()


async def test_from_wleds_backup_to_a_favorite_look(home, controller, entry, visitor):
    (strip,) = controller.strips
    backup = saved(config(bus(0, 60, 16, rev=True), maxpwr=5120))
    halves = preset(
        "Halves", segment(0, 20, n="Left"), segment(20, 60, BLUE, n="Right")
    )
    looks = saved(presets(halves, preset("Sea", segment(0, 60, fx=101, pal=51))))
    page = await visitor.open(PAGE)
    dialog, card, button = visitor.dialog, visitor.card, visitor.button

    await button("Add controller").click()
    await dialog.get_by_text("Does the board still run WLED?").click()
    await choose_file(visitor, "first.json", backup)
    await submit(visitor, "GPIO16 (60)")
    await dialog.get_by_role("button", name="Submit").click()
    assert (
        "data_pin: GPIO16"
        in await dialog.get_by_role("textbox", name="YAML").input_value()
    )

    await page.goto(home.url + PAGE)
    await open_option(visitor, "Import from WLED")
    await choose_file(visitor, "page.json", b"<html>")
    await submit(visitor, "This is a web page")
    await choose_file(visitor, "looks.json", looks)
    await submit(visitor, "Pacifica is shown as Ocean")
    await dialog.get_by_role("button", name="Add another file").click()
    await choose_file(visitor, "second.json", backup)
    await submit(visitor, "Current limit 5000 mA")
    await visitor.photograph("wled-preview", dialog.get_by_role("dialog"))
    assert len(await home.lights(entry)) == 1
    await dialog.get_by_role("button", name="Import this").click()
    await expect(dialog.get_by_text("The import is done")).to_be_visible()

    await page.goto(f"{home.url}/led-strips")
    await visitor.label("Desk").click()
    await card.get_by_role("searchbox").fill("pacif")
    await expect(card.locator(".tile")).to_have_text(["Ocean"])
    await card.get_by_role("searchbox").fill("halv")
    await expect(button("Looks")).to_have_attribute("aria-pressed", "true")
    await card.get_by_role("searchbox").fill("")
    await button("Halves").click()
    await home.until(lambda: strip.pixels.tolist() == [BLUE] * 40 + [RED] * 20)
    await button("Sea").click()
    await button("Sea is a favorite").click()
    await expect(card.locator(".tile")).to_have_text(["Sea", "Halves"])

    await page.reload()
    await visitor.label("Desk").click()
    await button("Looks").click()
    await expect(card.locator(".tile")).to_have_text(["Sea", "Halves"])
