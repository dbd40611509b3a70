"""Keeping a matrix's text, clock or image up to date."""

import asyncio
from collections.abc import Callable

from homeassistant.components.sensor import DOMAIN as SENSOR, async_rounded_state
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    EVENT_CORE_CONFIG_UPDATE,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_utc_time_change,
)
from homeassistant.helpers.start import async_at_started
from homeassistant.util import dt as dt_util

from ...const import DOMAIN, LOGGER, MAX_TEXT_LENGTH
from ...engine.pictures.signs import Film
from ...model.errors import InputError
from ...model.look import CLOCK, IMAGE, Sign
from ..images import Wanted, image_entity
from ..singletons import Shared
from .sources import Content

_TWELVE_HOUR_COUNTRIES = ("AU", "CA", "IN", "NZ", "PH", "US")


def _value_of(hass: HomeAssistant, entity_id: str, attribute: str | None) -> str:
    state = hass.states.get(entity_id)
    if state is None or state.state == STATE_UNAVAILABLE:
        return "?"
    if attribute:
        value = state.attributes.get(attribute)
        return "?" if value is None else str(value)
    if state.state == STATE_UNKNOWN:
        return "?"
    is_sensor = state.domain == SENSOR
    value = async_rounded_state(hass, entity_id, state) if is_sensor else state.state
    unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "")
    return f"{value} {unit}" if unit[:1].isalpha() else f"{value}{unit}"


def wordings_of(hass: HomeAssistant, sign: Sign) -> tuple[str, ...]:
    """Return what a text or a clock says now, and any other way to fit that in."""
    if sign.kind == CLOCK:
        now, usual = dt_util.now(), hass.config.country in _TWELVE_HOUR_COUNTRIES
        twelve = sign.hours == 12 if sign.hours else usual
        hour = str((now.hour - 1) % 12 + 1) if twelve else f"{now:%H}"
        return f"{hour}:{now:%M}", f"{hour}\n{now:%M}"
    if not sign.entity_id:
        return (sign.text,)
    value = _value_of(hass, sign.entity_id, sign.attribute)[:MAX_TEXT_LENGTH]
    return (f"{sign.text} {value}".strip(),)


class SignFollower:
    """Tells when a sign that is showing has changed."""

    def __init__(
        self, hass: HomeAssistant, shared: Shared, on_change: Callable[[], None]
    ) -> None:
        self._hass = hass
        self._shared = shared
        self._on_change = on_change
        self._following: tuple[Sign, tuple[int, int]] | None = None
        self._stops: list[CALLBACK_TYPE] = []
        self._loading: asyncio.Task[None] | None = None
        self._wanted: Wanted | None = None
        self._film: Film | None = None
        self._is_outdated = False
        self._wordings: tuple[str, ...] = ("",)
        # Scrolling goes on from here, also when the words change.
        self._started = 0.0

    @property
    def content(self) -> Content:
        """What there is to draw."""
        if self._wanted:
            self._film = self._shared.images.kept.get(self._wanted, self._film)
        return Content(self._started, self._wordings, self._film)

    def follow(self, sign: Sign | None, size: tuple[int, int] | None) -> None:
        """Follow another sign on a matrix of some size, or none."""
        following = (sign, size) if sign and size else None
        if following == self._following:
            return
        while self._stops:
            self._stops.pop()()
        if self._loading:
            self._loading.cancel()
        self._following = following
        self._wanted = self._film = self._loading = None
        if not (sign and size):
            return
        hass, self._started = self._hass, self._shared.clock.now()
        if sign.kind == IMAGE:
            self._wanted = Wanted(sign.text, size, sign.background)
            if entity_id := image_entity(sign.text):
                self._watch(entity_id, self._load)
            self._stops.append(async_at_started(hass, self._load))
            return
        self._wordings = wordings_of(hass, sign)
        if sign.entity_id:
            self._watch(sign.entity_id, self._reword)
        if sign.kind == CLOCK:
            self._stops += (
                async_track_utc_time_change(hass, self._reword, second=0),
                hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._reword),
            )

    def _watch(self, entity_id: str, action: Callable[[object], None]) -> None:
        self._stops.append(
            async_track_state_change_event(self._hass, entity_id, action)
        )

    @callback
    def _reword(self, _cause: object) -> None:
        wordings = self._following and wordings_of(self._hass, self._following[0])
        if wordings and wordings != self._wordings:
            self._wordings = wordings
            self._on_change()

    @callback
    def _load(self, _cause: object) -> None:
        self._is_outdated = True
        if self._wanted and (self._loading is None or self._loading.done()):
            self._loading = self._hass.async_create_background_task(
                self._async_load(self._wanted), f"{DOMAIN} image", eager_start=False
            )

    async def _async_load(self, wanted: Wanted) -> None:
        while self._is_outdated:
            self._is_outdated = False
            try:
                self._film = await self._shared.images.async_load(wanted)
            except InputError as error:
                LOGGER.warning("%r cannot be shown: %s", wanted.source, error.key)
            else:
                self._on_change()
