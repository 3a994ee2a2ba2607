// The style sheet of an .xlsx file: one font, fill, border and number format for each distinct style.
import { SIDES, type Document, type Style } from "../document";
import { argb, attributes } from "./xml";

/** Number formats below this id are Excel's own. */
const FIRST_CUSTOM_FORMAT = 164;

/** Each distinct entry once, by position. */
class Pool {
  readonly positions = new Map<string, number>();

  constructor(entries: string[] = []) {
    for (const entry of entries) this.indexOf(entry);
  }

  indexOf(entry: string): number {
    const position = this.positions.get(entry) ?? this.positions.size;
    this.positions.set(entry, position);
    return position;
  }

  wrapped(tag: string): string {
    return `<${tag} count="${this.positions.size}">${[...this.positions.keys()].join("")}</${tag}>`;
  }
}

export class Styles {
  private readonly formats = new Pool();
  private readonly fonts = new Pool();
  /** Excel reserves the first two. */
  private readonly fills = new Pool(
    ["none", "gray125"].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
  );
  private readonly borders = new Pool();
  private readonly cells = new Pool();
  private readonly known = new Map<Style, number>();

  constructor(private readonly font: Document["font"] = { name: "Calibri", size: 11 }) {
    this.add({});
  }

  /** Undefined for the workbook's default. */
  indexOf(style: Style | undefined): number | undefined {
    if (!style) return undefined;
    if (!this.known.has(style)) this.known.set(style, this.add(style));
    return this.known.get(style);
  }

  private add(style: Style): number {
    const { font = this.font?.name, size = this.font?.size, color = "#000000", fill, numberFormat } = style;
    const marks = [
      style.bold && "<b/>",
      style.italic && "<i/>",
      style.strike && "<strike/>",
      style.underline && "<u/>",
    ];
    const edges = SIDES.map((side) => {
      const edge = style[side];
      return edge ? `<${side} style="${edge.line}"><color rgb="${argb(edge.color)}"/></${side}>` : `<${side}/>`;
    });
    const ids = attributes({
      numFmtId: numberFormat ? FIRST_CUSTOM_FORMAT + this.formats.indexOf(numberFormat) : 0,
      fontId: this.fonts.indexOf(
        `<font>${marks.filter(Boolean).join("")}<sz val="${size}"/><color rgb="${argb(color)}"/><name${attributes({ val: font })}/></font>`,
      ),
      fillId: fill
        ? this.fills.indexOf(
            `<fill><patternFill patternType="solid"><fgColor rgb="${argb(fill)}"/></patternFill></fill>`,
          )
        : 0,
      borderId: this.borders.indexOf(`<border>${edges.join("")}<diagonal/></border>`),
    });
    const { align: horizontal, vertical, rotation: textRotation, wrap: wrapText, shrink: shrinkToFit } = style;
    return this.cells.indexOf(
      `<xf${ids} xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">` +
        `<alignment${attributes({ horizontal, vertical, textRotation, wrapText, shrinkToFit })}/></xf>`,
    );
  }

  toXml(): string {
    const formats = [...this.formats.positions].map(
      ([formatCode, k]) => `<numFmt${attributes({ numFmtId: FIRST_CUSTOM_FORMAT + k, formatCode })}/>`,
    );
    return [
      formats.length ? new Pool(formats).wrapped("numFmts") : "",
      this.fonts.wrapped("fonts"),
      this.fills.wrapped("fills"),
      this.borders.wrapped("borders"),
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      this.cells.wrapped("cellXfs"),
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    ].join("");
  }
}
