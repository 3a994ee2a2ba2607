// Workbooks as another program writes them.
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** `sheets` has each one's cells by address. A formula is `[text, saved result, area of an array]`. `more` gets the ExcelJS workbook. */
export async function writeWorkbook(sheets, more = () => {}) {
  const book = new ExcelJS.Workbook();
  for (const [name, cells] of Object.entries(sheets)) {
    const sheet = book.addWorksheet(name);
    for (const [address, entry] of Object.entries(cells)) {
      const [formula, result, ref] = Array.isArray(entry) ? entry : [];
      sheet.getCell(address).value = formula ? { formula, result, ...(ref && { shareType: "array", ref }) } : entry;
    }
  }
  more(book);
  // ExcelJS asks for a full calculation on opening, which a workbook that Excel saved does not.
  return withPart(new Uint8Array(await book.xlsx.writeBuffer()), "xl/workbook.xml", (xml) =>
    xml.replace(' fullCalcOnLoad="1"', ""),
  );
}

export function withPart(bytes, path, change) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [path]: strToU8(change(strFromU8(parts[path]))) });
}

export const partOf = (bytes, path) => strFromU8(unzipSync(bytes)[path]);
