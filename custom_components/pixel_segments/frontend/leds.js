// Drawing a row of LEDs on a canvas.

// An LED that is off is still seen on the strip's dark backing.
const UNLIT = 40;
// Closer than this, in device pixels, gaps between LEDs only add moire.
const MIN_GAPPED_PITCH = 2.9;

export const decode = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));

const row = document.createElement("canvas");

function asImage(rgb, floor) {
  const count = rgb.length / 3;
  const image = new ImageData(count, 1);
  for (let led = 0; led < count; led++) {
    const [red, green, blue] = rgb.subarray(3 * led, 3 * led + 3);
    const gray = floor * (1 - Math.max(red, green, blue) / 255);
    image.data.set([red + gray, green + gray, blue + gray, 255], 4 * led);
  }
  if (row.width !== count || row.height !== 1) [row.width, row.height] = [count, 1];
  row.getContext("2d").putImageData(image, 0, 0);
  return row;
}

/** Fill a canvas that is one pixel high, and that CSS stretches. */
export function drawBand(canvas, rgb) {
  canvas.getContext("2d").drawImage(asImage(rgb, 0), 0, 0);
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
