// The cells of an .xlsx file as they were saved. Nothing is calculated again.
import { limitCells } from "../analysis/inputs/limits";
import type { Cell } from "../cells/grid";
import { refuse } from "../engine/failure";
import { listOf, quote } from "../engine/wording";
import { addressOf, parseReference, type Reference } from "../sheets/address";
import { bounded, corner, overlap, type Area, type Place } from "../sheets/area";
import { areaInTable } from "../sheets/tables";
import { missing, type Workbook } from "../sheets/workbook";
import { eachCell, resultArea, valuesIn, type Document, type Sheet } from "./document";
import type { Opened } from "./xlsx/read";

/** Finds and reads ranges in a file, as the pane does in an open workbook. */
export function savedCellsOf({ document, tables }: Opened): Pick<Workbook, "locate" | "read"> {
  const isNamed = (name: string) => (other: { name: string }) => other.name.toLowerCase() === name.toLowerCase();
  const sheetNamed = (name: string | undefined): Sheet =>
    name === undefined ? onlySheetOf(document) : (document.sheets.find(isNamed(name)) ?? missing.sheet(name));

  function locate(reference: Reference): Place {
    if (reference.kind === "table") {
      const table = tables.find(isNamed(reference.table)) ?? missing.table(reference.table);
      return { sheet: table.sheet, area: areaInTable(table, reference) };
    }
    if (reference.kind === "name") {
      const { name, sheet } = reference;
      const defined = document.names.filter(isNamed(name)).find((one) => one.sheet === sheet);
      if (!defined && tables.some(isNamed(name)))
        return locate({ kind: "table", table: name, rows: "#All", columns: [] });
      const target = parseReference(defined?.formula ?? "");
      return target && target.kind !== "name" ? locate(target) : missing.name(name);
    }
    const { name, cells } = sheetNamed(reference.sheet);
    const { area } = reference;
    if (reference.kind === "area") return { sheet: name, area };
    const formula = cells[area.row]?.[area.column]?.formula;
    return { sheet: name, area: formula?.spills ? resultArea(formula, area.row, area.column) : missing.spill(area) };
  }

  return {
    locate: async (reference) => locate(reference),
    async read(reference) {
      const place = locate(reference);
      const sheet = sheetNamed(place.sheet);
      const width = sheet.cells.reduce((most, line) => Math.max(most, line.length), 0);
      const area = bounded(place.area, { row: 0, column: 0, height: sheet.cells.length, width });
      limitCells("The range", area.height * area.width);
      const unsaved = formulasIn(sheet, area).find(({ value }) => value === null);
      if (unsaved)
        refuse(`${addressOf(unsaved)} has a formula with no saved result. Calculate the workbook, and save it again.`);
      return valuesIn(sheet, area).map((row) => row.map((cell) => (cell === "" ? null : cell)));
    },
  };
}

/** The formulas within an area, each with its place and its saved result. */
export function formulasIn(sheet: Sheet, within: Area): (Place & { value: Cell })[] {
  const found: (Place & { value: Cell })[] = [];
  eachCell(sheet, ({ formula, value }, row, column) => {
    const area = formula && resultArea(formula, row, column);
    if (area && overlap(area, within)) found.push({ sheet: sheet.name, area: corner(area), value });
  });
  return found;
}

function onlySheetOf({ sheets, name }: Document): Sheet {
  const filled = sheets.filter(({ cells }) => cells.some((line) => line.some(({ value }) => value !== null)));
  if (filled.length === 1) return filled[0];
  const names = filled.map((sheet) => sheet.name);
  return refuse(
    names.length
      ? `It has the sheets ${listOf(names.map(quote), 8)}. Say which, as in ${name}.xlsx#${names[0]}, or give a range after the #.`
      : "There is nothing in it.",
  );
}
