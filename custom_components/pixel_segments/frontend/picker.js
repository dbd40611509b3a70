// Choosing an effect, a look or a palette by its picture.

import { ownColors } from "./colors.js";
import { DOMAIN } from "./config.js";
import { el } from "./dom.js";
import { Films } from "./films.js";
import { NO_EFFECT, act, painterOf, toHex } from "./light.js";
import { lookForm, paletteForm, playlistForm } from "./makers.js";
import { t } from "./strings.js";

const TABS = ["effects", "looks", "palettes"];

export class Picker {
  #card;
  #segment;
  #films;
  #catalog;
  #tab = TABS[0];
  #tabs;
  #grid = el("div.grid", { role: "group", onkeydown: (event) => this.#move(event) });
  #tools = el("div.tools");
  #toolsFor;
  #form;
  #tiles = new Map();
  #showing = {};
  #colors;
  #revealed = false;

  constructor(card, segment) {
    this.#card = card;
    this.#segment = segment;
    this.#films = new Films(this.#grid, (effect) =>
      card.hass.callWS({ type: `${DOMAIN}/preview`, entity_id: segment.entities.light, effect }),
    );
    this.#tabs = TABS.map((tab) => el("button", { onclick: () => this.#open(tab) }, t(tab)));
    this.#tabs[TABS.indexOf("palettes")].hidden = !segment.entities.palette;
    this.root = el("div.picker", {}, el("div.tabs", {}, ...this.#tabs), this.#grid, this.#tools);
  }

  offer(catalog) {
    this.#catalog = catalog;
    this.#open(this.#tab);
  }

  say(text) {
    this.#grid.replaceChildren(el("p.message", {}, text));
  }

  close() {
    this.#films.clear();
  }

  /** `fallback` is the palette that "Default" stands for at present. */
  update(showing) {
    this.#showing = showing;
    const colors = ownColors(this.#card.hass, this.#segment);
    if (this.#colors !== String(colors)) this.#films.reload();
    this.#colors = String(colors);
    if (this.#tab === "palettes") this.#paintPalettes(colors, showing.fallback);

    this.#offerTools();
    const chosen = this.#tiles.get(this.#tab === "palettes" ? showing.palette : showing.effect);
    const tiles = [...this.#tiles.values()];
    // The grid is one stop for the Tab key. Arrow keys move within it.
    const stop = tiles.find((tile) => tile.matches(":focus")) ?? chosen ?? tiles[0];
    for (const tile of tiles) {
      tile.ariaPressed = tile === chosen;
      tile.tabIndex = tile === stop ? 0 : -1;
    }
    if (chosen && !this.#revealed) {
      const middle = chosen.offsetTop + (chosen.offsetHeight - this.#grid.clientHeight) / 2;
      this.#grid.scrollTop = middle;
      this.#revealed = true;
    }
  }

  #open(tab) {
    if (tab !== this.#tab) this.#closeForm();
    this.#tab = tab;
    this.#tabs.forEach((button, at) => (button.ariaPressed = TABS[at] === tab));
    if (!this.#catalog) return;
    this.#films.clear();
    this.#tiles.clear();
    this.#grid.replaceChildren();
    this.#grid.ariaLabel = t(tab);
    this.#revealed = false;
    if (tab === "effects") this.#listEffects();
    else if (tab === "looks") this.#listLooks();
    else this.#listPalettes();
    this.update(this.#showing);
  }

  /** Offer to make what this tab lists, and to edit the one that is showing. */
  #offerTools() {
    const { hass } = this.#card;
    if (!this.#catalog || !hass.user?.is_admin) return;
    const { looks, playlists, palettes } = this.#catalog;
    const { effect, palette } = this.#showing;
    const saved = (list, name) => list.find((each) => each.name === name && each.saved !== false);
    const kinds = {
      effects: [["look", lookForm]],
      looks: [
        ["look", lookForm, saved(looks.filter((look) => look.saved), effect)],
        ["playlist", playlistForm, saved(playlists, effect)],
      ],
      palettes: [["palette", paletteForm, saved(palettes, palette)]],
    }[this.#tab];
    const offered = JSON.stringify(kinds);
    if (offered === this.#toolsFor) return;
    this.#toolsFor = offered;
    const tool = (text, make, editing) =>
      el("button.plain", { onclick: () => this.#openForm(make, editing) }, text);
    this.#tools.replaceChildren(
      ...kinds.flatMap(([kind, make, editing]) => [
        tool(t(`make_${kind}`), make),
        ...(editing ? [tool(t("edit_named", editing), make, editing)] : []),
      ]),
    );
  }

  #openForm(make, saved) {
    this.#closeForm();
    const done = () => {
      this.#closeForm();
      this.#tabs[TABS.indexOf(this.#tab)].focus({ preventScroll: true });
    };
    const light = this.#segment.entities.light;
    this.#form = make({ hass: this.#card.hass, catalog: this.#catalog, light, saved, done });
    this.#grid.hidden = this.#tools.hidden = true;
    this.root.append(this.#form);
    this.#form.querySelector("input").focus();
  }

  #closeForm() {
    this.#form?.remove();
    this.#grid.hidden = this.#tools.hidden = false;
  }

  #listEffects() {
    this.#addFilm(NO_EFFECT, t("no_effect"));
    let heading;
    for (const { name, family, summary } of this.#catalog.effects) {
      if (family !== heading) this.#grid.append(el("span.family", {}, (heading = family)));
      this.#addFilm(name, name, summary);
    }
  }

  #listLooks() {
    for (const { name } of this.#catalog.looks) this.#addFilm(name, name);
    const { playlists } = this.#catalog;
    if (playlists.length) this.#grid.append(el("span.family", {}, t("playlists")));
    for (const { name } of playlists) this.#addFilm(name, name);
    if (!this.#tiles.size) this.say(t("no_looks"));
  }

  #listPalettes() {
    for (const { name } of this.#catalog.palettes) {
      const choose = () => this.#act("palette", "select.select_option", { option: name });
      this.#addTile(name, name, el("span.picture"), choose);
    }
  }

  #paintPalettes(own, fallback) {
    for (const palette of this.#catalog?.palettes ?? []) {
      const { colors, own_colors: count } =
        palette.colors || palette.own_colors ? palette : (fallback ?? { own_colors: 1 });
      const stops = colors?.map(toHex) ?? own.slice(0, count);
      if (stops.length === 1) stops.push(stops[0]);
      const picture = this.#tiles.get(palette.name).firstChild;
      picture.style.background = `linear-gradient(to right, ${stops})`;
    }
  }

  #addFilm(effect, caption, summary) {
    const choose = () => this.#act("light", `${DOMAIN}.set_effect`, { effect });
    this.#addTile(effect, caption, this.#films.add(effect), choose, summary);
  }

  #addTile(name, caption, picture, onclick, title = caption) {
    const tile = el("button.tile", { onclick, title }, picture, el("span.name", {}, caption));
    this.#tiles.set(name, tile);
    this.#grid.append(tile);
  }

  #act(key, action, data) {
    this.#revealed = true;
    const { hass } = this.#card;
    // A palette belongs to the effect that is showing, which may be a whole's.
    act(hass, key === "light" ? this.#segment : painterOf(hass, this.#segment), key, action, data);
  }

  #move(event) {
    const tiles = [...this.#tiles.values()];
    const from = event.target;
    const at = tiles.indexOf(from);
    const inColumn = (tile) => tile.offsetLeft === from.offsetLeft;
    const to = {
      ArrowLeft: tiles[at - 1],
      ArrowRight: tiles[at + 1],
      ArrowUp: tiles.slice(0, at).findLast(inColumn),
      ArrowDown: tiles.slice(at + 1).find(inColumn),
      Home: tiles[0],
      End: tiles.at(-1),
    }[event.key];
    if (!to) return;
    event.preventDefault();
    [from.tabIndex, to.tabIndex] = [-1, 0];
    to.focus();
  }
}
