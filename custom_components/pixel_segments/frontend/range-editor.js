// Choosing a segment's LEDs by pointer or keyboard, while the real strip shows them.

import { DOMAIN } from "./config.js";
import { clamp, cover, el } from "./dom.js";
import { countLeds, explain, t } from "./strings.js";

const ENDS = ["first", "last"];
const MAX_NAME_LENGTH = 64;
const KEY_STEPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

export class RangeEditor {
  #card;
  #label;
  #range;
  #name;
  #fields = {};
  #handles = {};
  #selection;
  #roles;
  #belongs;
  #overlay;
  #count = el("span.facts");
  #error = el("p.error", { role: "alert" });
  #save = el("button.filled", { type: "submit" }, t("save"));
  #closing = new AbortController();
  #lighting = false;

  /** Resize the range of `label`, or without one, add a segment. */
  constructor(card, view, label) {
    this.#card = card;
    this.#label = label;
    this.view = view;
    const { leds } = view.output;
    const { first, last } = label?.range ?? { first: 1, last: Math.ceil(leds / 4) };

    for (const end of ENDS) {
      this.#fields[end] = el("input", {
        type: "number",
        min: 1,
        max: leds,
        required: "",
        oninput: () => this.#typed(),
      });
      this.#handles[end] = el(`div.handle.${end}`, {
        role: "slider",
        tabindex: 0,
        "aria-label": t(end),
        "aria-valuemin": 1,
        "aria-valuemax": leds,
        onkeydown: (event) => this.#step(end, event),
      });
    }
    this.#selection = el("div.selection", {}, ...Object.values(this.#handles));
    view.strip.append(this.#selection);

    this.#name = el("input", { type: "text", maxlength: MAX_NAME_LENGTH });
    this.#name.value = label?.segment.name ?? "";
    const field = (key, input) => el(`label.field.${key}`, {}, t(key), input);
    this.#overlay = label?.segment.overlay ?? false;
    const role = (key, overlay) => {
      const onchange = () => (this.#overlay = overlay);
      const input = el("input", { type: "radio", name: "role", onchange });
      input.checked = overlay === this.#overlay;
      const words = el("span", {}, t(key), el("span.help", {}, t(`${key}_help`)));
      return el("label.role", {}, input, words);
    };
    this.#roles = el(
      "div.roles",
      { role: "radiogroup", "aria-label": t("role") },
      role("role_part", false),
      role("role_overlay", true),
    );
    const choice = (value, text) => el("option", { value }, text);
    this.#belongs = el(
      "select",
      { onchange: () => this.#showFields() },
      choice("", t("belongs_new")),
      ...card.segments.map(({ id, name }) => choice(id, t("belongs_to", { name }))),
    );
    const title = t(label ? "edit_segment" : "new_segment");
    const cancel = () => card.openPanel(undefined);
    this.root = el(
      "form.panel",
      { "aria-label": title, onsubmit: (event) => this.#submit(event) },
      el("div.heading", {}, el("span.name", {}, title), this.#count),
      el(
        "div.fields",
        {},
        field("name", this.#name),
        ...ENDS.map((end) => field(end, this.#fields[end])),
        !label && field("belongs", this.#belongs),
      ),
      this.#roles,
      this.#error,
      el(
        "div.actions",
        {},
        el("button.plain", { type: "button", onclick: cancel }, t("cancel")),
        this.#save,
      ),
    );
    this.#choose({ first, last });
  }

  focus() {
    this.#handles.first.focus();
  }

  /** Light the range: one request at a time, and always the newest range last. */
  async start() {
    if (this.#lighting || !this.root.isConnected) return;
    this.#lighting = true;
    // After the event, which may be a press that is about to choose another range.
    await Promise.resolve();
    for (let lit; lit !== this.#range && !this.#closing.signal.aborted; ) {
      lit = this.#range;
      await this.#send("highlight", lit).catch((error) => this.#refuse(error));
    }
    this.#lighting = false;
  }

  close() {
    this.#closing.abort();
    this.#selection.remove();
    // If this fails the socket has closed, which ends the highlight too.
    this.#card.hass.callWS({ type: `${DOMAIN}/end_highlight` }).catch(() => {});
  }

  /** Follow a pointer that was pressed on a handle, or on the strip for a new range. */
  drag(press) {
    const { view } = this;
    const held = ENDS.find((end) => this.#handles[end] === press.target);
    const start = view.ledAt(press);
    const anchor = held ? this.#range[held === "first" ? "last" : "first"] : start;
    // A handle is wider than an LED, and must not jump when it is picked up.
    const offset = held ? this.#range[held] - start : 0;
    const follow = (event) => {
      const led = clamp(view.ledAt(event) + offset, 1, view.output.leds);
      this.#choose({ first: Math.min(anchor, led), last: Math.max(anchor, led) });
    };
    const released = new AbortController();
    const signal = AbortSignal.any([released.signal, this.#closing.signal]);
    view.strip.setPointerCapture(press.pointerId);
    view.strip.addEventListener("pointermove", follow, { signal });
    const release = () => {
      released.abort();
      // On a touch screen, the keyboard would cover the strip.
      if (!held && press.pointerType === "mouse") this.#name.focus({ preventScroll: true });
    };
    for (const ending of ["pointerup", "pointercancel"]) {
      view.strip.addEventListener(ending, release, { signal });
    }
    follow(press);
  }

  #step(end, event) {
    if (event.key !== "Enter" && !(event.key in KEY_STEPS)) return;
    event.preventDefault();
    // The strip's labels lie between the handles and the form.
    if (event.key === "Enter") return this.#name.focus();
    const { first, last } = this.#range;
    const limits = end === "first" ? [1, last] : [first, this.view.output.leds];
    const led = clamp(this.#range[end] + KEY_STEPS[event.key], ...limits);
    this.#choose({ first, last, [end]: led });
  }

  #typed() {
    const [first, last] = ENDS.map((end) => this.#fields[end].valueAsNumber);
    const valid = ENDS.every((end) => this.#fields[end].validity.valid);
    if (valid && first <= last) this.#choose({ first, last });
  }

  #choose(range) {
    if (ENDS.every((end) => range[end] === this.#range?.[end])) return;
    this.#range = range;
    for (const end of ENDS) {
      const field = this.#fields[end];
      if (field.valueAsNumber !== range[end]) field.value = range[end];
      this.#handles[end].ariaValueNow = range[end];
    }
    this.#count.textContent = countLeds(range.last - range.first + 1);
    this.#error.textContent = "";
    this.#showFields();
    cover(this.#selection, range, this.view.output.leds);
    this.start();
  }

  /** More LEDs for a segment, perhaps of another controller, need no name or role. */
  #showFields() {
    const joins = Boolean(this.#belongs.value);
    this.#name.parentElement.hidden = joins;
    this.#roles.hidden = joins || !this.#liesInAnother(this.#range);
  }

  #liesInAnother({ first, last }) {
    const { controller, output } = this.view;
    const holds = (range) =>
      range.output === output.key && range.first <= first && last <= range.last;
    return controller.segments.some(
      (segment) => segment !== this.#label?.segment && segment.ranges.some(holds),
    );
  }

  async #submit(event) {
    event.preventDefault();
    const label = this.#label;
    const joined = this.#card.segments.find(({ id }) => id === this.#belongs.value);
    this.#save.disabled = true;
    try {
      await this.#send("save_range", {
        name: joined?.name ?? this.#name.value,
        overlay: joined?.overlay ?? this.#overlay,
        ...(joined && { segment: joined.id, append: true }),
        first: this.#fields.first.valueAsNumber,
        last: this.#fields.last.valueAsNumber,
        ...(label && { segment: label.segment.id, index: label.range.index }),
      });
      if (this.#card.panel === this) this.#card.openPanel(undefined);
    } catch (error) {
      this.#save.disabled = false;
      this.#name.focus();
      await this.#refuse(error);
    }
  }

  async #refuse(error) {
    this.#error.textContent = await explain(this.#card.hass, error);
  }

  #send(command, fields) {
    const { controller, output } = this.view;
    const place = { controller: controller.id, output: output.key };
    return this.#card.hass.callWS({ type: `${DOMAIN}/${command}`, ...place, ...fields });
  }
}
