import { forDarkTheme } from "../../src/playground/darkColors";
import { LOOKS } from "../../src/sheets/plan";

const rgb = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
/** Univer's own: the hue stays, and the lightness is turned around. */
const inverted = (color) =>
  color.map((part) => Math.min(255, Math.max(0, part + 255 - (2 / 3) * (color[0] + color[1] + color[2]))));
const luminance = (color) =>
  color
    .map((part) => part / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
    .reduce((sum, part, k) => sum + part * [0.2126, 0.7152, 0.0722][k], 0);

test("the inks of input cells and notes have a contrast of 4.5 on every light fill, in the dark", () => {
  const inDark = (hex) => luminance(forDarkTheme(rgb(hex), inverted(rgb(hex))));
  for (const ink of [LOOKS.input.color, LOOKS.note.color, LOOKS.alarm.color, "#000000", "#008000"])
    for (const fill of [LOOKS.input.fill, LOOKS.header.fill, "#FFFFFF", "#FFFF00", "#D9D9D9"])
      expect((inDark(ink) + 0.05) / (inDark(fill) + 0.05)).toBeGreaterThan(4.5);
});
