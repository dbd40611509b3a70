"""The card on a real dashboard."""

from playwright.async_api import expect
import pytest

from tests.demo.showroom import furnish, make_controller, pretend_sensors
from tests.integration.rig import BLACK, RED
from tests.virtual import OutputSpec, VirtualController

HOSTILE = "<img src=x onerror=document.title=666>"


def lit(strip):
    return (strip.pixels.any(axis=1).nonzero()[0] + 1).tolist()


def span(first, last):
    return list(range(first, last + 1))


async def until_drawn(home, visitor, condition):
    async def holds():
        return condition(colors := await visitor.drawn(60)) and colors

    return await home.until(holds)


async def drag(visitor, start, end):
    """Drag from one of the 60 LEDs to another."""
    box = await visitor.card.locator(".strip").bounding_box()
    mouse, y = visitor.page.mouse, box["y"] + box["height"] / 2
    await mouse.move(box["x"] + box["width"] * (start - 0.5) / 60, y)
    await mouse.down()
    await mouse.move(box["x"] + box["width"] * (end - 0.5) / 60, y, steps=4)


async def use_the_controls(home, strip, visitor):
    card, button = visitor.card, visitor.button
    await card.get_by_role("switch", name="Turn Desk on or off").click()
    await home.until(lambda: lit(strip) == span(1, 60))

    await card.locator(".strip").click()
    await button("Red").click()
    await home.until(lambda: strip.pixels.tolist() == [RED] * 60)
    await until_drawn(home, visitor, lambda colors: colors == [RED] * 60)

    preview = button("Rainbow").locator("canvas")
    pictures = set()

    async def preview_moves():
        pictures.add(await preview.evaluate("canvas => canvas.toDataURL()"))
        return len(pictures) > 3

    await home.until(preview_moves)
    await button("Rainbow").click()
    first = await until_drawn(home, visitor, lambda colors: colors[0] != colors[30])
    await until_drawn(home, visitor, lambda colors: colors != first)
    await expect(button("Rainbow")).to_have_attribute("aria-pressed", "true")
    await card.get_by_role("slider", name="Speed").fill("80")
    await home.until_state("number.desk_speed", "80.0")
    await visitor.read(card)

    await button("Palettes").click()
    await button("Two colors").click()
    await card.get_by_label("Second color").fill("#0000ff")
    await home.until_state("text.desk_second_color", "#0000ff")
    await home.until(lambda: strip.pixels[:, 2].any() and not strip.pixels[:, 1].any())

    await home.call("pixel_segments.save_look", name=HOSTILE, color="lime")
    await button("Looks").click()
    await button(HOSTILE).click()
    await home.until(lambda: strip.pixels.tolist() == [[0, 255, 0]] * 60)
    await home.call("pixel_segments.set_pixels", "light.desk", pixels={"1": "red"})
    await expect(visitor.label("Desk")).to_contain_text("Pixels · 100%")
    await expect(button("Pixels")).to_have_attribute("aria-pressed", "true")
    await card.get_by_role("slider", name="Brightness").fill("0")
    await home.until(lambda: not lit(strip))
    await button("Close").click()


async def drag_a_segment(home, strip, visitor):
    card, button, mouse = visitor.card, visitor.button, visitor.page.mouse
    await button("Edit segments").click()
    await drag(visitor, 30, 11)
    await home.until(lambda: lit(strip) == span(11, 30))
    await mouse.up()
    await button("Save").click()
    await expect(card.get_by_role("alert")).to_have_text("Enter a name.")
    await visitor.read(card)
    await card.get_by_role("textbox", name="Name").fill(HOSTILE)
    await button("Save").click()
    await home.until(lambda: not lit(strip))

    await expect(visitor.label(HOSTILE)).to_contain_text(f"{HOSTILE}11\u201330")
    await visitor.label(HOSTILE).click()
    await drag(visitor, 31, 46)
    await mouse.up()
    await home.until(lambda: lit(strip) == span(11, 45))
    await button("Save").click()
    await expect(visitor.label(HOSTILE)).to_contain_text("11\u201345")
    await button("Done").click()

    await card.get_by_role("switch", name=HOSTILE).click()
    await home.until(lambda: lit(strip) == span(11, 45))
    await visitor.label(HOSTILE).click()
    await expect(card.get_by_role("group", name=HOSTILE)).to_contain_text(HOSTILE)
    assert await card.locator("img").count() == 0
    assert await visitor.page.title() != "666"
    await button("Close").click()
    await card.get_by_role("switch", name=HOSTILE).click()
    await home.until(lambda: not lit(strip))


