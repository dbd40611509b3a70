// The card's words, in the page's language. They are in the folder `languages`.

const FALLBACK = "en";

/** Fires "change" when the words are in another language. */
export const language = new EventTarget();

const read = (path) =>
  fetch(new URL(`languages/${path}.json`, import.meta.url)).then((answer) => answer.json());

let english = {};
let known = [];
let loaded = FALLBACK;
let words = {};
let names = {};

function wanted() {
  const code = document.documentElement.lang;
  return [code, code.split("-")[0]].find((each) => known.includes(each)) ?? FALLBACK;
}

async function follow() {
  const code = wanted();
  if (code === loaded) return;
  const files = code === FALLBACK ? [] : [`${code}/card`, `${code}/names`];
  // Until the next change of language, English will do.
  const texts = await Promise.all(files.map(read)).catch(() => []);
  if (code !== wanted()) return;
  [words = {}, names = {}] = texts;
  loaded = code;
  language.dispatchEvent(new Event("change"));
}

export async function loadWords() {
  [english, known] = await Promise.all([`${FALLBACK}/card`, "index"].map(read));
  new MutationObserver(follow).observe(document.documentElement, { attributeFilter: ["lang"] });
  await follow();
}

export function t(key, values = {}) {
  return (words[key] ?? english[key]).replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

const entryOf = (table = {}, name) => (Object.hasOwn(table, name) ? table[name] : undefined);

/** Return an effect's `name`, `summary` and `intensity` in the user's language. */
export const translated = (effect) => ({ ...effect, ...entryOf(names.effects, effect.name) });
export const effectName = (name) => translated({ name }).name;
export const paletteName = (name) => entryOf(names.palettes, name)?.name ?? name;
export const familyName = (name) => entryOf(names.families, name) ?? name;

export const countLeds = (count) => (count === 1 ? t("one_led") : t("leds", { count }));

/** Return the words for a websocket command's failure. */
export async function explain(hass, error) {
  if (error?.code === "not_found") return t("gone");
  if (!error?.translation_key) return t("failed");
  const { translation_domain: domain, translation_key: key } = error;
  const localize = await hass.loadBackendTranslation("exceptions", domain);
  const path = `component.${domain}.exceptions.${key}.message`;
  return localize(path, error.translation_placeholders) || error.message;
}
