// A document as an .xlsx file. Spilled formulas and the add-in reference are parts that spreadsheet libraries do not write.
import { strToU8, zipSync } from "fflate";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { freeSheetName } from "../../sheets/address";
import type { Document } from "../document";
import { addInParts, type AddIn } from "./addIn";
import { chartParts } from "./charts";
import { refersToOtherFile, toStoredFormula } from "./storedFormula";
import { sheetXml } from "./writeSheet";
import { Styles } from "./writeStyles";
import { attributes, escapeText, listed, MAIN, OFFICE, OPEN_XML, RELATED, relationships, type Part } from "./xml";

const SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const DYNAMIC_ARRAYS =
  `<metadata ${MAIN} xmlns:xda="${OFFICE}/spreadsheetml/2017/dynamicarray"><metadataTypes count="1">` +
  '<metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" ' +
  'rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>' +
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">' +
  '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>' +
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>';

function workbookXml({ sheets, names, activeSheet, dateSystem, iteration }: Document): string {
  const tabs = sheets.map(
    ({ name, hidden }, k) =>
      `<sheet${attributes({ name, sheetId: k + 1, state: hidden && "hidden", "r:id": `rId${k + 1}` })}/>`,
  );
  const defined = names
    .filter(({ formula }) => !refersToOtherFile(formula))
    .map(({ name, formula, sheet, hidden, comment }) => {
      const localSheetId = sheet === undefined ? undefined : sheets.findIndex((other) => other.name === sheet);
      return `<definedName${attributes({ name, comment, localSheetId, hidden })}>${escapeText(toStoredFormula(formula))}</definedName>`;
    });
  const calculation = attributes({
    calcId: 191029,
    iterate: iteration !== undefined,
    iterateCount: iteration?.count,
    iterateDelta: iteration?.change,
  });
  return (
    `<workbook ${MAIN} xmlns:r="${RELATED}"><workbookPr${attributes({ date1904: dateSystem === 1904 })}/>` +
    `<bookViews><workbookView activeTab="${activeSheet}"/></bookViews>${listed("sheets", tabs)}` +
    `${listed("definedNames", defined)}<calcPr${calculation}/></workbook>`
  );
}

/** Without `addIn`, the file does not ask for the add-in, and so must call none of its functions. */
export function writeXlsx(document: Document, addIn: AddIn | undefined): Uint8Array<ArrayBuffer> {
  const unfit = document.sheets.find(({ name }) => freeSheetName(name, []) !== name.trim());
  if (unfit)
    refuse(
      `Excel does not allow a sheet named ${quote(unfit.name)}. Use at most 31 characters, and none of \\ / ? * [ ] :.`,
    );
  const styles = new Styles(document.font);
  const sheets = document.sheets.map((sheet, k): Part => [
    `worksheets/sheet${k + 1}.xml`,
    sheetXml(sheet, k === document.activeSheet, styles),
    `${SPREADSHEET}.worksheet`,
  ]);
  const calculated: Part[] = [["workbook.xml", workbookXml(document), `${SPREADSHEET}.sheet.main`], ...sheets];
  const functions = new Set(calculated.flatMap(([, xml]) => xml.match(/_xldudf_ERST_\w+/g) ?? []).sort());
  const parts: Part[] = [
    ...calculated,
    ["styles.xml", `<styleSheet ${MAIN}>${styles.toXml()}</styleSheet>`, `${SPREADSHEET}.styles`],
    ["metadata.xml", DYNAMIC_ARRAYS, `${SPREADSHEET}.sheetMetadata`],
    [
      "_rels/workbook.xml.rels",
      relationships(
        ...sheets.map(([path]) => [`${RELATED}/worksheet`, path] as const),
        [`${RELATED}/styles`, "styles.xml"],
        [`${RELATED}/sheetMetadata`, "metadata.xml"],
      ),
    ],
    ...document.sheets.flatMap((sheet, k) => chartParts(sheet, k + 1)),
    ...(addIn ? addInParts(addIn, [...functions], document.settings) : []),
  ];
  const types = parts.map(([path, , type]) =>
    type ? `<Override PartName="/xl/${path}" ContentType="${type}+xml"/>` : "",
  );
  const files = {
    "[Content_Types].xml":
      `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
      `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join("")}</Types>`,
    "_rels/.rels": relationships(
      [`${RELATED}/officeDocument`, "xl/workbook.xml"],
      ...(addIn
        ? [[`${OFFICE}/2011/relationships/webextensiontaskpanes`, "xl/webextensions/taskpanes.xml"] as const]
        : []),
    ),
    ...Object.fromEntries(parts.map(([path, xml]) => [`xl/${path}`, xml])),
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const encoded = Object.entries(files).map(([path, xml]) => [path, strToU8(declaration + xml)]);
  return zipSync(Object.fromEntries(encoded), { mtime: "2000-01-01" }) as Uint8Array<ArrayBuffer>;
}