async def use_only_the_keyboard(home, strip, visitor):
    card, keyboard = visitor.card, visitor.page.keyboard

    async def press(keys):
        for key in keys.split():
            await keyboard.press(key)

    await visitor.button("Edit segments").press("Enter")
    add = visitor.button("Add a segment to GPIO16")
    await add.press("Enter")
    await home.until(lambda: lit(strip) == span(1, 15))
    await press("Escape")
    await home.until(lambda: not lit(strip))
    await expect(add).to_be_focused()

    await press("Enter ArrowRight ArrowRight Tab PageDown ArrowRight")
    await home.until(lambda: lit(strip) == span(3, 6))
    await press("Enter")
    await keyboard.type("Keys")
    await press("Enter")
    await expect(visitor.label("Keys")).to_contain_text("3\u20136")
    await expect(add).to_be_focused()
    await home.until(lambda: not lit(strip))
    await visitor.button("Done").press("Enter")

    await visitor.label("Keys").press("Enter")
    await visitor.button("No effect").press("ArrowRight")
    await press("Enter")
    await expect(visitor.label("Keys")).to_contain_text("Rainbow")
    await press("Escape Shift+Tab Space")
    await expect(card.get_by_role("switch", name="Keys")).to_be_focused()
    await home.until_state("light.keys", "off")


async def add_a_card(home, visitor):
    page = visitor.page
    await page.goto(f"{home.url}/led-strips/0?edit=1")
    await visitor.button("Add card").first.click()
    picker = page.locator("hui-dialog-create-card")
    await picker.get_by_placeholder("Search entities").last.fill("light.keys")
    await picker.get_by_role("button", name="Keys").first.click()
    await expect(picker.get_by_text("This segment")).to_be_visible()

    await picker.get_by_role("tab", name="By card").click()
    await picker.get_by_placeholder("Search cards").last.fill("Pixel Segments")
    await picker.locator("hui-card-picker .card", has_text="Pixel Segments").click()
    editor = page.locator("hui-dialog-edit-card")
    await editor.get_by_role("textbox", name="Title").fill("Study")
    await expect(editor.get_by_role("heading", name="Study")).to_be_visible()
    await expect(editor.get_by_role("switch", name="Keys")).to_be_visible()
    await visitor.read(editor)


async def test_controlling_and_editing(home, controller, entry, visitor):
    await visitor.open("/led-strips")
    for part in (use_the_controls, drag_a_segment, use_only_the_keyboard):
        await part(home, controller.strips[0], visitor)
    await add_a_card(home, visitor)


async def test_parts_and_overlays(home, controller, entry, visitor):
    (strip,) = controller.strips
    await home.add_segment(entry, "Left", "1-30")
    await home.call("light.turn_on", "light.desk", effect="Rainbow")
    await visitor.open("/led-strips")
    card, button = visitor.card, visitor.button

    await expect(visitor.label("Left")).to_contain_text("Rainbow · 100%")
    await visitor.label("Left").click()
    await expect(card.get_by_text("share of the effect on Desk")).to_be_visible()
    await card.get_by_role("slider", name="Speed").fill("80")
    await home.until_state("number.desk_speed", "80.0")
    await button("Red").click()
    await home.until(lambda: strip.pixels[:30].tolist() == [RED] * 30)
    await expect(visitor.label("Desk")).to_contain_text("Mixed · 100%")
    await expect(card.get_by_text("Part of Desk")).to_be_visible()
    await visitor.read(card)

    await button("Edit segments").click()
    await visitor.label("Left").click()
    await expect(card.get_by_role("radio", name="A part")).to_be_checked()
    await card.get_by_role("radio", name="An overlay").check()
    await visitor.read(card)
    await button("Save").click()
    await button("Done").click()
    await expect(visitor.label("Desk")).to_contain_text("Rainbow · 100%")
    await card.get_by_role("switch", name="Turn Desk on or off").click()
    await home.until(lambda: lit(strip) == span(1, 30))


