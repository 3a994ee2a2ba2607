import { parseXML } from "@borgar/simple-xml";
import type { Color, Style as FileStyle, Workbook } from "@jsfkit/types";
import { THEMES, toRGBA } from "@jsfkit/utils";
import { LINES, SIDES, sparse, type Document, type Style } from "../document";

const BLACK = "#000000";
const EDGES = { left: "borderLeft", right: "borderRight", top: "borderTop", bottom: "borderBottom" } as const;
const ALIGNS: Record<string, Style["align"]> = {
  left: "left",
  center: "center",
  centerContinuous: "center",
  right: "right",
  justify: "justify",
  distributed: "distributed",
};

/** By style. The reading library does not tell. */
function struckThrough(stylesXml: string | undefined): boolean[] {
  if (!stylesXml?.includes("strike")) return [];
  const root = parseXML(stylesXml);
  const struck = root
    .querySelectorAll("fonts > font")
    .map((font) =>
      font.children.some((mark) => mark.tagName === "strike" && !/^[0f]/.test(mark.getAttribute("val") ?? "")),
    );
  return root.querySelectorAll("cellXfs > xf").map((xf) => struck[Number(xf.getAttribute("fontId"))]);
}

/** By their numbers in the file, with the font that they have unless they say otherwise. */
export function readStyles(
  book: Workbook,
  stylesXml: string | undefined,
): { styles: (Style | undefined)[] } & Pick<Document, "font"> {
  const theme = book.theme ?? THEMES[book.themeId ?? ""];
  const hex = (color: Color | undefined) =>
    color &&
    `#${toRGBA(color, theme?.colorScheme)
      .slice(0, 3)
      .map((part) => Math.round(part).toString(16).padStart(2, "0"))
      .join("")}`.toUpperCase();
  const fontOf = ({ fontFamily, fontScheme, fontSize = 11 }: FileStyle = {}) => ({
    name: fontFamily ?? (fontScheme && theme?.fontScheme[fontScheme].latin.typeface) ?? "Calibri",
    size: fontSize,
  });
  const usual = fontOf(book.styles?.[0]);
  const strikes = struckThrough(stylesXml);
  const unless = <T>(value: T, same: T) => (value === same ? undefined : value);

  const styles = (book.styles ?? []).map((style, k) => {
    const borders = SIDES.map((side) => {
      const line = LINES.find((name) => name === style[`${EDGES[side]}Style`]);
      return [side, line && { line, color: hex(style[`${EDGES[side]}Color`]) ?? BLACK }];
    });
    return sparse<Style>({
      font: unless(fontOf(style).name, usual.name),
      size: unless(fontOf(style).size, usual.size),
      bold: style.bold,
      italic: style.italic,
      underline: style.underline !== undefined && style.underline !== "none",
      strike: strikes[k],
      color: unless(hex(style.color), BLACK),
      fill: style.patternStyle ? undefined : hex(style.fillColor),
      numberFormat: style.numberFormat,
      align: ALIGNS[style.horizontalAlignment ?? ""],
      vertical:
        style.verticalAlignment === "top" || style.verticalAlignment === "center" ? style.verticalAlignment : undefined,
      wrap: style.wrapText,
      shrink: style.shrinkToFit,
      rotation: style.textRotation,
      ...Object.fromEntries(borders),
    });
  });
  return { styles, font: usual };
}
