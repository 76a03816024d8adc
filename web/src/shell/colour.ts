type Rgb = number[];

const LEAST_CONTRAST = 4.5;

function luminance(rgb: Rgb) {
  const [r = 0, g = 0, b = 0] = rgb
    .map((byte) => byte / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

export const contrastWithWhite = (rgb: Rgb) => 1.05 / (luminance(rgb) + 0.05);

export function parseHex(colour: string): Rgb | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(colour.trim())?.[1];
  const full = digits?.length === 3 ? digits.replace(/./g, "$&$&") : digits;
  return full?.match(/../g)?.map((pair) => parseInt(pair, 16));
}

const hex = (rgb: Rgb) => `#${rgb.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;

/** Colours that stay readable whatever the brand's is: text on a button, and a shade dark enough for links. */
export function palette(colour: string) {
  const brand = parseHex(colour);
  if (!brand) return {};
  let accent = brand;
  // Links also sit on tinted backgrounds, hence the margin.
  while (contrastWithWhite(accent) < LEAST_CONTRAST + 1) accent = accent.map((byte) => Math.floor(byte * 0.95));
  return {
    "--brand": hex(brand),
    "--on-brand": contrastWithWhite(brand) >= LEAST_CONTRAST ? "#ffffff" : "#000000",
    "--accent": hex(accent),
  };
}
