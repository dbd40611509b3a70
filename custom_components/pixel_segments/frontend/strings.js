// Every word of the card. To translate it, add a table under the language's code.

const STRINGS = {
  en: {
    description: "Shows LED strips live, with their segments, effects and palettes.",
    suggest_one: "This segment",
    suggest_all: "All strips",
    option_title: "Title",
    option_controller: "Controller",
    option_controller_help: "Leave it empty for all controllers.",
    option_entities: "Segments",
    option_entities_help: "Only these, on their strips. Leave it empty for all segments.",
    not_text: "{option} must be text.",
    not_lights: "entities must be a list of lights, such as light.desk.",

    loading: "Connecting…",
    empty: "No segments to show.",
    no_integration: "Waiting for Pixel Segments to start.",
    offline: "Offline",
    unavailable: "Unavailable",
    off: "Off",
    on: "{percent}%",
    on_with_effect: "{effect} · {percent}%",
    mixed: "Mixed",
    leds: "{count} LEDs",
    one_led: "1 LED",
    output: "{pin} · {leds}",
    strip: "Live picture of {name}",
    part: "{number}/{count} · {state}",
    range: "{name}, LEDs {first} to {last}",
    toggle: "Turn {name} on or off",

    more: "More about this light",
    close: "Close",
    part_of: "Part of {name}",
    shares_effect: "Shows its share of the effect on {name}",
    parts_differ: "Its parts differ. A color or an effect goes to all of them.",
    brightness: "Brightness",
    speed: "Speed",
    intensity: "Intensity",
    percent: "{value}%",
    color: "Color",
    custom_color: "Another color",
    second_color: "Second color",
    third_color: "Third color",
    warm_white: "Warm white",
    cool_white: "Cool white",
    red: "Red",
    orange: "Orange",
    green: "Green",
    cyan: "Cyan",
    blue: "Blue",
    pink: "Pink",
    effects: "Effects",
    looks: "Looks",
    palettes: "Palettes",
    search: "Search",
    no_match: "Nothing here has that name.",
    favorite: "{name} is a favorite",
    favorites: "Favorites",
    no_effect: "No effect",
    no_looks: "Saved looks and playlists appear here.",
    playlists: "Playlists",
    make_look: "Save as a look",
    make_palette: "New palette",
    make_playlist: "New playlist",
    edit_named: "Edit {name}",
    delete: "Delete",
    remove: "Remove",
    cover: "Follow the album cover of",
    no_cover: "No player",
    add_color: "Add a color",
    add_item: "Add an item",
    effect: "Effect or look",
    duration: "Seconds",
    transition: "Change in (s)",
    style: "Style",
    style_fade: "Fade",
    style_wipe: "Wipe",
    style_wipe_back: "Wipe back",
    style_outward: "Outward",
    style_inward: "Inward",
    style_dissolve: "Dissolve",
    repeat: "Repeat",
    shuffle: "Shuffle",

    edit: "Edit segments",
    done: "Done",
    edit_hint: "Drag along a strip to add a segment, or select one to resize it.",
    add: "Add a segment to {name}",
    new_segment: "New segment",
    edit_segment: "Edit segment",
    name: "Name",
    belongs: "These LEDs are",
    belongs_new: "A new segment",
    belongs_to: "More of {name}",
    first: "First LED",
    last: "Last LED",
    role: "Inside a longer segment, this one is",
    role_part: "A part of the longer segment",
    role_part_help: "Turning that one off, dimming it or coloring it does the same here.",
    role_overlay: "An overlay on top of it",
    role_overlay_help: "Works by itself. When it is off, the longer segment shows through.",
    save: "Save",
    cancel: "Cancel",
    gone: "This segment or its controller no longer exists.",
    failed: "Home Assistant did not answer. Try again.",
  },
};

export function t(key, values = {}) {
  const language = document.documentElement.lang;
  const text =
    STRINGS[language]?.[key] ?? STRINGS[language.split("-")[0]]?.[key] ?? STRINGS.en[key];
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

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
