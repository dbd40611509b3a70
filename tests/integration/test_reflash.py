"""Firmware that comes back with other outputs."""

from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED, repairs

FIRST, SECOND = OutputSpec("ws2812b", 20, pin=16), OutputSpec("apa102", 10, pin=17)


async def reflash(rig, *outputs):
    await rig.reboot(list(outputs))
    await rig.settle()


async def test_fewer_leds_keep_the_segment_and_raise_a_repair(hass, make_rig):
    rig = await make_rig(FIRST)
    end = await rig.add_segment("<b>End</b>", "11-20")
    await rig.on(rgb_color=RED)
    await rig.on(end, rgb_color=BLUE)

    await reflash(rig, OutputSpec("ws2812b", 12))
    assert rig.pixels == [RED] * 10 + [BLUE] * 2
    facts = repairs(hass)["segment_incomplete"].translation_placeholders
    assert "<" not in facts["segment"]

    await reflash(rig, FIRST)
    assert rig.pixels == [RED] * 10 + [BLUE] * 10
    assert repairs(hass) == {}


async def test_reordered_and_added_outputs_move_no_segment(hass, make_rig):
    rig = await make_rig(FIRST, SECOND)
    await rig.on(rig.lights[0], rgb_color=RED)
    await rig.on(rig.lights[1], rgb_color=BLUE)

    await reflash(rig, OutputSpec("sk6812", 5, pin=4), SECOND, FIRST)
    await rig.on("light.desk_gpio4", rgb_color=GREEN)

    shown = [strip.pixels.tolist() for strip in rig.strips]
    assert shown == [[GREEN] * 5, [BLUE] * 10, [RED] * 20]
    assert repairs(hass) == {}


async def test_a_removed_outputs_segment_waits_to_be_edited(hass, make_rig):
    rig = await make_rig(FIRST, SECOND)
    orphan = rig.lights[0]
    await rig.on(orphan, effect="Gradient")

    await reflash(rig, SECOND)
    assert rig.state(orphan).state == "unavailable"
    assert rig.pixels == [BLACK] * 10
    assert "segment_incomplete" in repairs(hass)
    unchanged = await rig.segment_form(orphan)
    assert unchanged["errors"] == {"ranges": "range_unknown_output"}

    await rig.segment_form(orphan, ranges="1-5")
    await rig.settle()
    assert rig.strip.light.any(axis=1).tolist() == [True] * 5 + [False] * 5
    assert repairs(hass) == {}


async def test_a_deleted_whole_output_segment_stays_deleted(hass, make_rig):
    rig = await make_rig(FIRST, SECOND)
    hass.config_entries.async_remove_subentry(rig.entry, rig.subentry_id(rig.light))

    await reflash(rig, SECOND, FIRST)
    assert len(rig.entry.subentries) == 1


async def test_another_chip_drops_the_old_ones_color_order(hass, make_rig):
    rig = await make_rig(FIRST)
    await rig.set_output(order="BRG")
    await rig.on(rgb_color=RED)

    await reflash(rig, OutputSpec("sk6812_rgbw", 20))

    assert rig.pixels == [[255, 0, 0, 0]] * 20
    assert "rgbw" in rig.state().attributes["supported_color_modes"]
    assert "chip_changed" in repairs(hass)


async def test_more_leds_than_the_limit_can_idle_raise_a_repair(hass, make_rig):
    rig = await make_rig(FIRST, supply_ma=100)
    await rig.on(rgb_color=RED)

    await reflash(rig, OutputSpec("ws2812b", 500))

    assert not rig.strip.light.any()
    assert "limit_below_idle" in repairs(hass)
