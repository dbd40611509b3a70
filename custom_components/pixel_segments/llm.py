"""The effect intent as a tool for LLM agents."""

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
from .voice import SLOT_EFFECT
from .voice.handler import SetEffectHandler
from .voice.targets import async_our_lights, effects_of


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Offer the tool, with the effects of the exposed lights, if there are any."""
    if api_id != LLM_API_ASSIST or not llm_context.assistant:
        return None
    if not (effects := effects_of(async_our_lights(hass, llm_context.assistant))):
        return None
    tool = IntentTool(
        f"{DOMAIN}__{SetEffectHandler.intent_type}",
        SetEffectHandler(),
        title="Set LED strip effect",
        integration=DOMAIN,
        annotations=ToolAnnotations(idempotent=True, open_world=False),
    )
    tool.parameters = tool.parameters.extend(
        {vol.Required(SLOT_EFFECT): vol.In(effects)}
    )
    return LLMTools(tools=[tool])
