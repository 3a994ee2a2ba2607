// What a file holds that the playground does not, in words.
import type { convertBinary } from "@borgar/xlsx-convert";
import type { Worksheet } from "@jsfkit/types";
import { listOf } from "../../engine/wording";
import type { Sheet } from "../document";

export type FileWorkbook = Awaited<ReturnType<typeof convertBinary>>;

/** By the reading library's tags. Those of a file's properties, and of how a window was arranged, are not worth a line. */
const FEATURES: [RegExp, string][] = [
  [/^asset-vba/, "Macros"],
  [/^asset-pq/, "Power Query queries. The data that they last loaded is here."],
  [/^asset-(py|oo|3d)/, "Python, embedded objects or 3D models"],
  [/^calc-precision/, "Precision as displayed"],
  [/^(chart|sparkline)/, "Sparklines, or charts of some kinds"],
  [/^sheet-lock/, "Protection"],
  [
    /^(cell-rtf|cell-indent|cell-checkbox|border-diagonal|sheet-background)/,
    "Finer formatting, such as indents or mixed fonts in a cell",
  ],
  [/^(col|row)-group/, "Groups of rows or columns"],
  [/^data-validation/, "Data validation and its drop-down lists"],
  [/^scenario/, "Scenario Manager's scenarios"],
  [/^(sheet-autofilter|table-slicer|time-slicer)/, "Filters and slicers. Rows that they hid are still hidden."],
];

export function listLeftOut(book: FileWorkbook, sheets: readonly Sheet[], paths: readonly string[]): string[] {
  const tags = book.unsupported ?? [];
  const on = (what: string, has: (sheet: Worksheet, k: number) => unknown) => {
    const names = book.sheets.filter(has).map(({ name }) => name);
    return names.length > 0 && `${what}, on ${listOf(names)}`;
  };
  const anyCell = (has: (cell: Worksheet["cells"][string]) => unknown) => (sheet: Worksheet) =>
    Object.values(sheet.cells).some(has);
  const named = (items: { name: string }[] = []) => listOf(items.map(({ name }) => name));
  const isPrinted = ({ name }: Worksheet, k: number) =>
    !sheets[k].charts.length &&
    book.names?.some((defined) => defined.scope === name && defined.name.startsWith("_xlnm.Print"));
  return [
    on(
      "The formulas of what-if data tables, whose saved values are now constants",
      anyCell(({ dt }) => dt),
    ),
    book.tables?.length &&
      `The tables ${named(book.tables)}. Their cells are here, and references to them are now addresses.`,
    book.pivotTables?.length && `The PivotTables ${named(book.pivotTables)}. Their saved values are now constants.`,
    book.externals?.length && `Links to ${named(book.externals)}. Formulas that use them will be saved as values.`,
    book.calculationProperties?.calcMode === "manual" &&
      "Manual calculation. The playground always calculates at once.",
    on("Charts, pictures or shapes", ({ drawings = [] }, k) => drawings.length > sheets[k].charts.length),
    on("Conditional formats", ({ conditionalFormatting }) => conditionalFormatting?.length),
    on("Notes or comments", ({ notes, comments }) => notes?.length || comments?.length),
    on(
      "Hyperlinks",
      anyCell(({ l }) => l !== undefined),
    ),
    on("Print areas or titles", isPrinted),
    tags.some((tag) => tag.startsWith("print-")) && !sheets.some(({ charts }) => charts.length) && "Page setup",
    paths.some((path) => path.endsWith("connections.xml")) && "Data connections",
    paths.some((path) => /ctrlProps|activeX/.test(path)) && "Buttons and other controls",
    book.styles?.some(({ patternStyle }) => patternStyle) && "Patterned fills",
    ...FEATURES.map(([pattern, words]) => tags.some((tag) => pattern.test(tag)) && words),
  ].flatMap((line) => line || []);
}
