// Arranging labels under a strip so that none hides another.

import { clamp } from "./dom.js";

const MIN_LABEL_WIDTH = 92;

/** Return each range's label as `{left, width, lane}`, in pixels of `width`. */
export function arrange(ranges, leds, width) {
  const lanes = [];
  const length = ({ first, last }) => last - first + 1;
  const places = new Map();
  // The shortest go nearest the strip, as they are the ones drawn on top.
  for (const range of [...ranges].sort((a, b) => length(a) - length(b))) {
    const own = (length(range) / leds) * width;
    const wide = Math.min(width, Math.max(own, MIN_LABEL_WIDTH));
    const left = clamp(((range.first - 1) / leds) * width, 0, width - wide);
    const clashes = (other) =>
      Math.min(left + wide, other.left + other.width) - Math.max(left, other.left) > 0.5;
    let lane = lanes.findIndex((taken) => !taken.some(clashes));
    if (lane < 0) lane = lanes.push([]) - 1;
    places.set(range, { left, width: wide, lane });
    lanes[lane].push(places.get(range));
  }
  return ranges.map((range) => places.get(range));
}
