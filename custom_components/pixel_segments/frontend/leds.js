// Drawing LEDs on a canvas.

// An LED that is off is still seen on the strip's dark backing.
const UNLIT = 40;
// Closer than this, in device pixels, gaps between LEDs only add moire.
const MIN_GAPPED_PITCH = 2.9;

export const decode = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));

const row = document.createElement("canvas");

function asImage(rgb, floor, width = rgb.length / 3) {
  const count = rgb.length / 3;
  const height = count / width;
  const image = new ImageData(width, height);
  for (let led = 0; led < count; led++) {
    const [red, green, blue] = rgb.subarray(3 * led, 3 * led + 3);
    const gray = floor * (1 - Math.max(red, green, blue) / 255);
    image.data.set([red + gray, green + gray, blue + gray, 255], 4 * led);
  }
  if (row.width !== width || row.height !== height) [row.width, row.height] = [width, height];
  row.getContext("2d").putImageData(image, 0, 0);
  return row;
}

/** Fill a canvas that has a pixel for each LED, and that CSS stretches. */
export function drawBand(canvas, rgb) {
  canvas.getContext("2d").drawImage(asImage(rgb, 0, canvas.width), 0, 0);
}

/** Draw the LEDs of a matrix that is `columns` wide, as rounded squares. */
export function drawMatrix(canvas, rgb, columns) {
  const context = canvas.getContext("2d");
  const { width, height } = canvas;
  const pitch = width / columns;
  context.globalCompositeOperation = "copy";
  context.imageSmoothingEnabled = false;
  context.drawImage(asImage(rgb, UNLIT, columns), 0, 0, width, height);
  const gap = Math.round(pitch * 0.16);
  context.beginPath();
  for (let top = gap / 2; top < height; top += pitch) {
    for (let left = gap / 2; left < width; left += pitch) {
      context.roundRect(left, top, pitch - gap, pitch - gap, pitch / 4);
    }
  }
  context.globalCompositeOperation = "destination-in";
  context.fill();
}

/** Draw each LED, and the glow that it throws on the backing. */
export function drawStrip(canvas, rgb) {
  const context = canvas.getContext("2d");
  const { width, height } = canvas;
  const pitch = (3 * width) / rgb.length;
  const size = Math.round(height * 0.42);
  const top = Math.round((height - size) / 2);

  context.globalCompositeOperation = "copy";
  context.imageSmoothingEnabled = false;
  context.drawImage(asImage(rgb, UNLIT), 0, top, width, size);
  if (pitch >= MIN_GAPPED_PITCH) {
    const gap = Math.max(1, Math.round(pitch * 0.24));
    const radius = Math.min(pitch - gap, size) / 3;
    context.beginPath();
    for (let left = gap / 2; left < width; left += pitch) {
      context.roundRect(Math.round(left), top, Math.round(pitch - gap), size, radius);
    }
    context.globalCompositeOperation = "destination-in";
    context.fillStyle = "black";
    context.fill();
  }

  const fade = context.createLinearGradient(0, 0, 0, height);
  fade.addColorStop(0, "rgb(16 17 20 / 0.96)");
  fade.addColorStop(0.5, "rgb(16 17 20 / 0.58)");
  fade.addColorStop(1, "rgb(16 17 20 / 0.96)");
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = fade;
  context.fillRect(0, 0, width, height);
  context.imageSmoothingEnabled = true;
  context.drawImage(asImage(rgb, 0), 0, 0, width, height);
}
