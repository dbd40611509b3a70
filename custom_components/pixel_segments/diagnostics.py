"""Diagnostics for a controller."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from .const import CONF_KEY
from .runtime.controller import PixelSegmentsConfigEntry
from .storage.neighbors import seen_from
from .storage.records import stored_state


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: PixelSegmentsConfigEntry
) -> dict[str, Any]:
    """Return the configuration and the state, without the key or any address."""
    controller = entry.runtime_data
    error, channel = controller.connector.error, controller.channel
    return {
        "data": async_redact_data(entry.data, {CONF_KEY, CONF_HOST}),
        "options": async_redact_data(entry.options, {"sender"}),
        "available": controller.available,
        # Only the cause: an error's text may quote the address.
        "error": error and error.key,
        "readings": asdict(controller.meter.readings),
        "frames_sent": controller.display.streamer.timeline.frames_shown,
        "link": channel
        and {
            "queue_bytes": channel.description.queue_bytes,
            "window_bytes": channel.window.size,
            "quickest_trip": channel.window.quickest_trip,
        },
        "clock_idle": controller.shared.clock.idle,
        "slowdown": controller.shared.clock.governor.slowdown,
        "segments": [
            {
                "name": segment.name,
                "layout": asdict(seen_from(segment.layer.layout, entry)),
                "complete": segment.layer.placement.complete,
                "live": segment.spec.live
                and async_redact_data(asdict(segment.spec.live), {"sender"}),
                "is_live": segment.stream.sender is not None,
                "state": stored_state(segment.state),
            }
            for segment in controller.segments.values()
        ],
    }
