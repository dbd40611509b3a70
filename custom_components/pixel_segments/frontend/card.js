// The card: it follows the server while it can be seen, and holds the one open panel.

import { checkConfig, configForm } from "./config.js";
import { clamp, el, icon } from "./dom.js";
import { Feed, NOT_LOADED } from "./feed.js";
import { decode } from "./leds.js";
import { OutputView } from "./output.js";
import { PANEL_STYLES } from "./panel-styles.js";
import { language, t } from "./strings.js";
import { STYLES } from "./styles.js";

const MAX_POINTS = 1000;
// Widths are rounded to this many LEDs, so that resizing seldom resubscribes.
const POINTS_STEP = 50;

export class PixelSegmentsCard extends HTMLElement {
  /** An administrator is adding and resizing segments. */
  editing = false;
  /** The open Controls or RangeEditor. */
  panel;
  /** The most LEDs of one strip that the card's width can show. */
  points = POINTS_STEP;

  #hass;
  #config = {};
  #feed;
  #request;
  #structure;
  #views = [];
  #entities = [];
  #online = new Set();
  #width = 0;
  #inView = false;
  #title = el("h1");
  #message = el("p.message", {}, t("loading"));
  #hint = el("p.hint");
  #body = el("div.body");
  #edit = el("button.plain", { onclick: () => this.#setEditing(!this.editing) });
  #footer = el("div.footer", { hidden: "" }, this.#hint, this.#edit);
  #sight = new IntersectionObserver((seen) => {
    this.#inView = seen.at(-1).isIntersecting;
    this.#follow();
  });
  #size = new ResizeObserver(([{ contentRect }]) => {
    // Laying out changes the height, which an observer may not do in its own turn.
    requestAnimationFrame(() => this.#resize(contentRect.width));
  });

  static getConfigForm = configForm;
  static getStubConfig = () => ({});

  constructor() {
    super();
    const onkeydown = (event) => {
      if (event.key !== "Escape" || !this.panel) return;
      event.stopPropagation();
      this.openPanel(undefined);
    };
    this.attachShadow({ mode: "open" }).append(
      el("style", {}, STYLES, PANEL_STYLES),
      el("ha-card", { onkeydown }, this.#title, this.#message, this.#body, this.#footer),
    );
  }

  setConfig(config) {
    checkConfig(config);
    this.#config = config;
    this.#title.textContent = config.title ?? "";
    this.#follow();
  }

  get hass() {
    return this.#hass;
  }

  set hass(hass) {
    const before = this.#hass;
    this.#hass = hass;
    const changed = (id) => before.states[id] !== hass.states[id];
    if (!before) this.#follow();
    else if (before.user !== hass.user || this.#entities.some(changed)) this.#update();
  }

  getCardSize() {
    return this.offsetHeight ? Math.ceil(this.offsetHeight / 50) : 3;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9, rows: "auto" };
  }

  connectedCallback() {
    this.#sight.observe(this);
    this.#size.observe(this.#body);
    document.addEventListener("visibilitychange", this.#follow);
    language.addEventListener("change", this.#translate);
    this.#hint.textContent = t("edit_hint");
  }

  disconnectedCallback() {
    language.removeEventListener("change", this.#translate);
    this.#sight.disconnect();
    this.#size.disconnect();
    document.removeEventListener("visibilitychange", this.#follow);
    this.#inView = false;
    this.#follow();
  }

  /** Every segment on the card, once. */
  get segments() {
    const all = this.#views.flatMap(({ controller }) => controller.segments);
    return [...new Map(all.map((segment) => [segment.id, segment])).values()];
  }

  /** Show a panel under an output in place of the open one, or only close that. */
  openPanel(panel, view, opener) {
    const old = this.panel;
    this.panel = panel;
    if (old) {
      if (!panel && this.shadowRoot.activeElement) old.opener.focus({ preventScroll: true });
      old.close();
      old.root.remove();
    }
    if (panel) {
      panel.opener = opener;
      view.root.append(panel.root);
      panel.start();
    }
    this.#update();
  }

  #translate = () => {
    this.#hint.textContent = t("edit_hint");
    // All else is built anew from the next subscription's layout.
    this.#structure = this.#request = undefined;
    this.#follow();
  };

  #follow = () => {
    const { controller, entities } = this.#config;
    const visible = this.#hass && this.#width && this.#inView && !document.hidden;
    const request = visible && {
      points: this.points,
      entities: entities ?? [],
      ...(controller && { controller }),
    };
    if (JSON.stringify(request) === this.#request) return;
    this.#request = JSON.stringify(request);
    this.#feed?.close();
    this.#feed = undefined;
    if (!request) {
      if (this.panel) this.openPanel(undefined);
      return;
    }
    this.#feed = new Feed(this.#hass.connection, request, {
      received: (event) => this.#receive(event),
      refused: (error) => {
        const waiting = error?.code === NOT_LOADED;
        this.#message.textContent = waiting ? t("no_integration") : (error?.message ?? t("failed"));
      },
      disconnected: () => {
        this.#online.clear();
        this.#update();
      },
    });
  };

  #receive({ controllers, frames = {} }) {
    if (controllers) {
      const structure = JSON.stringify(controllers.map((each) => ({ ...each, available: 0 })));
      if (structure !== this.#structure) this.#build(controllers);
      this.#structure = structure;
      this.#online = new Set(controllers.filter((each) => each.available).map(({ id }) => id));
      this.#message.textContent = controllers.length ? "" : t("empty");
      this.#update();
    }
    for (const view of this.#views.flatMap((each) => [each, ...each.matrices])) {
      if (view.id in frames) view.show(decode(frames[view.id]));
    }
  }

  #build(controllers) {
    if (this.panel) this.openPanel(undefined);
    const focused = this.shadowRoot.activeElement?.dataset.focus;
    this.#views = [];
    this.#body.replaceChildren();
    for (const controller of controllers) {
      if (controllers.length > 1) this.#body.append(el("h2", {}, controller.name));
      for (const output of controller.outputs) {
        const view = new OutputView(this, controller, output);
        view.resize(this.#width);
        this.#views.push(view);
        this.#body.append(view.root);
      }
    }
    this.#entities = controllers
      .flatMap(({ segments }) => segments)
      .flatMap((segment) => [segment, ...segment.wholes])
      .flatMap(({ entities }) => Object.values(entities));
    if (focused) this.#body.querySelector(`[data-focus="${CSS.escape(focused)}"]`)?.focus();
  }

  #resize(width) {
    if (!width || width === this.#width) return;
    this.#width = width;
    const steps = Math.ceil(width / 2 / POINTS_STEP);
    this.points = clamp(steps * POINTS_STEP, POINTS_STEP, MAX_POINTS);
    for (const view of this.#views) view.resize(width);
    this.#follow();
  }

  #setEditing(editing) {
    this.editing = editing;
    this.openPanel(undefined);
    this.#edit.focus({ preventScroll: true });
  }

  #update() {
    const { editing } = this;
    this.#footer.hidden = !this.#hass.user?.is_admin || !this.#views.length;
    this.#hint.hidden = !editing;
    if (this.#edit.lastChild?.textContent !== t(editing ? "done" : "edit")) {
      this.#edit.replaceChildren(icon(editing ? "check" : "pencil"), t(editing ? "done" : "edit"));
    }
    this.#body.classList.toggle("editing", editing);
    for (const view of this.#views) view.update(this.#online.has(view.controller.id));
    this.panel?.update?.();
  }
}
