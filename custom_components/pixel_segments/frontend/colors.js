// A segment's main color, and the second and third where its palette uses them.

import { el } from "./dom.js";
import { act, fromHex, stateOf, toHex } from "./light.js";
import { t } from "./strings.js";

const SWATCHES = [
  ["warm_white", "#ffcf99", 2700],
  ["cool_white", "#f4f6ff", 6000],
  ["red", "#ff0000"],
  ["orange", "#ff8000"],
  ["green", "#00ff00"],
  ["cyan", "#00ffff"],
  ["blue", "#0040ff"],
  ["pink", "#ff00a0"],
];
const EXTRAS = ["second_color", "third_color"];

/** Return the light's own colors as hex codes. Those that are unknown are white. */
export const ownColors = (hass, segment) => [
  toHex(stateOf(hass, segment)?.attributes.rgb_color ?? [255, 255, 255]),
  ...EXTRAS.map((key) => {
    const value = stateOf(hass, segment, key)?.state ?? "";
    return /^#[0-9a-f]{6}$/.test(value) ? value : "#ffffff";
  }),
];

export class Colors {
  #card;
  #segment;
  #inputs;
  #extras;
  #hues;
  #known = [];

  constructor(card, segment) {
    this.#card = card;
    this.#segment = segment;
    const turnOn = (data) => act(card.hass, segment, "light", "light.turn_on", data);
    const picker = (key, onPick) =>
      el("input", {
        type: "color",
        "aria-label": t(key),
        title: t(key),
        onchange: ({ target }) => onPick(target.value),
      });
    const swatches = SWATCHES.map(([key, hex, kelvin]) => {
      const color = kelvin ? { color_temp_kelvin: kelvin } : { rgb_color: fromHex(hex) };
      const names = { "aria-label": t(key), title: t(key) };
      const swatch = el("button.swatch", { ...names, onclick: () => turnOn(color) });
      swatch.style.background = hex;
      return swatch;
    });
    this.#inputs = [
      picker("custom_color", (hex) => turnOn({ rgb_color: fromHex(hex) })),
      ...EXTRAS.map((key) =>
        picker(key, (value) => act(card.hass, segment, key, "text.set_value", { value })),
      ),
    ];
    const [main, ...others] = this.#inputs;
    main.classList.add("any");
    this.#hues = [...swatches.filter((_, at) => !SWATCHES[at][2]), main];
    this.#extras = others.map((input, at) => el("label.extra", {}, input, t(EXTRAS[at])));
    this.root = el(
      "div.colors",
      { role: "group", "aria-label": t("color") },
      el("div.swatches", {}, ...swatches, main),
      ...this.#extras,
    );
  }

  /** `used` is how many of the light's own colors its palette takes. */
  update(used) {
    const colors = ownColors(this.#card.hass, this.#segment);
    colors.forEach((color, at) => {
      if (color !== this.#known[at]) this.#inputs[at].value = color;
    });
    this.#known = colors;
    const modes = stateOf(this.#card.hass, this.#segment)?.attributes.supported_color_modes;
    this.root.hidden = String(modes) === "brightness";
    for (const hue of this.#hues) hue.hidden = String(modes) === "color_temp";
    this.#extras.forEach((extra, at) => {
      extra.hidden = used < at + 2 || !this.#segment.entities[EXTRAS[at]];
    });
  }
}
