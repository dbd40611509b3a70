// The panel of one segment's settings.

import { Colors } from "./colors.js";
import { DOMAIN } from "./config.js";
import { el, iconButton } from "./dom.js";
import { act, effectOf, isMixed, isOn, nameOf, painterOf, percentOf, stateOf } from "./light.js";
import { Picker } from "./picker.js";
import { Slider } from "./slider.js";
import { explain, t, translated } from "./strings.js";

const ZONES = "Zones";

export class Controls {
  #card;
  #segment;
  #title = el("span.name");
  #relation = el("p.relation");
  #brightness;
  #speed;
  #intensity;
  #colors;
  #picker;
  #settings;
  #catalog;
  #listed;
  #closed = false;

  constructor(card, segment) {
    this.#card = card;
    this.#segment = segment;
    const setting = (key) =>
      new Slider(key, (value) =>
        act(card.hass, painterOf(card.hass, segment), key, "number.set_value", { value }),
      );
    this.#speed = setting("speed");
    this.#intensity = setting("intensity");
    this.#brightness = new Slider(
      "brightness",
      (value) => act(card.hass, segment, "light", "light.turn_on", { brightness_pct: value }),
      (value) => t("percent", { value }),
    );
    this.#colors = new Colors(card, segment);
    this.#picker = new Picker(card, segment);
    this.#settings = el(
      "fieldset",
      {},
      this.#brightness.root,
      this.#colors.root,
      this.#picker.root,
      el("div.pair", {}, this.#speed.root, this.#intensity.root),
    );
    this.#settings.disabled = !segment.control;

    const detail = { entityId: segment.entities.light };
    const showMore = () =>
      card.dispatchEvent(
        new CustomEvent("hass-more-info", { detail, bubbles: true, composed: true }),
      );
    const heading = el(
      "div.heading",
      {},
      this.#title,
      iconButton("information-outline", t("more"), showMore),
      iconButton("close", t("close"), () => card.openPanel(undefined)),
    );
    this.root = el("div.panel", { role: "group", tabindex: -1 }, heading, this.#settings);
    heading.after(this.#relation);
  }

  start() {
    this.root.focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "nearest" });
  }

  close() {
    this.#closed = true;
    this.#picker.close();
  }

  update() {
    const { hass } = this.#card;
    const segment = this.#segment;
    // A part that shows its share of a whole's effect has that whole's settings.
    const painter = painterOf(hass, segment);
    const read = (key) => stateOf(hass, painter, key);
    const light = stateOf(hass, segment);
    this.#relation.textContent = this.#describeRelation(painter);
    this.#title.textContent = this.root.ariaLabel = nameOf(hass, segment);
    this.#brightness.update(percentOf(light));

    const listed = String([light?.attributes.effect_list, read("palette")?.attributes.options]);
    if (listed !== this.#listed) {
      this.#listed = listed;
      this.#loadCatalog();
    }
    const { effects = [], looks = [], palettes = [] } = this.#catalog ?? {};
    const named = (list, name) => list.find((each) => each.name === name);
    const showing = isOn(light) && !isMixed(light) ? effectOf(read("light")) : undefined;
    const drawn = isOn(light) ? effectOf(read("light")) : undefined;
    const running = named(looks, drawn)?.effect ?? drawn;
    // The sliders act on all zones at once.
    const effect = running === ZONES ? {} : named(effects, running);
    const chosen = named(palettes, read("palette")?.state);
    const fallback = named(palettes, effect?.palette);
    const palette = chosen?.colors || chosen?.own_colors ? chosen : fallback;

    const valueOf = (key) => parseFloat(read(key)?.state);
    this.#speed.update(effect && !effect.still ? valueOf("speed") : undefined);
    this.#intensity.update(effect && valueOf("intensity"), effect && translated(effect).intensity);
    this.#colors.update((effect && palette?.own_colors) ?? 0);
    this.#picker.update({ effect: showing, palette: chosen?.name, fallback });
  }

  #describeRelation(painter) {
    const { hass } = this.#card;
    const segment = this.#segment;
    const [whole] = segment.wholes;
    if (isMixed(stateOf(hass, segment))) return t("parts_differ");
    if (painter !== segment) return t("shares_effect", { name: nameOf(hass, painter) });
    return whole ? t("part_of", { name: nameOf(hass, whole) }) : "";
  }

  async #loadCatalog() {
    const { hass } = this.#card;
    const entity_id = this.#segment.entities.light;
    try {
      this.#catalog = await hass.callWS({ type: `${DOMAIN}/catalog`, entity_id });
    } catch (error) {
      this.#picker.say(await explain(hass, error));
      return;
    }
    await this.#picker.ready;
    if (this.#closed) return;
    this.#picker.offer(this.#catalog);
    this.update();
  }
}
