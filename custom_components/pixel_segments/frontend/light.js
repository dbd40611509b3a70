// Reading a segment's entities.

import { effectName, t } from "./strings.js";

export const NO_EFFECT = "off";

export const stateOf = (hass, segment, key = "light") => hass.states[segment.entities[key]];

export const nameOf = (hass, segment) =>
  stateOf(hass, segment)?.attributes.friendly_name ?? segment.name;

export const isOn = (light) => light?.state === "on";

export const isUsable = (light) => isOn(light) || light?.state === "off";

export const percentOf = (light) =>
  isOn(light) ? Math.max(1, Math.round(light.attributes.brightness / 2.55)) : 0;

const SAME_AS_WHOLE = "Same as whole";
const OWN_PICTURE = /^(Pixels|Gauge|Text|Clock|Image|Zones) [0-9a-f]{8}$/;
const MIXED = /^Mixed [0-9a-f]{8}(?:(?:, rest \w+)?: (.+))?$/;

export const isMixed = (light) => MIXED.test(light?.attributes.effect ?? "");

/** Return a light's own effect, without what only scenes need in its name. */
export function effectOf(light) {
  const name = light?.attributes.effect ?? NO_EFFECT;
  const own = isMixed(light) ? MIXED.exec(name)[1] : name;
  return own?.replace(/^solid$/, NO_EFFECT).replace(OWN_PICTURE, "$1");
}

/** Return the segment whose picture this one shows: itself, or a whole around it. */
export function painterOf(hass, segment) {
  const follows = (each) => effectOf(stateOf(hass, each)) === SAME_AS_WHOLE;
  return [segment, ...segment.wholes].find((each) => !follows(each)) ?? segment;
}

export function summarize(hass, segment) {
  const light = stateOf(hass, segment);
  if (!isOn(light)) return t(isUsable(light) ? "off" : "unavailable");
  const own = effectOf(stateOf(hass, painterOf(hass, segment))) ?? NO_EFFECT;
  const percent = percentOf(light);
  if (!isMixed(light) && own === NO_EFFECT) return t("on", { percent });
  return t("on_with_effect", { effect: isMixed(light) ? t("mixed") : effectName(own), percent });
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
