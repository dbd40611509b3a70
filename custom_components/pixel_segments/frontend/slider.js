// A labeled slider from 0 to 100.

import { el } from "./dom.js";
import { t } from "./strings.js";

export class Slider {
  #input;
  #hint = el("span.state");
  #reading = el("span.reading");
  #format;
  #known;

  /** `onChange` resolves to whether the value was taken. */
  constructor(key, onChange, format = String) {
    this.#format = format;
    this.#input = el("input", {
      type: "range",
      min: 0,
      max: 100,
      "aria-label": t(key),
      oninput: () => this.#show(this.#input.valueAsNumber),
      onchange: async () => {
        if (!(await onChange(this.#input.valueAsNumber))) this.#show(this.#known);
      },
    });
    const caption = el("span.caption", {}, t(key), this.#hint, this.#reading);
    this.root = el("div.slider", {}, caption, this.#input);
  }

  /** With no value, the slider is hidden. */
  update(value, hint = "") {
    this.root.hidden = !Number.isFinite(value);
    this.#hint.textContent = hint;
    // Other states change all the time, and must not pull it from under a finger.
    if (value !== this.#known && !this.root.hidden) this.#show((this.#known = value));
  }

  #show(value) {
    this.#input.value = value;
    this.#input.style.setProperty("--filled", value / 100);
    this.#reading.textContent = this.#format(Math.round(value));
  }
}
