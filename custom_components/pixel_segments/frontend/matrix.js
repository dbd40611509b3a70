// A matrix's live picture.

import { el } from "./dom.js";
import { drawMatrix } from "./leds.js";
import { t } from "./strings.js";

const MAX_HEIGHT = 240;

export class MatrixView {
  #size;
  #frame;

  constructor(controller, { id, name, matrix }, onclick) {
    this.id = `${controller.id}/${id}`;
    this.#size = matrix;
    this.root = el("canvas.matrix", { role: "img", "aria-label": t("strip", { name }), onclick });
  }

  /** Fit into `room` CSS pixels, with a whole number of device pixels for each LED. */
  resize(room) {
    const { width, height } = this.#size;
    const fitting = Math.min(room / width, MAX_HEIGHT / height) * devicePixelRatio;
    const pitch = Math.max(1, Math.floor(fitting));
    [this.root.width, this.root.height] = [width * pitch, height * pitch];
    this.root.style.width = `${(width * pitch) / devicePixelRatio}px`;
    this.show(this.#frame);
  }

  show(frame) {
    const { width, height } = this.#size;
    this.#frame = frame?.length === 3 * width * height ? frame : undefined;
    drawMatrix(this.root, this.#frame ?? new Uint8Array(3 * width * height), width);
  }
}
