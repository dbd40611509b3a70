// Moving previews. Only those scrolled into view are fetched and played.

import { el } from "./dom.js";
import { decode, drawBand } from "./leds.js";

const TICK_MS = 66;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Films {
  #fetch;
  #observer;
  #films = new Map();
  #inView = new Set();
  #timer;

  constructor(scroller, fetch) {
    this.#fetch = fetch;
    this.#observer = new IntersectionObserver((seen) => this.#scrolled(seen), { root: scroller });
  }

  /** Return the canvas that will play an effect. */
  add(effect) {
    const canvas = el("canvas.picture", { height: 1 });
    this.#films.set(canvas, { effect, canvas });
    this.#observer.observe(canvas);
    this.#timer ??= setInterval(() => this.#play(), TICK_MS);
    return canvas;
  }

  /** Fetch again, as the light's colors have changed. */
  reload() {
    for (const film of this.#films.values()) film.request = undefined;
    for (const film of this.#inView) this.#load(film);
  }

  clear() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#observer.disconnect();
    this.#films.clear();
    this.#inView.clear();
  }

  #scrolled(seen) {
    for (const { target, isIntersecting } of seen) {
      const film = this.#films.get(target);
      if (film && isIntersecting) {
        this.#inView.add(film);
        this.#load(film);
      } else {
        this.#inView.delete(film);
      }
    }
  }

  async #load(film) {
    if (film.request) return;
    const request = (film.request = this.#fetch(film.effect));
    // A tile without its picture can still be chosen by name.
    const answer = await request.catch(() => undefined);
    if (film.request !== request) return;
    if (!answer) film.request = undefined;
    else Object.assign(film, answer, { rgb: decode(answer.film), drawn: undefined });
  }

  #play() {
    for (const film of this.#inView) {
      if (!film.rgb) continue;
      const size = 3 * film.leds;
      const count = film.rgb.length / size;
      const moment = stillness.matches ? count / 2 : (performance.now() / 1000) * film.fps;
      const number = Math.floor(moment) % count;
      if (number === film.drawn) continue;
      film.drawn = number;
      const { canvas, leds, width = leds } = film;
      if (canvas.width !== width || canvas.height !== leds / width) {
        [canvas.width, canvas.height] = [width, leds / width];
        canvas.classList.toggle("flat", "width" in film);
      }
      drawBand(film.canvas, film.rgb.subarray(number * size, (number + 1) * size));
    }
  }
}
