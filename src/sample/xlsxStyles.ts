// The style sheet of an .xlsx file: one font, fill, border and number format for each distinct look.
import { INK, type Look } from "../sheets/plan";

/** Number formats below this id are Excel's own. */
const FIRST_CUSTOM_FORMAT = 164;
const argb = (color: string) => `FF${color.slice(1)}`;

/** Each distinct entry once, by position. */
class Pool {
  constructor(readonly entries: string[] = []) {}

  indexOf(entry: string): number {
    if (!this.entries.includes(entry)) this.entries.push(entry);
    return this.entries.indexOf(entry);
  }

  wrapped(tag: string): string {
    return `<${tag} count="${this.entries.length}">${this.entries.join("")}</${tag}>`;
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

  constructor() {
    this.indexOf({});
  }

  indexOf({ bold, size = 11, color = "#000000", fill, align, ruled, numberFormat }: Look): number {
    const font = this.fonts.indexOf(
      `<font>${bold ? "<b/>" : ""}<sz val="${size}"/><color rgb="${argb(color)}"/><name val="Calibri"/></font>`,
    );
    const shade = fill
      ? this.fills.indexOf(`<fill><patternFill patternType="solid"><fgColor rgb="${argb(fill)}"/></patternFill></fill>`)
      : 0;
    const bottom = ruled ? `<bottom style="thin"><color rgb="${argb(INK)}"/></bottom>` : "<bottom/>";
    const border = this.borders.indexOf(`<border><left/><right/><top/>${bottom}<diagonal/></border>`);
    const format = numberFormat ? FIRST_CUSTOM_FORMAT + this.formats.indexOf(numberFormat) : 0;
    return this.cells.indexOf(
      `<xf numFmtId="${format}" fontId="${font}" fillId="${shade}" borderId="${border}" xfId="0" applyNumberFormat="1" applyFont="1" ` +
        `applyFill="1" applyBorder="1" applyAlignment="1"><alignment horizontal="${align ?? "general"}"/></xf>`,
    );
  }

  toXml(): string {
    const formats = this.formats.entries.map(
      (code, k) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + k}" formatCode="${code}"/>`,
    );
    return [
      new Pool(formats).wrapped("numFmts"),
      this.fonts.wrapped("fonts"),
      this.fills.wrapped("fills"),
      this.borders.wrapped("borders"),
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      this.cells.wrapped("cellXfs"),
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    ].join("");
  }
}
