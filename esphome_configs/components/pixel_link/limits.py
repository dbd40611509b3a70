"""Limits on a controller's outputs taken together. Nothing here imports ESPHome."""

from collections.abc import Sequence
from dataclasses import dataclass
import math

from .boards import KIB
from .chips import ConfigError
from .plan import OutputPlan

MOST_OUTPUTS = 16
MOST_LEDS_PER_OUTPUT = 10_000
MOST_LEDS = 50_000
MOST_NAME_CHARACTERS = 64
MOST_STORED_BYTES = 16 * KIB
TCP_SEGMENT = 1440
DEFAULT_TCP_WINDOW = 4 * TCP_SEGMENT
WANTED_TCP_WINDOW = 16 * KIB
LONGEST_LEAD_MS = 500
# One block, which a fragmented heap must still be able to give.
MOST_QUEUE_BYTES = 64 * KIB
MOST_QUEUE_BYTES_IN_PSRAM = 512 * KIB
_QUEUE_ENTRY_BYTES = 8
_USUAL_FPS = 60


def check_outputs(plans: Sequence[OutputPlan], *, keeps_picture: bool) -> None:
    """Refuse outputs that no board could drive."""
    if not 1 <= len(plans) <= MOST_OUTPUTS:
        raise ConfigError(f"List from 1 to {MOST_OUTPUTS} outputs.", "outputs")
    keys = [plan.key for plan in plans]
    for index, key in enumerate(keys):
        if key in keys[:index]:
            raise ConfigError(
                f"Two outputs have the key '{key}'. Give each its own 'key'.",
                "outputs",
                index,
            )
    if (leds := sum(plan.leds for plan in plans)) > MOST_LEDS:
        raise ConfigError(
            f"A controller drives at most {MOST_LEDS} LEDs, and {leds} are listed. "
            "Move some strips to another controller.",
            "outputs",
        )
    size = sum(plan.frame_bytes for plan in plans)
    if keeps_picture and size > MOST_STORED_BYTES:
        raise ConfigError(
            f"A power-on picture holds at most {MOST_STORED_BYTES} bytes, and these "
            f"outputs take {size}. Set 'power_on: black', or use fewer LEDs.",
            "power_on",
        )


def internal_ram_bytes(plan: OutputPlan, *, has_psram: bool) -> int:
    """Return the internal RAM that an output's buffers take."""
    ours = 0 if has_psram else 2 * plan.frame_bytes
    if plan.is_clocked:
        return ours
    # The RMT driver keeps two copies, and a byte for each pixel that effects would use.
    return ours + plan.driver_pixels * (2 * plan.driver_pixel_bytes + 1)


@dataclass(frozen=True, kw_only=True)
class Extras:
    """What the RAM that the outputs leave is spent on. None of it is essential."""

    keeps_lit_picture: bool
    tcp_window: int
    queue_bytes: int


def _queue_needs(plans: Sequence[OutputPlan]) -> tuple[int, float]:
    """Return the bytes of one frame of all outputs, and of a second of frames."""
    sizes = [plan.frame_bytes + _QUEUE_ENTRY_BYTES for plan in plans]
    rates = (min(_USUAL_FPS, 1e6 / plan.frame_us) for plan in plans)
    return sum(sizes), sum(s * rate for s, rate in zip(sizes, rates, strict=True))


def lead_seconds(plans: Sequence[OutputPlan], queue_bytes: int) -> float:
    """Return how far ahead a queue holds frames, with effects on all outputs."""
    frame, second = _queue_needs(plans)
    return max(0, queue_bytes - frame) / second


def _queue_bytes(plans: Sequence[OutputPlan], room: int, lead_ms: int) -> int:
    frame, second = _queue_needs(plans)
    size = min(room, frame + math.ceil(second * lead_ms / 1000))
    return size if lead_ms and size >= min(p.frame_bytes for p in plans) * 3 else 0


def share_ram(
    plans: Sequence[OutputPlan],
    budget: int,
    *,
    has_psram: bool,
    wants_lit_picture: bool,
    lead_ms: int = LONGEST_LEAD_MS,
) -> Extras:
    """Refuse outputs that would leave the network too little, and spend the rest."""
    needed = sum(internal_ram_bytes(plan, has_psram=has_psram) for plan in plans)
    if needed > budget:
        fitting = sum(plan.leds for plan in plans) * budget // needed
        psram = "" if has_psram else ", or add 'psram:' if the board has it"
        raise ConfigError(
            f"These outputs need {needed} bytes of RAM, and this board can spare "
            f"{budget}. Use at most about {fitting} of these LEDs{psram}."
        )
    spare = budget - needed
    picture = 0 if has_psram else sum(plan.frame_bytes for plan in plans)
    if keeps_lit_picture := wants_lit_picture and picture <= spare:
        spare -= picture
    # The budget already leaves room for the default window.
    window = DEFAULT_TCP_WINDOW + spare // TCP_SEGMENT * TCP_SEGMENT
    window = min(window, WANTED_TCP_WINDOW)
    spare -= window - DEFAULT_TCP_WINDOW
    # The budget is an estimate, so the queue leaves a third of what is spare.
    room = min(spare * 2 // 3, MOST_QUEUE_BYTES)
    return Extras(
        keeps_lit_picture=keeps_lit_picture,
        tcp_window=window,
        queue_bytes=_queue_bytes(
            plans, MOST_QUEUE_BYTES_IN_PSRAM if has_psram else room, lead_ms
        ),
    )