async def test_making_looks_palettes_and_playlists(home, controller, entry, visitor):
    (strip,) = controller.strips
    await home.call("light.turn_on", "light.desk", rgb_color=RED)
    await visitor.open("/led-strips", 400, 1100)
    card, button = visitor.card, visitor.button
    name = card.get_by_role("textbox", name="Name")
    await visitor.label("Desk").click()

    await button("Save as a look").click()
    await name.fill("Rainbow")
    await button("Save").click()
    await expect(card.get_by_role("alert")).to_contain_text("is built in")
    await name.fill("Reds")
    await button("Save").click()

    await button("Palettes").click()
    await button("New palette").click()
    await name.fill("Greens")
    await button("Remove").first.click()
    await card.locator(".maker").get_by_label("Color").fill("#00ff00")
    await button("Save").click()

    await button("Looks").click()
    await button("New playlist").click()
    await name.fill("Evening")
    await card.get_by_label("Seconds").fill("2")
    await button("Add an item").click()
    await card.get_by_label("Effect or look").last.select_option("Gradient")
    await card.get_by_label("Style").last.select_option("Wipe")
    await visitor.read(card)
    await visitor.photograph("card-playlist", card.locator(".picker"))
    assert await card.evaluate("card => card.scrollWidth <= card.clientWidth")
    await button("Save").click()
    await button("Evening").click()
    await button("Palettes").click()
    await button("Greens").click()
    await home.until(lambda: strip.pixels.any(axis=0).tolist() == [False, True, False])
    await home.until(lambda: strip.pixels.tolist() == [RED] * 60)

    await button("Looks").click()
    await button("Edit Evening").click()
    await expect(card.get_by_label("Style").last).to_have_value("wipe")
    await button("Delete").click()
    await expect(button("Evening")).to_be_hidden()


async def test_a_segment_goes_on_to_another_controller(
    home, controller, entry, visitor, tmp_path
):
    outputs, hall = (
        [OutputSpec("ws2812b", 60)],
        {"name": "hall", "friendly_name": "Hall"},
    )
    mac = "02:00:00:00:00:02"
    with VirtualController(outputs, state_dir=tmp_path, mac=mac, **hall) as other:
        await home.add_controller(other.port)
        await home.add_segment(entry, "Corner", "51-60")
        await visitor.open("/led-strips")
        card, button = visitor.card, visitor.button

        await button("Edit segments").click()
        await button("Add a segment to GPIO16").last.click()
        await card.get_by_label("These LEDs are").select_option("More of Corner")
        await button("Save").click()
        await expect(visitor.label("Corner").last).to_contain_text("2/2 · 1\u201315")
        await visitor.label("Corner").last.click()
        await card.get_by_role("spinbutton", name="Last LED").fill("5")
        await button("Save").click()
        await expect(visitor.label("Corner").last).to_contain_text("2/2 · 1\u20135")
        await button("Done").click()
        await card.get_by_role("switch", name="Corner").last.click()

        await home.until(lambda: lit(controller.strips[0]) == span(51, 60))
        await home.until(lambda: lit(other.strips[0]) == span(1, 5))
        await home.stop()


async def test_a_matrix_is_drawn_as_one(home, controller, entry, visitor):
    wiring = {"width": 10, "height": 6, "direction": "columns", "serpentine": True}
    await home.options(entry, "matrix", {"next_step_id": "matrix_wiring"}, wiring)
    await visitor.open("/led-strips", 400, 1100)
    canvas = visitor.card.locator("canvas.matrix")
    await home.call("pixel_segments.set_pixels", "light.desk", pixels={"12": "red"})

    async def is_red_in_the_second_row_and_column():
        return (
            await canvas.evaluate(
                """canvas => [...canvas.getContext("2d")
            .getImageData(canvas.width * 0.15, canvas.height * 0.25, 1, 1).data]
            .slice(0, 3)"""
            )
            == RED
        )

    await home.until(is_red_in_the_second_row_and_column)
    await canvas.click()
    await visitor.button("Spiral").click()
    await expect(visitor.label("Desk")).to_contain_text("Spiral")
    await expect(visitor.button("Spiral").locator("canvas")).to_have_attribute(
        "height", "6"
    )
    await visitor.read(visitor.card)
    await visitor.photograph("card-matrix", visitor.card)


