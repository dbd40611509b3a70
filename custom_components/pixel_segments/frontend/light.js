// Reading a segment's entities.

import { t } from "./strings.js";

export const NO_EFFECT = "off";

export const stateOf = (hass, segment, key = "light") => hass.states[segment.entities[key]];

export const nameOf = (hass, segment) =>
  stateOf(hass, segment)?.attributes.friendly_name ?? segment.name;

export const isOn = (light) => light?.state === "on";

export const isUsable = (light) => isOn(light) || light?.state === "off";

export const percentOf = (light) =>
  isOn(light) ? Math.max(1, Math.round(light.attributes.brightness / 2.55)) : 0;

/** Return a light's effect, without the checksum that tells pictures apart for scenes. */
export const effectOf = (light) =>
  (light?.attributes.effect ?? NO_EFFECT).replace(/^(Pixels|Gauge) [0-9a-f]{8}$/, "$1");

export function summarize(light) {
  if (!isOn(light)) return t(isUsable(light) ? "off" : "unavailable");
  const effect = effectOf(light);
  const percent = percentOf(light);
  return t(effect === NO_EFFECT ? "on" : "on_with_effect", { effect, percent });
}

export const toHex = (rgb) =>
  `#${rgb.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;

export const fromHex = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Call an action on one of a segment's entities, and tell whether it worked. */
export function act(hass, segment, key, action, data = {}) {
  const [domain, service] = action.split(".");
  // Home Assistant shows the failure itself.
  return hass.callService(domain, service, data, { entity_id: segment.entities[key] }).then(
    () => true,
    () => false,
  );
}
