"""Repairs: what is wrong with a controller, and what to do about it."""

from collections.abc import Iterable, Sequence

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import CONF_SUPPLY_MA, DOMAIN
from ..engine.output.model import OutputInfo
from ..engine.stage.strip import Strip
from ..link.errors import FirmwareError, LinkError, WrongDeviceError
from ..link.protocol import Description
from ..model.inputs import as_markdown
from ..model.ranges import format_ranges, output_labels
from ..storage.neighbors import outputs_in_reach, seen_from
from .features import missing_features
from .segments.segment import Segment


def _create(
    hass: HomeAssistant,
    entry: ConfigEntry,
    name: str,
    key: str,
    *,
    once: bool = False,
    advice: bool = False,
    **facts: object,
) -> str:
    """Raise an issue. One that is seen only `once` stays until it is confirmed."""
    issue_id = f"{entry.entry_id}_{name}"
    facts["controller"] = entry.title
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=once,
        is_persistent=once,
        severity=ir.IssueSeverity.WARNING if once or advice else ir.IssueSeverity.ERROR,
        translation_key=key,
        translation_placeholders={
            # Titles are shown as text, and descriptions as Markdown.
            "title": str(facts.get("segment", facts["controller"])),
            **{fact: as_markdown(value) for fact, value in facts.items()},
        },
    )
    return issue_id


@callback
def async_clear(
    hass: HomeAssistant, prefix: str, *, keeping: Sequence[str] = ()
) -> None:
    """Delete the issues whose ids start with `prefix`."""
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and issue_id.startswith(prefix) and issue_id not in keeping:
            ir.async_delete_issue(hass, DOMAIN, issue_id)


@callback
def async_check_config(
    hass: HomeAssistant,
    entry: ConfigEntry,
    strips: Sequence[Strip],
    segments: Iterable[Segment],
) -> None:
    """Report segments and limits that the firmware's outputs no longer fit."""
    reach = outputs_in_reach(hass, entry)
    raised = []
    for segment in segments:
        if segment.layer.placement.complete:
            continue
        layout = seen_from(segment.layer.layout, entry)
        controllers = {key.rpartition("/")[0] for key in layout.outputs}
        near = [
            each for each in reach if each.key.rpartition("/")[0] in {"", *controllers}
        ]
        removed = controllers - {each.key.rpartition("/")[0] for each in near}
        raised.append(
            _create(
                hass,
                entry,
                f"config_{segment.id}",
                "segment_lost_controller" if removed else "segment_incomplete",
                segment=segment.name,
                ranges=format_ranges(layout.ranges, "", reach),
                outputs=", ".join(
                    f"{each.name if each.aliases else each.key.upper()}: 1-{each.leds}"
                    for each in near
                ),
            )
        )
    idle = sum(strip.idle_ma for strip in strips)
    supply = entry.options.get(CONF_SUPPLY_MA)
    if (supply and supply < idle) or any(s.limit_ma < s.idle_ma for s in strips):
        raised.append(
            _create(hass, entry, "config_limit", "limit_below_idle", idle=round(idle))
        )
    async_clear(hass, f"{entry.entry_id}_config_", keeping=raised)


@callback
def async_check_link(
    hass: HomeAssistant, entry: ConfigEntry, error: LinkError | None
) -> None:
    """Report a failure to connect that waiting will not mend."""
    if isinstance(error, FirmwareError | WrongDeviceError):
        _create(hass, entry, "link", error.key, detail=error)
    elif error is None:
        async_clear(hass, f"{entry.entry_id}_link")


@callback
def async_check_firmware(
    hass: HomeAssistant, entry: ConfigEntry, description: Description
) -> None:
    """Say what a reflash would bring.

    Core remembers that an issue is ignored until it is deleted, so unloading keeps it.
    """
    raised = []
    if missing := missing_features(description):
        key = f"reflash_for_{'_and_'.join(missing)}"
        raised.append(
            _create(hass, entry, key, key, advice=True, version=description.version)
        )
    async_clear(hass, f"{entry.entry_id}_reflash_", keeping=raised)


@callback
def async_report_new_chips(
    hass: HomeAssistant,
    entry: ConfigEntry,
    before: Sequence[OutputInfo],
    after: Sequence[OutputInfo],
) -> None:
    """Report outputs that were reflashed for another chip."""
    old = {output.key: output for output in before}
    for output in after:
        was = old.get(output.key, output)
        if was.chip != output.chip or set(was.format.order) != set(output.format.order):
            _create(
                hass,
                entry,
                f"chip_{output.key}",
                "chip_changed",
                once=True,
                output=output_labels(after)[output.key],
                old=was.chip,
                new=output.chip,
            )