async def test_it_follows_only_while_it_can(home, controller, entry, visitor):
    await home.call("light.turn_on", "light.desk", rgb_color=RED)
    page = await visitor.open("/led-strips")
    card, offline = visitor.card, visitor.card.get_by_text("Offline")
    await until_drawn(home, visitor, lambda colors: colors == [RED] * 60)
    await expect(offline).to_be_hidden()

    controller.kill()
    await expect(offline).to_be_visible()
    await expect(card.get_by_role("switch")).to_be_disabled()
    await visitor.read(card)
    assert RED not in await visitor.drawn(60)
    controller.start()
    await expect(offline).to_be_hidden()

    def subscriptions():
        ended = {message.get("subscription") for message in visitor.sent}
        ours = (m for m in visitor.sent if m["type"] == "pixel_segments/subscribe")
        return {message["id"] for message in ours} - ended

    await visitor.button("Edit segments").click()
    await visitor.button("Add a segment to GPIO16").click()
    (strip,) = controller.strips
    await home.until(
        lambda: strip.pixels[-1].tolist() == BLACK != strip.pixels[0].tolist()
    )
    assert len(subscriptions()) == 1
    await card.evaluate("card => card.style.translate = '0 5000px'")
    await home.until(lambda: not subscriptions())
    await home.until(lambda: strip.pixels.tolist() == [RED] * 60)
    await card.evaluate("card => card.style.translate = ''")
    await home.until(subscriptions)

    await page.evaluate("window.neverReloaded = true")
    await home.stop()
    await expect(offline).to_be_visible()
    await home.start()
    await home.until_state("light.desk", "on")
    await home.call("light.turn_on", "light.desk", rgb_color=[0, 0, 255])
    await until_drawn(home, visitor, lambda colors: colors == [[0, 0, 255]] * 60)
    assert await page.evaluate("window.neverReloaded")


@pytest.mark.parametrize("home", [pretend_sensors()], indirect=True, ids=["demo"])
async def test_the_demos_dashboard(home, visitor, tmp_path):
    with make_controller(tmp_path / "controller") as controller:
        await furnish(home, controller)
        page = await visitor.open("/", 1400, 960, device_scale_factor=1.5)
        card = visitor.card
        await expect(visitor.label("Shelf")).to_contain_text("Mixed · 100%")
        await expect(visitor.label("Shelf right")).to_contain_text("Confetti")
        await visitor.photograph("dashboard")
        await visitor.film("card", card, 5)

        await page.emulate_media(color_scheme="dark")
        await page.set_viewport_size({"width": 360, "height": 800})
        await visitor.label("Shelf left").click()
        await expect(visitor.button("Plasma")).to_be_in_viewport()
        await visitor.photograph("card-phone")
        assert await card.evaluate("card => card.scrollWidth <= card.clientWidth")
        labels = [
            await each.bounding_box()
            for each in await card.locator(".lanes .label").all()
        ]
        assert len({box["y"] for box in labels}) == 1, "thirds should share a row"

        await page.emulate_media(color_scheme="light")
        await page.set_viewport_size({"width": 560, "height": 1000})
        await visitor.button("Edit segments").click()
        await visitor.label("Shelf middle").click()
        await visitor.photograph("card-editing", card.locator(".output").first)

        assert (await home.ws("get_config"))["config_source"] == "storage"
        await visitor.open("/", 360, 800, locale="de-AT")
        card = visitor.card
        await expect(card.get_by_role("button", name="Hearth").last).to_contain_text(
            "Feuer"
        )
        await card.locator(".strip").nth(1).click()
        await expect(visitor.button("Regenbogen")).to_be_attached()
        cut_off = """names => names
            .filter((n) => n.scrollWidth > n.clientWidth || n.scrollHeight > n.clientHeight + 2)
            .map((n) => n.textContent)"""  # noqa: E501
        assert await card.locator(".name").evaluate_all(cut_off) == []
        await card.get_by_role("searchbox").fill("rainbow")
        await visitor.button("Regenbogen").click()
        await expect(visitor.button("Regenbogen")).to_have_attribute(
            "aria-pressed", "true"
        )
        assert (await home.state("light.hearth"))["attributes"]["effect"] == "Rainbow"
        assert await card.evaluate("card => card.scrollWidth <= card.clientWidth")
        await home.stop()
