"""The color order check."""

from homeassistant.data_entry_flow import FlowResultType
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLUE, GREEN, RED


async def say_what_shows(hass, rig, dies):
    """Go through the check as someone who watches the strip; return the answers."""

    def lit_die():
        (lit,) = rig.strip.light[0].nonzero()[0]
        return dies[lit]

    result, answers = await rig.options("order"), []
    while result["type"] is FlowResultType.FORM:
        await until(lambda: rig.strip.light.any() and lit_die() not in answers)
        answers.append(lit_die())
        result = await hass.config_entries.options.async_configure(
            result["flow_id"], {"seen": answers[-1]}
        )
    return answers


@pytest.mark.parametrize(
    ("chip", "wrong", "dies"),
    [
        ("bl_hrgb32k", "RGB", ["red", "green", "blue"]),
        ("bright_5050_two_wire", "GRB", ["red", "green", "blue"]),
        ("sk6812_rgbw", "WGRB", ["red", "green", "blue", "white"]),
        ("ws2805", "CBGWR", ["red", "green", "blue", "warm", "cold"]),
    ],
)
async def test_saying_what_shows_fixes_the_order(hass, make_rig, chip, wrong, dies):
    rig = await make_rig(OutputSpec(chip, 5))
    await rig.set_output(order=wrong)
    await rig.on(rgb_color=RED)
    assert rig.pixels[0][:3] != RED

    await rig.off()
    answers = await say_what_shows(hass, rig, dies)

    assert len(answers) == len(dies) - 1
    for color in (RED, GREEN, BLUE):
        await rig.on(rgb_color=color)
        assert rig.pixels[0] == color + [0] * (len(dies) - 3)


@pytest.mark.parametrize("how", ["closed", "forgotten", "commanded", "unloaded"])
async def test_an_abandoned_check_puts_the_strip_back(hass, rig, how):
    await rig.on(rgb_color=BLUE)
    form = await rig.options("order")
    await until(lambda: rig.pixels[0] != BLUE)

    if how == "closed":
        hass.config_entries.options.async_abort(form["flow_id"])
    elif how == "forgotten":
        rig.skip(121)
    elif how == "commanded":
        await rig.call("light.turn_on")
    else:
        await hass.config_entries.async_unload(rig.entry.entry_id)

    await until(lambda: rig.pixels == [BLUE] * 60)


async def test_the_check_needs_the_controller(hass, rig):
    await hass.async_add_executor_job(rig.virtual.kill)
    await until(lambda: rig.state().state == "unavailable")

    assert (await rig.options("order"))["reason"] == "offline"
