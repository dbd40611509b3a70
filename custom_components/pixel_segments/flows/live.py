"""The forms for a segment's live input, and for a controller's source of sound."""

from dataclasses import asdict
from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_PORT, CONF_PROTOCOL, CONF_TIMEOUT
from homeassistant.helpers.selector import (
    BooleanSelector,
    TextSelector,
)
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..live.settings import (
    LOST_SECONDS,
    SOUND_PORT,
    USUAL_PORTS,
    LiveSettings,
    Protocol,
    SoundSettings,
)
from ..model.errors import InputError
from ..model.inputs import parse_sender
from ..storage.live import read_live, read_sound, with_live, with_sound
from .forms import Problems, choice_field, number_field, refuse_nan
from .segment_steps import SegmentSteps

CONF_SENDER = "sender"
CONF_LISTEN = "listen"
CONF_MULTICAST = "multicast"
CONF_VALUES = "values"
CONF_CHANNEL = "channel"
CONF_UNIVERSE_SIZE = "universe_size"

_NONE = "none"
_SCREEN, _DRIVE = "screen", "drive"
_PORT_FIELD = number_field(1, 65_535)
_MOST_CHANNELS = 10_000_000
_WHOLE_NUMBERS = (
    CONF_PORT,
    CONF_CHANNEL,
    CONF_UNIVERSE_SIZE,
    "first_pixel",
    "universe",
)


def _live_fields(protocol: Protocol) -> VolDictType:
    """Return the fields that mean something in a protocol."""
    fields: VolDictType = {
        vol.Optional(CONF_SENDER): TextSelector(),
        vol.Required(CONF_PORT, default=USUAL_PORTS[protocol]): _PORT_FIELD,
    }
    if protocol in (Protocol.E131, Protocol.ARTNET):
        first, last = (1, 63_999) if protocol is Protocol.E131 else (0, 32_767)
        fields |= {
            vol.Required("universe", default=first): number_field(first, last),
            vol.Required(CONF_CHANNEL, default=1): number_field(1, 512),
            vol.Required(CONF_UNIVERSE_SIZE, default=510): number_field(3, 512),
        }
    else:
        fields[vol.Required("first_pixel", default=1)] = number_field(1, 1_000_000)
    if protocol is Protocol.DDP:
        fields[vol.Required(CONF_CHANNEL, default=1)] = number_field(1, _MOST_CHANNELS)
    if protocol is Protocol.E131:
        fields[vol.Required(CONF_MULTICAST, default=False)] = BooleanSelector()
    if protocol is not Protocol.WLED:
        fields |= {
            vol.Required("rgbw", default=False): BooleanSelector(),
            vol.Required(CONF_TIMEOUT, default=LOST_SECONDS): number_field(
                0.5, 3600, "s", step=0.5
            ),
        }
    values = choice_field(CONF_VALUES, _SCREEN, _DRIVE)
    return fields | {vol.Required(CONF_VALUES, default=_SCREEN): values}


def _read_form(typed: dict[str, Any], problems: Problems) -> dict[str, Any]:
    """Return what was typed, as settings have it."""
    fields = dict(typed)
    with problems.field(CONF_SENDER):
        fields[CONF_SENDER] = parse_sender(typed.get(CONF_SENDER))
    with problems.field():
        refuse_nan(typed)
        fields |= {key: int(typed[key]) for key in _WHOLE_NUMBERS if key in typed}
    with problems.field(CONF_CHANNEL):
        size = fields.get(CONF_UNIVERSE_SIZE)
        if size and fields[CONF_CHANNEL] > size:
            raise InputError("channel_outside", size=size)
    return fields


class LiveSteps(SegmentSteps):
    """Branches of a controller's settings."""

    _protocol: Protocol

    async def async_step_live(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the segment."""
        return self._choose_segment("live", user_input) or (
            await self.async_step_live_protocol()
        )

    async def async_step_live_protocol(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the protocol, or none."""
        segment = self._segment
        if user_input and user_input[CONF_PROTOCOL] == _NONE:
            return self._save_segment(with_live(segment.data, None))
        if user_input:
            self._protocol = Protocol(user_input[CONF_PROTOCOL])
            return await self.async_step_live_settings()
        old = read_live(segment.data)
        field = vol.Required(
            CONF_PROTOCOL, default=old.protocol.value if old else _NONE
        )
        protocols = choice_field(
            CONF_PROTOCOL, _NONE, *(each.value for each in Protocol)
        )
        name = self._segment_name
        return Problems().show(
            self, "live_protocol", vol.Schema({field: protocols}), segment=name
        )

    async def async_step_live_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say which of a sender's pixels are the segment's."""
        segment = self._segment
        problems, protocol = Problems(), self._protocol
        if user_input is not None:
            fields = _read_form(user_input, problems)
            if not problems.errors:
                fields["drive_levels"] = fields.pop(CONF_VALUES) == _DRIVE
                settings = LiveSettings(protocol=protocol, **fields)
                return self._save_segment(with_live(segment.data, settings))
        elif (old := read_live(segment.data)) and old.protocol is protocol:
            values = _DRIVE if old.drive_levels else _SCREEN
            user_input = asdict(old) | {CONF_VALUES: values}
        schema, name = vol.Schema(_live_fields(protocol)), self._segment_name
        return problems.show(self, "live_settings", schema, user_input, segment=name)

    async def async_step_sound(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Set the source of sound, or none."""
        options, problems = self.config_entry.options, Problems()
        if user_input is not None:
            fields = _read_form(user_input, problems)
            if not problems.errors:
                settings = SoundSettings(**fields) if fields.pop(CONF_LISTEN) else None
                return self.async_create_entry(data=with_sound(options, settings))
        elif old := read_sound(options):
            user_input = asdict(old)
        schema = vol.Schema(
            {
                vol.Required(CONF_LISTEN, default=True): BooleanSelector(),
                vol.Optional(CONF_SENDER): TextSelector(),
                vol.Required(CONF_PORT, default=SOUND_PORT): _PORT_FIELD,
                vol.Required(CONF_MULTICAST, default=True): BooleanSelector(),
            }
        )
        return problems.show(self, "sound", schema, user_input)
