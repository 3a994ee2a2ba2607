// Bringing data in: opening a text file, and pasting.
import type { FUniver } from "@univerjs/presets";
import { parseDate } from "../cells/text/dates";
import { count, quote } from "../engine/wording";
import { freeSheetName } from "../sheets/address";
import type { Workbook } from "../sheets/workbook";
import { parseDelimited, SEPARATORS } from "../files/csv";
import { decode, type CodePage } from "../files/decode";
import { toCellData } from "./univer/values";

/** Opens a text file on a new sheet, and says how it was read. */
export async function openText(
  workbook: Workbook,
  file: File,
  codePage: CodePage,
): Promise<{ name: string; summary: string; assumed: boolean }> {
  const { text, assumed } = decode(new Uint8Array(await file.arrayBuffer()), codePage);
  const { cells, separator, mark } = parseDelimited(text);
  // The page gets a turn between reading a large file and showing it.
  await new Promise((resolve) => setTimeout(resolve));
  const name = freeSheetName(file.name.replace(/\.[^.]*$/, ""), await workbook.sheetNames());
  const area = { row: 0, column: 0, height: cells.length, width: cells[0].length };
  await workbook.addSheet({ name, blocks: [{ area, cells }], looks: [], widths: [14] }, new AbortController().signal);
  const summary =
    `Opened ${quote(name)}: ${count(area.height, "row")} by ${count(area.width, "column")}, separated by ` +
    `${SEPARATORS[separator]}, with decimal ${mark === "," ? "commas" : "points"}.`;
  return {
    name,
    summary: assumed ? `${summary} It is not Unicode; if its names look wrong, pick another encoding.` : summary,
    assumed,
  };
}

/** Univer pastes as an American would type: "1,234" is a thousand and 01/02 is January. Such text is pasted here instead. */
export function takeOverDoubtfulPastes(api: FUniver, report: (message: string) => void): void {
  api.addEvent(api.Event.BeforeClipboardPaste, (event) => {
    const target = event.worksheet.getActiveRange();
    if (!target || !event.text?.trim() || /^=|data-copy-id/.test(event.html ?? event.text)) return;
    try {
      const { cells, mark } = parseDelimited(event.text, "\t");
      const doubtful = cells.flat().some((cell) => {
        const date = typeof cell === "string" && parseDate(cell);
        return date ? date.dayFirst !== date.monthFirst : typeof cell === "string" && /^-?\d+,\d{3}$/.test(cell);
      });
      // Univer would paste a number of more than 15 digits as text.
      if (mark !== "," && !doubtful && !/\.\d{13}|\d[\d.]{16}/.test(event.text)) return;
      event.cancel = true;
      const sheet = event.worksheet;
      sheet.setRowCount(Math.max(sheet.getMaxRows(), target.getRow() + cells.length));
      sheet.setColumnCount(Math.max(sheet.getMaxColumns(), target.getColumn() + cells[0].length));
      sheet
        .getRange(target.getRow(), target.getColumn(), cells.length, cells[0].length)
        .setValues(cells.map((row) => row.map(toCellData)));
    } catch (error) {
      event.cancel = true;
      report(`Nothing was pasted. ${(error as Error).message}`);
    }
  });
}
