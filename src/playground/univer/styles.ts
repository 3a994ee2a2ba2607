// A document's styles in Univer's terms, and back.
import {
  BooleanNumber,
  ColorKit,
  VerticalAlign,
  WrapStrategy,
  type IColorStyle,
  type IStyleData,
  type Nullable,
} from "@univerjs/core";
import { LINES, SIDES, sparse, type Style } from "../../files/document";

/** Univer numbers these from 1, as it does the lines of a border. */
const ALIGNS = ["left", "center", "right", "justify", "justify", "distributed"] as const;
const EDGES = { left: "l", right: "r", top: "t", bottom: "b" } as const;
const STACKED = 255;

const flag = (on: boolean | undefined) => (on ? BooleanNumber.TRUE : undefined);
const paint = (rgb: string | undefined) => (rgb ? { rgb } : undefined);

export function toHex(color: Nullable<IColorStyle>): string | undefined {
  const kit = color?.rgb ? new ColorKit(color.rgb) : undefined;
  return kit?.isValid ? kit.toHexString().slice(0, 7).toUpperCase() : undefined;
}

export function toUniverStyle(style: Style): IStyleData {
  const { rotation, vertical, numberFormat: pattern } = style;
  const borders = SIDES.map((side) => {
    const edge = style[side];
    return [EDGES[side], edge && { s: LINES.indexOf(edge.line) + 1, cl: { rgb: edge.color } }];
  });
  return {
    ...sparse<IStyleData>({
      ff: style.font,
      fs: style.size,
      bl: flag(style.bold),
      it: flag(style.italic),
      ul: style.underline ? { s: BooleanNumber.TRUE } : undefined,
      st: style.strike ? { s: BooleanNumber.TRUE } : undefined,
      cl: paint(style.color),
      bg: paint(style.fill),
      n: pattern ? { pattern } : undefined,
      ht: style.align && ALIGNS.indexOf(style.align) + 1,
      vt: vertical && (vertical === "top" ? VerticalAlign.TOP : VerticalAlign.MIDDLE),
      tb: style.wrap ? WrapStrategy.WRAP : undefined,
      stf: flag(style.shrink),
      // Univer's angles run clockwise.
      tr: !rotation
        ? undefined
        : rotation === STACKED
          ? { a: 0, v: BooleanNumber.TRUE }
          : { a: rotation > 90 ? rotation - 90 : -rotation },
      bd: sparse(Object.fromEntries(borders)),
    }),
  };
}

export function fromUniverStyle(style: IStyleData): Style | undefined {
  const { a: angle = 0, v: stacked } = style.tr ?? {};
  const borders = SIDES.map((side) => {
    const edge = style.bd?.[EDGES[side]];
    return [side, edge?.s ? { line: LINES[edge.s - 1], color: toHex(edge.cl) ?? "#000000" } : undefined];
  });
  return sparse<Style>({
    font: style.ff ?? undefined,
    size: style.fs ?? undefined,
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    underline: Boolean(style.ul?.s),
    strike: Boolean(style.st?.s),
    color: toHex(style.cl),
    fill: toHex(style.bg),
    numberFormat: style.n?.pattern || undefined,
    align: style.ht ? ALIGNS[style.ht - 1] : undefined,
    vertical: style.vt === VerticalAlign.TOP ? "top" : style.vt === VerticalAlign.MIDDLE ? "center" : undefined,
    wrap: style.tb === WrapStrategy.WRAP,
    shrink: Boolean(style.stf),
    rotation: stacked ? STACKED : angle ? Math.round(angle > 0 ? 90 + angle : -angle) : undefined,
    ...Object.fromEntries(borders),
  });
}
