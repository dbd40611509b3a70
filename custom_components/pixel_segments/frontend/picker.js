// Choosing an effect, a look or a palette by its picture.

import { ownColors } from "./colors.js";
import { DOMAIN } from "./config.js";
import { el, iconButton } from "./dom.js";
import { Favorites } from "./favorites.js";
import { Films } from "./films.js";
import { NO_EFFECT, act, painterOf, toHex } from "./light.js";
import { lookForm, paletteForm, playlistForm } from "./makers.js";
import { effectName, familyName, paletteName, t, translated } from "./strings.js";

const TABS = ["effects", "looks", "palettes"];

const plain = (text) =>
  text.normalize("NFD").replace(/[^\p{L}\p{N}\s]/gu, "").toLowerCase();

export class Picker {
  #card;
  #segment;
  #films;
  #catalog;
  #tab = TABS[0];
  #tabs;
  #grid = el("div.grid", { role: "group", onkeydown: (event) => this.#move(event) });
  #search = el("input", {
    type: "search",
    placeholder: t("search"),
    "aria-label": t("search"),
    oninput: () => this.#open(this.#tabWithMatch()),
    onkeydown: (event) => this.#searchKey(event),
  });
  #star = iconButton("star-outline", "", () => this.#toggleFavorite());
  #finder = el("div.finder", {}, this.#search, this.#star);
  #favorites;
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
    const tabs = el("div.tabs", {}, ...this.#tabs);
    this.root = el("div.picker", {}, tabs, this.#finder, this.#grid, this.#tools);
    this.#favorites = new Favorites(card.hass);
    this.ready = this.#favorites.load();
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
    this.#offerStar();
    const chosen = this.#tiles.get(this.#chosen);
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
    this.#list(this.#entries(tab));
    this.update(this.#showing);
  }

  get #chosen() {
    return this.#tab === "palettes" ? this.#showing.palette : this.#showing.effect;
  }

  /** The star is for whichever of this tab's entries is showing. */
  #offerStar() {
    const entry = this.#catalog && this.#entries(this.#tab).find((e) => e.name === this.#chosen);
    this.#star.hidden = !entry;
    if (!entry) return;
    const starred = this.#favorites.of(this.#tab).includes(entry.name);
    this.#star.title = this.#star.ariaLabel = t("favorite", { name: entry.caption });
    this.#star.ariaPressed = starred;
    this.#star.firstChild.setAttribute("icon", starred ? "mdi:star" : "mdi:star-outline");
  }

  async #toggleFavorite() {
    try {
      await this.#favorites.toggle(this.#tab, this.#chosen);
    } catch {
      this.say(t("failed"));
      return;
    }
    this.#open(this.#tab);
  }

  #searchKey(event) {
    if (event.key === "Escape" && this.#search.value) {
      // The panel stays open.
      event.stopPropagation();
    } else if (event.key === "Enter") {
      this.#tiles.values().next().value?.focus();
      event.preventDefault();
    }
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
    this.#finder.hidden = this.#grid.hidden = this.#tools.hidden = true;
    this.root.append(this.#form);
    this.#form.querySelector("input").focus();
  }

  #closeForm() {
    this.#form?.remove();
    this.#finder.hidden = this.#grid.hidden = this.#tools.hidden = false;
  }

  /** Return what a tab has. `words` are more that a search finds it by. */
  #entries(tab) {
    const { effects, looks, playlists, palettes } = this.#catalog;
    const entry = ({ name, also = [] }, more) => ({ name, caption: name, words: also, ...more });
    // What a user has named stays as it is.
    const named = (translate) => (each) =>
      entry(each, each.saved ? {} : { caption: translate(each.name) });
    if (tab === "palettes") return palettes.map(named(paletteName));
    if (tab === "looks") {
      const heading = t("playlists");
      return [...looks.map(named(effectName)), ...playlists.map((p) => entry(p, { heading }))];
    }
    return [
      entry({ name: NO_EFFECT }, { caption: t("no_effect") }),
      ...effects.map((each) => {
        const { name: caption, summary } = translated(each);
        return entry(each, { caption, summary, heading: familyName(each.family) });
      }),
    ];
  }

  /** Return the entries that the search finds, those with a fitting name first. */
  #matches(entries) {
    const wanted = plain(this.#search.value).split(/\s+/).filter(Boolean);
    const has = (texts) => wanted.every((word) => plain(texts.join(" ")).includes(word));
    const byName = entries.filter((each) => has([each.caption]));
    const byRest = entries.filter((each) => has([each.name, ...each.words, each.heading]));
    return [...new Set([...byName, ...byRest])];
  }

  /** Return the open tab, or another if only that has what is searched for. */
  #tabWithMatch() {
    if (!this.#catalog || !this.#search.value) return this.#tab;
    const offered = TABS.filter((_, at) => !this.#tabs[at].hidden);
    const hasMatch = (tab) => this.#matches(this.#entries(tab)).length;
    return [this.#tab, ...offered].find(hasMatch) ?? this.#tab;
  }

  #list(entries) {
    const searching = this.#search.value.trim();
    const starred = this.#favorites.of(this.#tab);
    const isStarred = ({ name }) => starred.includes(name);
    const headed = (list, heading) => list.map((each) => ({ ...each, heading }));
    let shown = entries;
    if (searching) {
      shown = headed(this.#matches(entries), undefined);
    } else if (entries.some(isStarred)) {
      const others = entries.filter((each) => !isStarred(each));
      shown = [
        ...headed(entries.filter(isStarred), t("favorites")),
        ...others.map((each) => ({ ...each, heading: each.heading ?? t(this.#tab) })),
      ];
    }
    let heading;
    for (const entry of shown) {
      if (entry.heading !== heading) {
        this.#grid.append(el("span.family", {}, (heading = entry.heading)));
      }
      this.#addTile(entry);
    }
    if (!shown.length) this.say(t(searching ? "no_match" : "no_looks"));
  }

  #paintPalettes(own, fallback) {
    for (const palette of this.#catalog?.palettes ?? []) {
      const { colors, own_colors: count } =
        palette.colors || palette.own_colors ? palette : (fallback ?? { own_colors: 1 });
      const stops = colors?.map(toHex) ?? own.slice(0, count);
      if (stops.length === 1) stops.push(stops[0]);
      const picture = this.#tiles.get(palette.name)?.firstChild;
      if (picture) picture.style.background = `linear-gradient(to right, ${stops})`;
    }
  }

  #addTile({ name, caption, summary: title = caption }) {
    const isPalette = this.#tab === "palettes";
    const picture = isPalette ? el("span.picture") : this.#films.add(name);
    const onclick = isPalette
      ? () => this.#act("palette", "select.select_option", { option: name })
      : () => this.#act("light", `${DOMAIN}.set_effect`, { effect: name });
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
