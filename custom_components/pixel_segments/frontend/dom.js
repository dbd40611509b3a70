// Building elements. Nothing in the card parses markup, so names are always text.

/** `el("button.round", {onclick, "aria-label": label}, ...children)` */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

export const icon = (name) => el("ha-icon", { icon: `mdi:${name}` });

export const iconButton = (name, label, onclick) =>
  el(
    "button.round",
    { type: "button", "aria-label": label, title: label, onclick },
    icon(name),
  );

export const clamp = (value, lowest, highest) => Math.min(highest, Math.max(lowest, value));

/** Place an element over LEDs `first` to `last` of its parent's `leds`. */
export function cover(element, { first, last }, leds) {
  element.style.left = `${((first - 1) / leds) * 100}%`;
  element.style.width = `${((last - first + 1) / leds) * 100}%`;
}
