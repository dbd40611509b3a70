// Forms that save a look, a palette or a playlist. Only administrators see them.

import { DOMAIN } from "./config.js";
import { el, iconButton } from "./dom.js";
import { NO_EFFECT, toHex } from "./light.js";
import { effectName, explain, t } from "./strings.js";

const MAX_NAME_LENGTH = 64;
const MAX_COLORS = 16;
const MAX_ITEMS = 100;
const STYLES = ["fade", "wipe", "wipe back", "outward", "inward", "dissolve"];

const field = (key, input) => el(`label.field.${key}`, {}, t(key), input);

function input(attributes, value) {
  const element = el("input", attributes);
  element[attributes.type === "checkbox" ? "checked" : "value"] = value;
  return element;
}

function select(options, value) {
  const choices = options.map(([key, text]) => el("option", { value: key }, text));
  return Object.assign(el("select", {}, ...choices), { value });
}

/** Rows that can be added and removed. `makeRow` returns `{parts, read}`. */
function rows({ kind, values, limit, makeRow, addLabel }) {
  const list = el(`div.rows.${kind}`);
  const readers = new Map();
  const update = () => {
    more.disabled = readers.size >= limit;
    for (const row of readers.keys()) row.lastChild.disabled = readers.size === 1;
  };
  const add = (value) => {
    const { parts, read } = makeRow(value);
    const remove = () => {
      readers.delete(row);
      row.remove();
      update();
      more.focus();
    };
    const row = el("div.row", {}, ...parts, iconButton("close", t("remove"), remove));
    readers.set(row, read);
    list.append(row);
    update();
  };
  const read = () => [...readers.values()].map((reader) => reader());
  const more = el("button.plain", { type: "button", onclick: () => add(read().at(-1)) }, addLabel);
  values.forEach(add);
  return { parts: [list, more], read };
}

/** `saved` is what is being edited, if anything. `done` closes the form. */
function form({ hass, kind, saved, parts = [], read, done }) {
  const name = input({ type: "text", maxlength: MAX_NAME_LENGTH }, saved?.name ?? "");
  const error = el("p.error", { role: "alert" });
  const call = async (verb, data) => {
    try {
      const service = `${verb}_${kind}`;
      await hass.callWS({ type: "call_service", domain: DOMAIN, service, service_data: data });
      done();
    } catch (refusal) {
      error.textContent = await explain(hass, refusal);
    }
  };
  const onsubmit = (event) => {
    event.preventDefault();
    call("save", { name: name.value, ...read() });
  };
  const button = (key, onclick) => el("button.plain", { type: "button", onclick }, t(key));
  return el(
    "form.maker",
    { "aria-label": t(`make_${kind}`), onsubmit },
    field("name", name),
    ...parts,
    error,
    el(
      "div.actions",
      {},
      saved && button("delete", () => call("delete", { name: saved.name })),
      button("cancel", done),
      el("button.filled", { type: "submit" }, t("save")),
    ),
  );
}

export const lookForm = ({ light, ...options }) =>
  form({ ...options, kind: "look", read: () => ({ entity_id: light }) });

export function paletteForm(options) {
  const { parts, read } = rows({
    kind: "swatch-rows",
    values: options.saved?.colors.map(toHex) ?? ["#ff6000", "#0040ff"],
    limit: MAX_COLORS,
    addLabel: t("add_color"),
    makeRow(hex) {
      const color = input({ type: "color", "aria-label": t("color") }, hex);
      return { parts: [color], read: () => color.value };
    },
  });
  const players = Object.values(options.hass.states)
    .filter(({ entity_id }) => entity_id.startsWith("media_player."))
    .map(({ entity_id, attributes }) => [entity_id, attributes.friendly_name ?? entity_id]);
  const player = select([["", t("no_cover")], ...players], options.saved?.media_player ?? "");
  return form({
    ...options,
    kind: "palette",
    parts: players.length ? [...parts, field("cover", player)] : parts,
    read: () => ({ colors: read(), media_player: player.value || undefined }),
  });
}

export function playlistForm({ catalog, ...options }) {
  const { saved } = options;
  const effects = [
    ...catalog.looks.filter((look) => look.saved).map(({ name }) => [name, name]),
    ...catalog.effects.map(({ name }) => [name, effectName(name)]),
    [NO_EFFECT, t("no_effect")],
  ];
  const styles = STYLES.map((style) => [style, t(`style_${style.replace(" ", "_")}`)]);
  const seconds = (min, value) => input({ type: "number", min, step: "any", required: "" }, value);
  const items = rows({
    kind: "item-rows",
    values: saved?.items ?? [{ effect: effects[0][0], duration: 30, transition: 1, style: "fade" }],
    limit: MAX_ITEMS,
    addLabel: t("add_item"),
    makeRow(item) {
      const inputs = {
        effect: select(effects, item.effect),
        duration: seconds(1, item.duration),
        transition: seconds(0, item.transition),
        style: select(styles, item.style),
      };
      const entries = Object.entries(inputs);
      return {
        parts: entries.map(([key, each]) => field(key, each)),
        read: () => Object.fromEntries(entries.map(([key, { value }]) => [key, value])),
      };
    },
  });
  const repeat = input({ type: "checkbox" }, saved?.repeat ?? true);
  const shuffle = input({ type: "checkbox" }, saved?.shuffle ?? false);
  const switches = Object.entries({ repeat, shuffle }).map(([key, box]) =>
    el("label.role", {}, box, t(key)),
  );
  return form({
    ...options,
    kind: "playlist",
    parts: [...items.parts, el("div.pair", {}, ...switches)],
    read: () => ({ items: items.read(), repeat: repeat.checked, shuffle: shuffle.checked }),
  });
}
