// Sheet plans as an .xlsx file. Spilled formulas and the add-in reference are parts that spreadsheet libraries do not write.
import { strToU8, zipSync } from "fflate";
import { isError, type Cell } from "../cells/grid";
import { columnLetters, formatArea } from "../sheets/area";
import { looksByCell, type SheetPlan } from "../sheets/plan";
import { Styles } from "./xlsxStyles";

const OPEN_XML = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${OPEN_XML}/spreadsheetml/2006/main"`;
const RELATED = `${OPEN_XML}/officeDocument/2006/relationships`;
const OFFICE = "http://schemas.microsoft.com/office";
const SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const escape = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A file spells add-in functions and the # operator differently from the formula bar. Text in quotes is left alone. */
export function toStoredFormula(formula: string): string {
  return formula
    .slice(1)
    .replace(/"(?:[^"]|"")*"|ERST\.(\w+)|((?:'(?:[^']|'')+'!|\w+!)?[A-Z]+\d+)#/g, (text, name, anchor) =>
      name ? `_xldudf_ERST_${name}` : anchor ? `_xlfn.ANCHORARRAY(${anchor})` : text,
    );
}

/** The attributes and the contents of a cell. `cm="1"` points to the record that makes an array formula a spill. */
function cellXml(cell: Cell, formula: string): [string, string] {
  const spills = formula && ' cm="1"';
  if (typeof cell === "number") return [spills, `${formula}<v>${cell}</v>`];
  if (isError(cell)) return [` t="e"${spills}`, `${formula}<v>${cell.code}</v>`];
  const text = escape(String(cell ?? ""));
  return formula
    ? [` t="str"${spills}`, `${formula}<v>${text}</v>`]
    : text
      ? [' t="inlineStr"', `<is><t>${text}</t></is>`]
      : ["", ""];
}

function sheetXml(plan: SheetPlan, styles: Styles): string {
  const looks = looksByCell(plan);
  const rows = looks.map((line) => line.map((): [string, string] => ["", ""]));
  for (const { area, cells, formula } of plan.blocks) {
    const stored = formula ? `<f t="array" ref="${formatArea(area)}">${escape(toStoredFormula(formula))}</f>` : "";
    cells.forEach((line, i) =>
      line.forEach((cell, j) => {
        // Text within a spill is a formula's result, not a constant.
        const spilledText = formula && i + j > 0 && typeof cell === "string";
        (rows[area.row + i] ??= [])[area.column + j] = spilledText
          ? [' t="str"', `<v>${escape(cell)}</v>`]
          : cellXml(cell, i + j ? "" : stored);
      }),
    );
  }
  const data = rows.map((line, i) => {
    const cells = line.map(
      ([attributes, contents], j) =>
        `<c r="${columnLetters(j)}${i + 1}" s="${styles.indexOf(looks[i]?.[j] ?? {})}"${attributes}>${contents}</c>`,
    );
    return `<row r="${i + 1}">${cells.join("")}</row>`;
  });
  const columns = plan.widths.map(
    (width, j) => `<col min="${j + 1}" max="${j + 1}" width="${width + 1}" customWidth="1"/>`,
  );
  return (
    `<worksheet ${MAIN}><sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>` +
    `<cols>${columns.join("")}</cols><sheetData>${data.join("")}</sheetData></worksheet>`
  );
}

function relationships(...targets: (readonly [type: string, target: string])[]): string {
  const entries = targets.map(
    ([type, target], k) => `<Relationship Id="rId${k + 1}" Type="${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${entries.join("")}</Relationships>`;
}

const DYNAMIC_ARRAYS =
  `<metadata ${MAIN} xmlns:xda="${OFFICE}/spreadsheetml/2017/dynamicarray"><metadataTypes count="1">` +
  '<metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" ' +
  'rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>' +
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">' +
  '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>' +
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>';

const TASK_PANES =
  `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11"><wetp:taskpane dockstate="right" visibility="0" ` +
  `width="350" row="0"><wetp:webextensionref xmlns:r="${RELATED}" r:id="rId1"/></wetp:taskpane></wetp:taskpanes>`;

export interface AddIn {
  readonly id: string;
  readonly version: string;
}

function addInXml({ id, version }: AddIn, functions: Iterable<string>): string {
  const extension = (uri: string, contents: string) =>
    `<a:ext xmlns:a="${OPEN_XML}/drawingml/2006/main" uri="{${uri}}">${contents}</a:ext>`;
  const ids = [...functions].map((name) => `<we:customFunctionIds>${name}</we:customFunctionIds>`);
  return (
    `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${id.toUpperCase()}}">` +
    `<we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/>` +
    "<we:alternateReferences/><we:properties/><we:bindings/><we:snapshot/><we:extLst>" +
    extension("D87F86FE-615C-45B5-9D79-34F1136793EB", "<we:containsCustomFunctions/>") +
    extension(
      "7C84B067-C214-45C3-A712-C9D94CD141B2",
      `<we:customFunctionIdList>${ids.join("")}</we:customFunctionIdList>`,
    ) +
    "</we:extLst></we:webextension>"
  );
}

export function writeXlsx(plans: SheetPlan[], addIn: AddIn): Uint8Array {
  const styles = new Styles();
  const sheets = plans.map((plan, k) => ({ path: `worksheets/sheet${k + 1}.xml`, xml: sheetXml(plan, styles) }));
  const tabs = plans.map(({ name }, k) => `<sheet name="${escape(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`);
  const functions = new Set(sheets.flatMap(({ xml }) => xml.match(/_xldudf_\w+/g) ?? []).sort());
  const parts: [path: string, type: string, xml: string][] = [
    [
      "workbook.xml",
      `${SPREADSHEET}.sheet.main`,
      `<workbook ${MAIN} xmlns:r="${RELATED}"><bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets><calcPr calcId="191029"/></workbook>`,
    ],
    ...sheets.map(({ path, xml }): [string, string, string] => [path, `${SPREADSHEET}.worksheet`, xml]),
    ["styles.xml", `${SPREADSHEET}.styles`, `<styleSheet ${MAIN}>${styles.toXml()}</styleSheet>`],
    ["metadata.xml", `${SPREADSHEET}.sheetMetadata`, DYNAMIC_ARRAYS],
    ["webextensions/taskpanes.xml", "application/vnd.ms-office.webextensiontaskpanes", TASK_PANES],
    ["webextensions/webextension1.xml", "application/vnd.ms-office.webextension", addInXml(addIn, functions)],
  ];
  const files = {
    "[Content_Types].xml":
      `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${parts.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${type}+xml"/>`).join("")}</Types>`,
    "_rels/.rels": relationships(
      [`${RELATED}/officeDocument`, "xl/workbook.xml"],
      [`${OFFICE}/2011/relationships/webextensiontaskpanes`, "xl/webextensions/taskpanes.xml"],
    ),
    "xl/_rels/workbook.xml.rels": relationships(
      ...sheets.map(({ path }) => [`${RELATED}/worksheet`, path] as const),
      [`${RELATED}/styles`, "styles.xml"],
      [`${RELATED}/sheetMetadata`, "metadata.xml"],
    ),
    "xl/webextensions/_rels/taskpanes.xml.rels": relationships([
      `${OFFICE}/2011/relationships/webextension`,
      "webextension1.xml",
    ]),
    ...Object.fromEntries(parts.map(([path, , xml]) => [`xl/${path}`, xml])),
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(declaration + xml)])), {
    mtime: "2000-01-01",
  });
}
