"""Effects of other brands' lights, for calls that reach those and ours together."""

from homeassistant.components.light import EFFECT_OFF

from .names import fold

_LIKE_OURS = {
    "colorloop": "Color cycle",
    "colourloop": "Color cycle",
    "colorcycling": "Color cycle",
    "effectcolorloop": "Color cycle",
    "prism": "Color cycle",
    "random": "Color cycle",
    "pulse": "Breathe",
    "breath": "Breathe",
    "breathing": "Breathe",
    "flicker": "Candle",
    "candlelight": "Candle",
    "sparkle": "Twinkle",
    "glisten": "Glitter",
    "underwater": "Ocean",
    "noeffect": EFFECT_OFF,
    "stop": EFFECT_OFF,
    "stopeffect": EFFECT_OFF,
    "effectstop": EFFECT_OFF,
    "finisheffect": EFFECT_OFF,
    "stophueeffect": EFFECT_OFF,
}


def like_effect(name: str) -> str | None:
    """Return our effect that is like another brand's, if there is one."""
    return _LIKE_OURS.get(fold(name))
