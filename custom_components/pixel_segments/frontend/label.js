// A segment's switch, name and state.

import { el, icon } from "./dom.js";
import { act, isOn, isUsable, nameOf, stateOf, summarize } from "./light.js";
import { t } from "./strings.js";

export class Label {
  #card;
  #name = el("span.name");
  #state = el("span.state");
  #toggle;

  constructor(card, segment, range, onSelect) {
    this.#card = card;
    this.segment = segment;
    this.range = range;
    this.#toggle = el(
      "button.toggle",
      { role: "switch", onclick: () => act(card.hass, segment, "light", "light.toggle") },
      icon("power"),
    );
    this.button = el(
      "button.select",
      { "data-focus": `${segment.id}/${range.index}`, onclick: () => onSelect(this) },
      this.#name,
      this.#state,
    );
    this.root = el("div.label", {}, this.#toggle, this.button);
  }

  update({ online, selected }) {
    const { hass, editing } = this.#card;
    const { segment, range } = this;
    const light = online ? stateOf(hass, segment) : undefined;
    const name = nameOf(hass, segment);
    const count = segment.ranges.length;
    const number = segment.ranges.indexOf(range) + 1;
    const summary = online ? summarize(hass, segment) : t("unavailable");
    const state = editing ? `${range.first}–${range.last}` : summary;
    const description = t("range", { name, ...range });

    this.#name.textContent = name;
    this.#state.textContent = count > 1 ? t("part", { state, number, count }) : state;
    this.root.classList.toggle("on", isOn(light));
    this.root.classList.toggle("selected", selected);
    this.#toggle.ariaLabel = t("toggle", { name });
    this.#toggle.ariaChecked = isOn(light);
    this.#toggle.disabled = !isUsable(light) || !segment.control;
    this.button.title = description;
    this.button.ariaLabel = editing ? description : `${description}, ${state}`;
    this.button.ariaExpanded = selected;
    this.button.disabled = !editing && !isUsable(light);
  }
}
