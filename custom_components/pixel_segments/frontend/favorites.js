// The effects, looks and palettes that a user has starred, kept with their account.

import { DOMAIN } from "./config.js";

const KEY = `${DOMAIN}_favorites`;
const VERSION = 1;

export class Favorites {
  #hass;
  #stored = {};

  constructor(hass) {
    this.#hass = hass;
  }

  async load() {
    // Without them, the picker still works.
    const answer = await this.#hass
      .callWS({ type: "frontend/get_user_data", key: KEY })
      .catch(() => undefined);
    if (answer) this.#stored = answer.value ?? {};
  }

  /** `kind` is one of the picker's tabs. */
  of(kind) {
    const names = this.#stored[kind];
    return Array.isArray(names) ? names : [];
  }

  async toggle(kind, name) {
    // Another card or device may have changed them.
    await this.load();
    const others = this.of(kind).filter((each) => each !== name);
    const names = this.of(kind).includes(name) ? others : [...others, name];
    this.#stored = { version: VERSION, ...this.#stored, [kind]: names };
    await this.#hass.callWS({ type: "frontend/set_user_data", key: KEY, value: this.#stored });
  }
}
