// Puts the card in the dashboard's card picker.

import { PixelSegmentsCard } from "./card.js";
import { CARD_TYPE, suggestFor } from "./config.js";
import { loadWords, t } from "./strings.js";

await loadWords();

// A page that was open during an update already has the card.
if (!customElements.get(CARD_TYPE)) {
  customElements.define(CARD_TYPE, PixelSegmentsCard);
  (window.customCards ??= []).push({
    type: CARD_TYPE,
    name: "Pixel Segments",
    get description() {
      return t("description");
    },
    preview: true,
    documentationURL: "https://github.com/OWNER/pixel-segments/blob/main/docs/card.md",
    getEntitySuggestion: suggestFor,
  });
}
