"""show_gauge."""

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.setup import async_setup_component
import pytest

from tests.support.waiting import until

from .rig import BLACK, DOMAIN, GREEN, RED


def bar(lit):
    return [GREEN] * lit + [BLACK] * (60 - lit)


async def test_a_gauge_follows_its_entity_also_after_a_reload(hass, rig):
    hass.states.async_set("sensor.battery", "25")
    await rig.call("show_gauge", source="sensor.battery", color="lime")
    await rig.settle()
    assert rig.pixels == bar(15)

    await rig.reload()
    for value, lit in (("50", 30), ("140", 60), ("-3", 0)):
        hass.states.async_set("sensor.battery", value)
        await rig.settle()
        assert rig.pixels == bar(lit)


async def test_an_attribute_between_other_bounds(hass, rig):
    hass.states.async_set("climate.hall", "heat", {"current_temperature": 20})
    await rig.call(
        "show_gauge",
        source="climate.hall",
        attribute="current_temperature",
        minimum=15,
        maximum=30,
        color="lime",
    )
    await rig.settle()
    assert rig.pixels == bar(20)


@pytest.mark.parametrize(
    "value", ["unavailable", "unknown", "nan", "inf", "full", None]
)
async def test_no_value_shows_amber_dots(hass, rig, value):
    hass.states.async_set("sensor.battery", "25")
    await rig.call("show_gauge", source="sensor.battery", color="lime")
    if value is None:
        hass.states.async_remove("sensor.battery")
    else:
        hass.states.async_set("sensor.battery", value)
    await rig.settle()

    red, green, blue = amber = rig.pixels[0]
    assert red > green > blue == 0
    assert rig.pixels == [amber, BLACK, BLACK, BLACK] * 15


async def test_a_timer_counts_down_by_itself(hass, rig):
    await async_setup_component(hass, "timer", {"timer": {"tea": {"duration": 30}}})
    await rig.call("show_gauge", source="timer.tea", color="lime")
    await rig.settle()
    assert rig.pixels == bar(0)

    await rig.call("timer.start", "timer.tea")
    await until(lambda: rig.pixels[40] == GREEN)
    await until(lambda: rig.pixels[-1] == BLACK)
    assert hass.states.get("timer.tea").state == "active"

    await rig.call("timer.cancel", "timer.tea")
    await rig.settle()
    assert rig.pixels == bar(0)


async def test_a_gauge_does_not_give_away_a_hidden_entity(hass, rig, hass_admin_user):
    hass.states.async_set("sensor.secret", "25")
    hass_admin_user.groups = []
    hass_admin_user.mock_policy({"entities": {"entity_ids": {rig.light: True}}})

    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            DOMAIN,
            "show_gauge",
            {"entity_id": rig.light, "source": "sensor.secret"},
            blocking=True,
            context=Context(user_id=hass_admin_user.id),
        )


async def test_a_misspelled_attribute_is_refused(hass, rig):
    hass.states.async_set("sensor.phone", "on", {"battery_level": 50})
    hass.states.async_set("media_player.den", "off", {"supported_features": 4})

    with pytest.raises(ServiceValidationError, match="Nearest: battery_level"):
        await rig.call("show_gauge", source="sensor.phone", attribute="batery")
    assert rig.state().state == "off"
    # A player has its volume only while it is on.
    await rig.call("show_gauge", source="media_player.den", attribute="volume_level")
    with pytest.raises(ServiceValidationError, match="No color was chosen"):
        await rig.call("set_effect", color={"active_choice": "picker", "name": "red"})
    picked = {"active_choice": "name", "name": "red", "picker": [0, 0, 0]}
    await rig.call(
        "show_gauge", source="sensor.phone", attribute="Battery level", color=picked
    )
    await rig.settle()
    assert rig.pixels == [RED] * 30 + [BLACK] * 30
