// Colours shaded ground: warm where it is covered and cool where it is not, as in coverage.png.

/** The brightness of level ground. */
const LEVEL = 184;

/** A viewshed must stand out even where it fills little of a pixel. */
const EMPHASIS = Uint8Array.from({ length: 256 }, (_, share) => Math.round(255 * Math.sqrt(share / 255)));

/**
 * A blend of two 0xRRGGBB colours.
 * @param {number} first
 * @param {number} second
 * @param {number} share of the second, from 0 to 255
 */
function mix(first, second, share) {
  const weight = share + (share >> 7);
  const redBlue = (first & 0xff00ff) * (256 - weight) + (second & 0xff00ff) * weight;
  const green = (first & 0xff00) * (256 - weight) + (second & 0xff00) * weight;
  return ((redBlue & 0xff00ff00) | (green & 0xff0000)) >>> 8;
}

/**
 * A colour for each brightness.
 * @param {number} shadow
 * @param {number} level
 * @param {number} light
 */
function ramp(shadow, level, light) {
  return Uint32Array.from({ length: 256 }, (_, i) =>
    i < LEVEL
      ? mix(shadow, level, Math.round((255 * i) / LEVEL))
      : mix(level, light, Math.round((255 * (i - LEVEL)) / (255 - LEVEL))),
  );
}

const UNCOVERED = ramp(0x1f2938, 0x8494a8, 0xc9d4e0);
const COVERED = ramp(0x6b4220, 0xf3cb6b, 0xfff6d2);
const VIEWSHED = ramp(0x0d4a52, 0x4fc3bd, 0xc4f5ee);
const GAIN = ramp(0x6b1248, 0xe0529c, 0xffc2e0);

/**
 * Each array has a byte for each pixel.
 * @param {ImageData} image
 * @param {Uint8Array} relief 0 where there is no ground
 * @param {Uint8Array} coverage
 * @param {Uint8Array | undefined} viewshed
 */
export function paint(image, relief, coverage, viewshed) {
  const out = new DataView(image.data.buffer);
  for (let i = 0; i < relief.length; i++) {
    const light = relief[i];
    let colour = mix(UNCOVERED[light], COVERED[light], coverage[i]);
    if (viewshed?.[i]) {
      colour = mix(colour, mix(GAIN[light], VIEWSHED[light], coverage[i]), EMPHASIS[viewshed[i]]);
    }
    out.setUint32(4 * i, light === 0 ? 0 : (colour << 8) | 0xff);
  }
}
