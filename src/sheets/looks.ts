// How the results of ERST functions are dressed on a sheet.
import type { Cell, Grid } from "../cells/grid";
import { REPORT_LABELS } from "../cells/report";
import type { Cells } from "./placed";
import { FORMATS, LOOKS, type Look } from "./plan";

const MOST_DECIMALS = 20;

/** A plain number format that shows the largest of these amounts to four or more digits. */
export function amountFormat(cells: Grid): Look {
  const size = (cell: Cell) => (typeof cell === "number" ? Math.abs(cell) : 0);
  const largest = cells.flat().reduce<number>((most, cell) => Math.max(most, size(cell)), 0);
  if (largest > 0 && largest < 0.1)
    return { numberFormat: `0.${"0".repeat(Math.min(MOST_DECIMALS, 3 - Math.floor(Math.log10(largest))))}` };
  return largest >= 1000 ? FORMATS.money : largest >= 10 ? FORMATS.number : FORMATS.fine;
}

/** The "report" output for one level. Shocks are in the units of Σ, which only the caller may know. */
export function dressReport<Placed extends Cells>(report: Placed, shocks: Look): Placed {
  const factors = REPORT_LABELS.length;
  report.part(0, 1).look(LOOKS.right);
  report.part(0, 0, 1, 2).look(LOOKS.key, amountFormat([[report.cells[0][1]]]));
  report.part(1, 1, 1, 1).look(FORMATS.number);
  report.part(2, 1, 1, 1).look(FORMATS.level);
  report.part(3, 1, 1, 1).look(FORMATS.level);
  report.part(factors - 1, 2, 1).look(LOOKS.header);
  report.part(factors - 1, 0, 1).look({ ruled: true });
  [shocks, FORMATS.number, FORMATS.percent].forEach((format, k) =>
    report.part(factors, k + 1, undefined, 1).look(format),
  );
  return report;
}

/** Formatting a larger matrix cell by cell would keep Excel busy for no reader's benefit. */
const MOST_ROWS_TO_FORMAT = 200;

export function dressCovariance<Placed extends Cells>(sigma: Placed): Placed {
  return dressTable(sigma).look(sigma.area.height <= MOST_ROWS_TO_FORMAT ? amountFormat(sigma.cells) : {});
}

/** A matrix or a history, if it has names above it. */
export function dressTable<Placed extends Cells>(table: Placed): Placed {
  if (table.cells[0].every((cell) => typeof cell === "string")) table.part(0, 0, 1).look(LOOKS.header);
  return table;
}

/** A history, or a list of days, with its dates down the left under a heading. */
export function dressDays<Placed extends Cells>(days: Placed): Placed {
  if (days.cells[0][0] === "Date") days.part(1, 0, undefined, 1).look(FORMATS.date, LOOKS.left);
  return dressTable(days);
}
