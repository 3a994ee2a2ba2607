// An .xlsx file as a document.
import { parseXML, type Document as XmlDocument } from "@borgar/simple-xml";
import { convertBinary } from "@borgar/xlsx-convert";
import { strFromU8, type Unzipped } from "fflate";
import { ErstError, refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { area } from "../../sheets/area";
import { sparse, type DefinedName, type Document, type Sheet } from "../document";
import { CUT_DOWN, MOST_FORMULAS, MOST_WORKBOOK_CELLS } from "../limits";
import { readSettings } from "./addIn";
import { listLeftOut, type FileWorkbook } from "./leftOut";
import { readFormula, withoutTables, type Surroundings } from "./readFormula";
import { readSheet } from "./readSheet";
import { readStyles } from "./readStyles";
import { DAMAGED, unpack } from "./unpack";
import { PIXELS_PER_DIGIT } from "./xml";

export interface Opened {
  readonly document: Document;
  /** False if the file says that its saved results may be out of date, or were never calculated. */
  readonly calculated: boolean;
  /** The document itself has none: its formulas and its choices refer to their cells instead. */
  readonly tables: Surroundings["tables"];
}

/** Counted in the text, which takes a moment, before it is parsed, which does not. */
function limitContents(parts: Unzipped): void {
  const texts = Object.entries(parts).flatMap(([path, bytes]) =>
    /worksheets\/[^/]+\.xml$/i.test(path) ? strFromU8(bytes) : [],
  );
  for (const [tag, noun, limit] of [
    ["c", "cell", MOST_WORKBOOK_CELLS],
    ["f", "formula", MOST_FORMULAS],
  ] as const) {
    const pattern = new RegExp(`<(?:\\w+:)?${tag}[\\s/>]`, "g");
    let found = 0;
    for (const text of texts) while (pattern.test(text)) found++;
    if (found > limit) refuse(`It has ${count(found, noun)}; the limit is ${count(limit, noun)}. ${CUT_DOWN}`);
  }
}

function surroundingsOf({ tables = [], names = [] }: FileWorkbook): Surroundings {
  return {
    tables: tables.map(({ name, sheet, ref, columns, headerRowCount = 1, totalsRowCount = 0 }) => ({
      name,
      sheet,
      area: area(ref),
      hasHeader: headerRowCount > 0,
      hasTotals: totalsRowCount > 0,
      columns: columns.map((column) => column.name),
    })),
    names,
    singleNames: new Set(names.filter(({ value }) => !/[:([#]/.test(value)).map(({ name }) => name.toLowerCase())),
  };
}

/** Names that start _xl are Excel's own, for print areas and the like. The reading library does not give comments. */
function readNames({ names = [] }: FileWorkbook, surroundings: Surroundings, workbook: XmlDocument): DefinedName[] {
  const comments = new Map(
    workbook.getElementsByTagName("definedName").map((one) => [one.getAttribute("name"), one.getAttribute("comment")]),
  );
  return names
    .filter(({ name }) => !/^_xl/i.test(name))
    .map(({ name, value, scope, hidden }) => ({
      name,
      formula: readFormula(value, surroundings),
      ...sparse({ sheet: scope, hidden, comment: comments.get(name) ?? undefined }),
    }));
}

/** What the reading library does not tell, by the sheet's name: a tab's plain colour, and ERST's mark of a single page. */
function sheetExtras(
  workbook: XmlDocument,
  part: (path: string) => string | undefined,
): Map<string | null, Pick<Sheet, "tabColor" | "isOnePage"> | undefined> {
  const links = parseXML(part("xl/_rels/workbook.xml.rels") ?? "<none/>").getElementsByTagName("Relationship");
  const sheets = workbook.getElementsByTagName("sheet");
  return new Map(
    sheets.map((sheet) => {
      const target = links
        .find((link) => link.getAttribute("Id") === sheet.getAttribute("r:id"))
        ?.getAttribute("Target");
      const xml = part(`xl/${target?.replace(/^\/xl\//, "")}`) ?? "";
      const [, rgb] = /<tabColor rgb="\w\w(\w{6})"/.exec(xml) ?? [];
      const isOnePage = xml.includes('<pageSetup fitToHeight="1"/>');
      return [sheet.getAttribute("name"), sparse({ tabColor: rgb && `#${rgb.toUpperCase()}`, isOnePage })];
    }),
  );
}

function toDocument(name: string, book: FileWorkbook, parts: Unzipped): Document {
  const part = (path: string) => parts[path] && strFromU8(parts[path]);
  const paths = Object.keys(parts);
  const surroundings = surroundingsOf(book);
  const { styles, font } = readStyles(book, part("xl/styles.xml"));
  const workbook = parseXML(part("xl/workbook.xml") ?? "<none/>");
  const extras = sheetExtras(workbook, part);
  const sheets = book.sheets.map((sheet) => ({
    ...readSheet(sheet, { ...surroundings, styles, part }),
    ...extras.get(sheet.name),
  }));
  if (!sheets.length || Object.keys(sheets).length < sheets.length) refuse(DAMAGED);
  const { epoch = 1900, iterate, iterateCount = 100, iterateDelta = 0.001 } = book.calculationProperties ?? {};
  const settings = readSettings(paths.filter((path) => /webextensions\/webextension\d*\.xml$/.test(path)).map(part));
  return {
    name,
    sheets,
    names: readNames(book, surroundings, workbook),
    activeSheet: Math.min(book.views?.[0]?.activeSheet ?? 0, sheets.length - 1),
    dateSystem: epoch,
    font,
    ...(iterate && { iteration: { count: iterateCount, change: iterateDelta } }),
    settings: withoutTables(settings, surroundings.tables),
    leftOut: listLeftOut(book, sheets, paths),
  };
}

/** Rejects with an `ErstError` that says what is wrong with the file. */
export async function readXlsx(bytes: Uint8Array, fileName: string): Promise<Opened> {
  const { parts, plain } = unpack(bytes);
  limitContents(parts);
  try {
    const book = await convertBinary(plain.buffer as ArrayBuffer, fileName, {
      cellFormulas: true,
      skipMerged: false,
      reportUnsupported: true,
      resolveMdw: () => PIXELS_PER_DIGIT,
      imageCallback: () => "",
    });
    const { calcMode, fullCalcOnLoad } = book.calculationProperties ?? {};
    const document = toDocument(fileName.replace(/\.[^.]*$/, ""), book, parts);
    return { document, tables: surroundingsOf(book).tables, calculated: calcMode !== "manual" && !fullCalcOnLoad };
  } catch (error) {
    throw error instanceof ErstError ? error : new ErstError("input", DAMAGED);
  }
}
