// The card, its strips and their labels. Colors come from Home Assistant's theme.

export const STYLES = `
  :host {
    display: block;
    --tint: color-mix(in srgb, var(--primary-text-color) 5%, transparent);
    --strong-tint: color-mix(in srgb, var(--primary-text-color) 11%, transparent);
    --accent-tint: color-mix(in srgb, var(--primary-color) 16%, transparent);
    --lit: var(--state-light-active-color, #ffc107);
  }
  * { box-sizing: border-box; }
  [hidden], h1:empty, p:empty { display: none !important; }
  ha-card { height: 100%; padding: 8px 16px 16px; }
  ha-card:has(.footer:not([hidden])) { padding-bottom: 6px; }
  ha-icon { display: flex; --mdc-icon-size: 20px; }
  h1, h2, p { margin: 0; overflow-wrap: anywhere; }
  h1 {
    padding: 10px 0 4px;
    color: var(--ha-card-header-color, var(--primary-text-color));
    font-size: var(--ha-card-header-font-size, var(--ha-font-size-2xl, 24px));
    font-weight: normal;
    line-height: 1.3;
  }
  h2 { margin-top: 12px; color: var(--secondary-text-color); font-size: 1em; font-weight: 500; }
  .message { padding: 16px 0 8px; color: var(--secondary-text-color); text-align: center; }

  button { padding: 0; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
  button:disabled { cursor: default; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 1px; }
  .round, .toggle {
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    color: var(--secondary-text-color);
  }
  .round:hover { background: var(--strong-tint); }
  .plain, .filled {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 36px;
    padding: 0 14px;
    border-radius: 18px;
    color: var(--primary-color);
    font-weight: 500;
  }
  .plain ha-icon { --mdc-icon-size: 18px; }
  .plain:hover { background: var(--accent-tint); }
  .filled { background: var(--primary-color); color: var(--text-primary-color); }

  .name, .state, .facts { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .name { font-weight: 500; }
  .state, .facts, .hint { color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); }
  .heading { display: flex; align-items: center; gap: 4px; min-height: 48px; }
  .heading > :first-child { flex: 1; min-width: 0; }
  .heading > .round { color: var(--primary-color); }
  .output + .output { margin-top: 8px; }
  .footer { display: flex; align-items: center; justify-content: flex-end; margin: 8px -8px 0 0; }
  .hint { flex: 1; line-height: 1.3; }

  .label { display: flex; align-items: center; }
  .toggle { background: var(--strong-tint); transition: background 0.2s, color 0.2s; }
  .toggle:disabled { opacity: 0.5; }
  .on .toggle {
    background: color-mix(in srgb, var(--lit) 24%, transparent);
    color: color-mix(in srgb, var(--lit) 80%, var(--primary-text-color));
  }
  .select {
    display: flex;
    flex: 1;
    flex-direction: column;
    justify-content: center;
    min-width: 0;
    min-height: 40px;
    padding: 0 4px 0 10px;
    border-radius: 8px;
    line-height: 1.3;
    text-align: start;
  }
  .select > * { max-width: 100%; }
  .selected .name { color: var(--primary-color); }

  /* LED 1 is on the left in every language. */
  .strip, .lanes { position: relative; direction: ltr; }
  .strip { height: 32px; cursor: pointer; user-select: none; -webkit-user-select: none; }
  .strip canvas { display: block; width: 100%; height: 100%; border-radius: 6px; background: #101114; }
  .matrix { display: block; margin: 0 auto 6px; border-radius: 6px; background: #101114; cursor: pointer; }
  .editing .strip { cursor: crosshair; touch-action: pan-y; }
  .offline {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
    border-radius: 6px;
    background: rgb(16 17 20 / 0.7);
    color: #d0d0d0;
    font-size: var(--ha-font-size-s, 12px);
    font-weight: 500;
  }

  .lanes .label {
    position: absolute;
    height: 44px;
    margin-top: 8px;
    padding-left: 5px;
    border: solid transparent;
    border-width: 0 1px;
    border-radius: 0 0 10px 10px;
    background: var(--tint) padding-box;
  }
  .lanes .label.selected { background-color: var(--accent-tint); }
  .lanes .toggle { width: 28px; height: 28px; }
  .lanes .toggle ha-icon { --mdc-icon-size: 16px; }
  .lanes .select { padding-left: 6px; }
  .lanes .name {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    font-size: 13px;
    line-height: 14px;
    white-space: normal;
  }
  .lanes .state { line-height: 14px; }
  .mark {
    position: absolute;
    min-width: 4px;
    height: 3px;
    margin-top: 5px;
    border: solid transparent;
    border-width: 0 1px;
    background: var(--disabled-color, #bdbdbd) padding-box;
  }
  .on + .mark { background-color: var(--lit); }
  .selected + .mark { background-color: var(--primary-color); }

  .selection {
    position: absolute;
    inset-block: -2px;
    border-block: 2px solid var(--primary-color);
    pointer-events: none;
  }
  .handle {
    position: absolute;
    inset-block: -8px;
    width: 24px;
    border-radius: 6px;
    cursor: ew-resize;
    pointer-events: auto;
    touch-action: none;
    outline-offset: -3px;
    scroll-margin: 120px 0 280px;
  }
  .handle.first { right: calc(100% - 8px); }
  .handle.last { left: calc(100% - 8px); }
  .handle::after {
    content: "";
    position: absolute;
    inset: 6px 8px;
    border-radius: 4px 0 0 4px;
    background: var(--primary-color);
  }
  .handle.last::after { border-radius: 0 4px 4px 0; }
`;
