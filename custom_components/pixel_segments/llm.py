"""The effect intents as tools for LLM agents."""

from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.llm import (
    LLM_API_ASSIST,
    IntentTool,
    LLMContext,
    ToolAnnotations,
)
import voluptuous as vol

from .const import DOMAIN
from .runtime.singletons import SHARED
from .voice.handler import SetEffectHandler
from .voice.request import SegmentIntentHandler
from .voice.settings import ChangeSpeedHandler, SetPaletteHandler
from .voice.targets import async_our_lights, effects_of


def _tool(
    handler: SegmentIntentHandler, title: str, names: list[str] | None
) -> IntentTool:
    """Return a tool that sets one of some `names`, or else takes a step."""
    tool = IntentTool(
        f"{DOMAIN}__{handler.intent_type}",
        handler,
        title=title,
        integration=DOMAIN,
        annotations=ToolAnnotations(idempotent=names is not None, open_world=False),
    )
    if names:
        choice = {vol.Required(handler.slot): vol.In(names)}
        tool.parameters = tool.parameters.extend(choice)
    return tool


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Offer the tools, with the effects of the exposed lights, if there are any."""
    if api_id != LLM_API_ASSIST or not llm_context.assistant:
        return None
    if not (effects := effects_of(async_our_lights(hass, llm_context.assistant))):
        return None
    palettes = hass.data[SHARED].library.palette_names
    return LLMTools(
        tools=[
            _tool(SetEffectHandler(), "Set LED strip effect", effects),
            _tool(SetPaletteHandler(), "Set LED strip palette", palettes),
            _tool(ChangeSpeedHandler(), "Change LED strip effect speed", None),
        ]
    )
