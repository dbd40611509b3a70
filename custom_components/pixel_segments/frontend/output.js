// One output: its live strip, its segments' labels, and room for a panel below.

import { Controls } from "./controls.js";
import { clamp, cover, el, iconButton } from "./dom.js";
import { Label } from "./label.js";
import { arrange } from "./lanes.js";
import { drawStrip } from "./leds.js";
import { isOn, stateOf } from "./light.js";
import { MatrixView } from "./matrix.js";
import { RangeEditor } from "./range-editor.js";
import { countLeds, t } from "./strings.js";

const LANE_HEIGHT = 52;
const STRIP_HEIGHT = 32;
const length = ({ range }) => range.last - range.first + 1;

/** Return a segment's ranges on an output. A matrix may have many, and gets one label. */
function rangesOn({ ranges, matrix }, { key }) {
  const own = ranges.filter((range) => range.output === key);
  if (!matrix || own.length < 2) return own;
  const ends = own.flatMap(({ first, last }) => [first, last]);
  return [{ output: key, first: Math.min(...ends), last: Math.max(...ends), merged: true }];
}

export class OutputView {
  #card;
  #canvas;
  #labels;
  #under;
  #marks;
  #add;
  #lanes = el("div.lanes");
  #offline = el("span.offline", {}, t("offline"));
  #frame;
  #isMatrix;
  #online = false;

  constructor(card, controller, output) {
    this.#card = card;
    this.controller = controller;
    this.output = output;
    this.id = `${controller.id}/${output.key}`;
    const pin = output.key.toUpperCase();
    const name = output.name || pin;

    this.#labels = controller.segments.flatMap((segment) =>
      rangesOn(segment, output).map(
        (range) => new Label(card, segment, range, (label) => this.#select(label)),
      ),
    );
    this.matrices = this.#labels
      .filter(({ segment }) => segment.drawn && segment.ranges[0].output === output.key)
      .map((label) => new MatrixView(controller, label.segment, () => this.#select(label)));
    // The segment that spans the output doubles as its heading.
    const whole = this.#labels.find((label) => length(label) === output.leds);
    this.#isMatrix = Boolean(whole?.segment.matrix && this.matrices.length);
    this.#under = this.#labels
      .filter((label) => label !== whole)
      .sort((a, b) => a.range.first - b.range.first);
    this.#marks = this.#under.map(({ range, root }) => {
      const mark = el("div.mark");
      cover(mark, range, output.leds);
      this.#lanes.append(root, mark);
      return mark;
    });

    this.#add = iconButton("plus", t("add", { name }), () => this.#draft());
    this.#add.dataset.focus = this.id;
    this.#canvas = el("canvas", { role: "img", "aria-label": t("strip", { name }) });
    this.strip = el(
      "div.strip",
      { onclick: (event) => this.#tap(event), onpointerdown: (event) => this.#press(event) },
      this.#canvas,
      this.#offline,
    );
    const leds = countLeds(output.leds);
    const facts = whole || output.name ? t("output", { pin, leds }) : leds;
    const heading = el(
      "div.heading",
      {},
      whole?.root ?? el("span.name", {}, name),
      el("span.facts", {}, facts),
      this.#add,
    );
    const pictures = [...this.matrices.map(({ root }) => root), this.strip];
    this.root = el("section.output", { "aria-label": name }, heading, ...pictures, this.#lanes);
  }

  /** Lay out for a strip that is `width` CSS pixels wide. */
  resize(width) {
    this.#canvas.width = Math.round(width * devicePixelRatio);
    this.#canvas.height = Math.round(STRIP_HEIGHT * devicePixelRatio);
    for (const matrix of this.matrices) matrix.resize(width);
    const ranges = this.#under.map(({ range }) => range);
    const places = arrange(ranges, this.output.leds, width);
    places.forEach(({ left, width: wide, lane }, index) => {
      const top = `${lane * LANE_HEIGHT}px`;
      const { style } = this.#under[index].root;
      Object.assign(style, { top, left: `${left}px`, width: `${wide}px` });
      this.#marks[index].style.top = top;
    });
    const lanes = Math.max(0, ...places.map(({ lane }) => lane + 1));
    this.#lanes.style.height = `${lanes * LANE_HEIGHT}px`;
    this.#draw();
  }

  show(frame) {
    this.#frame = frame;
    this.#draw();
  }

  update(online) {
    const { editing, panel } = this.#card;
    if (online !== this.#online) {
      this.#online = online;
      if (!online) for (const view of [this, ...this.matrices]) view.show(undefined);
    }
    this.#offline.hidden = online;
    this.strip.hidden = this.#isMatrix && online && !editing;
    this.#add.hidden = !editing;
    for (const label of this.#labels) {
      label.update({ online, selected: panel?.opener === label.button });
    }
    if (!online && panel instanceof Controls && this.root.contains(panel.root)) {
      this.#card.openPanel(undefined);
    }
  }

  /** Return the number of the LED under a pointer. */
  ledAt({ clientX }) {
    const { left, width } = this.strip.getBoundingClientRect();
    const { leds } = this.output;
    return clamp(Math.floor(((clientX - left) / width) * leds) + 1, 1, leds);
  }

  #draw() {
    const dark = () => new Uint8Array(3 * Math.min(this.output.leds, this.#card.points));
    if (this.#canvas.width) drawStrip(this.#canvas, this.#frame ?? dark());
  }

  #select(label) {
    const card = this.#card;
    if (card.panel?.opener === label.button) card.openPanel(undefined);
    else if (card.editing && !label.range.merged) this.#draft(label);
    else card.openPanel(new Controls(card, label.segment), this, label.button);
  }

  #draft(label) {
    const editor = new RangeEditor(this.#card, this, label);
    this.#card.openPanel(editor, this, label?.button ?? this.#add);
    editor.focus();
  }

  /** Open the segment that is showing on the tapped LED. */
  #tap(event) {
    const { hass, editing } = this.#card;
    if (editing || !this.#online) return;
    const led = this.ledAt(event);
    // A part that is off is dark, while an overlay that is off is transparent.
    const lit = ({ segment }) => isOn(stateOf(hass, segment.wholes.at(-1) ?? segment));
    const [top] = this.#labels
      .filter(({ range }) => range.first <= led && led <= range.last)
      .reverse()
      .sort((a, b) => lit(b) - lit(a) || length(a) - length(b));
    if (top) this.#select(top);
  }

  #press(event) {
    const card = this.#card;
    if (!card.editing || event.button !== 0) return;
    if (card.panel?.view !== this) {
      card.openPanel(new RangeEditor(card, this), this, this.#add);
    }
    card.panel.drag(event);
  }
}
