// The panels that open under a strip.

export const PANEL_STYLES = `
  .panel {
    margin: 10px 0 4px;
    padding: 0 12px 12px;
    border-radius: 12px;
    outline: none;
    scroll-margin: 120px 0 16px;
    background: var(--tint);
  }
  .panel .round { color: var(--secondary-text-color); }
  .panel .round:last-child { margin-inline-end: -6px; }
  fieldset { display: grid; gap: 14px; min-width: 0; margin: 0; padding: 0; border: 0; }
  fieldset > * { min-width: 0; }
  fieldset:disabled { opacity: 0.6; }

  .pair { display: flex; flex-wrap: wrap; gap: 12px; }
  .pair:not(:has(> :not([hidden]))) { display: none; }
  .pair > * { flex: 1 1 170px; min-width: 0; }
  .caption { display: flex; align-items: baseline; gap: 6px; margin-bottom: 4px; font-size: 13px; }
  .reading { margin-inline-start: auto; color: var(--secondary-text-color); }
  .slider input {
    display: block;
    width: 100%;
    height: 28px;
    margin: 0;
    padding: 0 3px;
    border-radius: 8px;
    appearance: none;
    direction: ltr;
    cursor: pointer;
    background: linear-gradient(
      to right,
      var(--primary-color) calc(var(--filled) * (100% - 10px) + 10px),
      var(--accent-tint) 0
    );
  }
  .slider input::-webkit-slider-thumb {
    width: 4px;
    height: 16px;
    border-radius: 2px;
    appearance: none;
    background: #fff;
  }
  .slider input::-moz-range-thumb { width: 4px; height: 16px; border: 0; background: #fff; }

  .colors { display: flex; flex-wrap: wrap; gap: 10px 20px; }
  .swatches { display: flex; justify-content: space-between; gap: 4px; flex: 1 1 100%; max-width: 400px; min-width: 0; }
  .swatch, .colors input {
    flex: 0 1 32px;
    width: 32px;
    min-width: 0;
    height: auto;
    aspect-ratio: 1;
    padding: 0;
    border: 1px solid var(--divider-color);
    border-radius: 50%;
    cursor: pointer;
  }
  .colors input { overflow: hidden; appearance: none; background: none; }
  .colors .any { padding: 5px; border: 0; background: conic-gradient(red, #ff0, lime, cyan, blue, #f0f, red); }
  .colors input::-webkit-color-swatch-wrapper { padding: 0; }
  .colors input::-webkit-color-swatch { border: 0; border-radius: 50%; }
  .colors input::-moz-color-swatch { border: 0; border-radius: 50%; }
  .extra { display: flex; align-items: center; gap: 8px; font-size: 13px; white-space: nowrap; }
  .extra input { flex: none; }

  .tabs { display: flex; padding: 2px; border-radius: 10px; background: var(--strong-tint); }
  .tabs button { flex: 1; height: 32px; border-radius: 8px; font-size: 13px; font-weight: 500; }
  .tabs [aria-pressed="true"] { background: var(--card-background-color); color: var(--primary-color); }
  .finder { display: flex; align-items: center; gap: 6px; height: 36px; margin-top: 8px; }
  .finder input {
    flex: 1;
    min-width: 0;
    height: 100%;
    padding: 0 10px;
    border: 1px solid var(--outline-color, var(--divider-color));
    border-radius: 8px;
    background: var(--card-background-color);
    color: var(--primary-text-color);
    font: inherit;
    font-size: 16px;
  }
  .finder .round[aria-pressed="true"] { color: var(--primary-color); }
  .grid {
    position: relative;
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(92px, 1fr));
    grid-auto-rows: max-content;
    align-content: start;
    gap: 2px;
    height: 216px;
    margin: 6px -4px 0;
    overflow-y: auto;
    scrollbar-width: thin;
    scrollbar-color: var(--scrollbar-thumb-color) transparent;
  }
  .grid .message, .family { grid-column: 1 / -1; }
  .family { padding: 6px 4px 0; color: var(--secondary-text-color); font-size: 12px; font-weight: 500; }
  .tile { display: grid; align-content: start; min-width: 0; padding: 4px; border-radius: 9px; outline-offset: -2px; text-align: start; }
  .tile:hover { background: var(--strong-tint); }
  .tile[aria-pressed="true"] { background: var(--primary-color); color: var(--text-primary-color); }
  .tile:focus-visible { outline-color: var(--primary-text-color); }
  .tile .name {
    padding: 2px 2px 0;
    font-size: 12px;
    font-weight: normal;
    line-height: 1.3;
    white-space: normal;
    overflow-wrap: anywhere;
    hyphens: auto;
  }
  .picture { display: block; width: 100%; height: 24px; border-radius: 6px; background: #101114; }

  .fields { display: grid; grid-template-columns: 1fr 1fr; gap: 8px; }
  .field { display: grid; gap: 2px; color: var(--secondary-text-color); font-size: 12px; }
  .field.name { grid-column: 1 / -1; overflow: visible; font-weight: normal; }
  .field input, .field select {
    width: 100%;
    height: 40px;
    padding: 0 10px;
    border: 1px solid var(--outline-color, var(--divider-color));
    border-radius: 8px;
    outline-offset: -1px;
    background: var(--card-background-color);
    color: var(--primary-text-color);
    font: inherit;
    font-size: 16px;
  }
  .relation { margin: -4px 0 10px; color: var(--secondary-text-color); font-size: 12px; }
  .relation:empty { display: none; }
  .roles { display: grid; gap: 8px; margin-top: 12px; }
  .role { display: flex; align-items: start; gap: 8px; font-size: 14px; cursor: pointer; }
  .role input { flex: none; margin: 3px 0 0; accent-color: var(--primary-color); }
  .help { display: block; color: var(--secondary-text-color); font-size: 12px; }
  .field.belongs { grid-column: 1 / -1; }
  .picture.flat { height: auto; max-height: 72px; object-fit: contain; image-rendering: pixelated; }
  .tools { display: flex; flex-wrap: wrap; justify-content: flex-end; }
  .maker { display: grid; gap: 8px; margin-top: 10px; }
  .maker .actions, .maker .error { margin: 0; }
  .maker > .plain { justify-self: start; }
  .maker .pair > * { flex: none; }
  .rows { display: flex; flex-wrap: wrap; gap: 8px; }
  .swatch-rows .row { display: flex; align-items: center; }
  .swatch-rows input { width: 44px; height: 32px; padding: 0; border: 0; background: none; cursor: pointer; }
  .item-rows .row {
    display: grid;
    flex: 1 1 100%;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1.1fr) minmax(0, 1.7fr);
    gap: 6px;
    align-items: end;
    padding-top: 8px;
    border-top: 1px solid var(--divider-color);
  }
  .item-rows .effect { grid-area: 1 / 1 / 2 / 4; margin-inline-end: 44px; }
  .item-rows .round { grid-area: 1 / 3; justify-self: end; }
  .error { margin-top: 8px; color: var(--error-color); font-size: 13px; }
  .actions { display: flex; justify-content: flex-end; gap: 8px; margin-top: 12px; }
`;
