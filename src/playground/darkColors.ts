// Univer's dark theme turns each colour's lightness around. That leaves the blue of an input cell too dim to read.

type Rgb = readonly number[];

/** Luminances. A colour up to the first is ink on a light sheet, and one from the second is paper. */
const [INK, PAPER] = [0.2, 0.6];
/** What they must come to in the dark, for a contrast of over 4.5 between any two. */
const [LIGHT_INK, DARK_PAPER] = [0.4, 0.045];
/** Paper with a tint must still stand out from the sheet. */
const TINTED_PAPER = 0.03;
const STEP = 0.05;

/** As WCAG defines it. */
function luminance(color: Rgb): number {
  const [r, g, b] = color.map((part) => (part <= 10 ? part / 3294 : ((part / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

export function forDarkTheme(original: Rgb, inverted: Rgb): Rgb {
  let color = inverted;
  const was = luminance(original);
  while (was <= INK && luminance(color) < LIGHT_INK) color = color.map((part) => Math.ceil(part + STEP * (255 - part)));
  const isTinted = was >= PAPER && Math.max(...original) - Math.min(...original) > 10;
  while (isTinted && luminance(color) < TINTED_PAPER) color = color.map((part) => part + 2);
  while (was >= PAPER && luminance(color) > DARK_PAPER) color = color.map((part) => Math.floor(part * (1 - STEP)));
  return color;
}
