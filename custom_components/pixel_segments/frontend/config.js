// The card's options: their check, their visual editor and suggested values.

import { t } from "./strings.js";

export const DOMAIN = "pixel_segments";
export const CARD_TYPE = "pixel-segments-card";

const isText = (value) => typeof value === "string";
const isLight = (value) => isText(value) && /^light\.[a-z0-9_]+$/.test(value);

export function checkConfig({ title, controller, entities }) {
  for (const [option, value] of Object.entries({ title, controller })) {
    if (value != null && !isText(value)) throw new Error(t("not_text", { option }));
  }
  if (entities != null && !(Array.isArray(entities) && entities.every(isLight))) {
    throw new Error(t("not_lights"));
  }
}

export const configForm = () => ({
  schema: [
    { name: "title", selector: { text: {} } },
    { name: "controller", selector: { config_entry: { integration: DOMAIN } } },
    {
      name: "entities",
      selector: {
        entity: { multiple: true, filter: { integration: DOMAIN, domain: "light" } },
      },
    },
  ],
  computeLabel: ({ name }) => t(`option_${name}`),
  computeHelper: ({ name }) => (name === "title" ? undefined : t(`option_${name}_help`)),
  assertConfig: checkConfig,
});

export function suggestFor(hass, entityId) {
  if (!isLight(entityId) || hass.entities[entityId]?.platform !== DOMAIN) return null;
  const type = `custom:${CARD_TYPE}`;
  return [
    { label: t("suggest_one"), config: { type, entities: [entityId] } },
    { label: t("suggest_all"), config: { type } },
  ];
}
