// The lines within a table that are no part of its body.
import { mayBeBlank } from "../grid";
import { holdsUnits, isNoteHeading, isTotal } from "../text/headings";
import { figureAt } from "../text/numbers";
import { hintedBy, isKnown, type Expected } from "./expected";
import { holdsNotes } from "./margins";
import { crossing, isEmptyLine, labelsOn, without, type Direction, type Table } from "./table";
import { trueTotals, type Figures } from "./totals";

/** Labelled lines with neither a label nor values are padding. Then come units, notes and totals. */
export function tidied(given: Table, expected: Expected): Table {
  let table = given;
  for (const along of ["rows", "columns"] as const) {
    if (table[along].labelsAt === undefined) continue;
    const labels = labelsOn(table, along);
    const positions = table[along].positions.filter((p, k) => !mayBeBlank(labels[k]) || !isEmptyLine(table, along, p));
    table = { ...table, [along]: { ...table[along], positions } };
  }
  const { range, rows, columns } = table;
  const [above, first] = [columns.labelsAt, rows.positions[0]];
  const underHeader = above === undefined ? [] : (range.cells[first] ?? []);
  if (!underHeader.some((cell) => isKnown(cell, expected)) && holdsUnits(underHeader))
    table = without(table, "rows", [first], "note", "units");

  // Without a header, only what follows the values can be notes: words before them would be names.
  const body = table.rows.positions;
  const header = hintedBy(labelsOn(table, "columns").map(String));
  const names = { has: (name: string) => expected.has(name) || header.has(name) };
  const isNotes = (j: number) =>
    !isKnown(range.cells[above ?? -1]?.[j], expected) &&
    (holdsNotes(range, j, body, names) ||
      (isNoteHeading(range.cells[above ?? -1]?.[j]) && isEmptyLine(table, "columns", j)));
  const labelled = above !== undefined && rows.labelsAt !== undefined;
  const firstUsed = labelled ? -1 : (columns.positions.find((j) => !isEmptyLine(table, "columns", j)) ?? Infinity);
  const notes = columns.positions.filter((j) => j > firstUsed && isNotes(j));
  if (notes.length < columns.positions.length) table = without(table, "columns", notes, "note", "notes");
  return withoutTotals(withoutTotals(table, "rows", expected), "columns", expected);
}

export function figuresOf({ range, ...table }: Table, along: Direction): Figures {
  return (position) =>
    table[crossing(along)].positions.map((line) =>
      along === "rows" ? figureAt(range, position, line) : figureAt(range, line, position),
    );
}

function withoutTotals(table: Table, along: Direction, expected: Expected): Table {
  const labels = labelsOn(table, along);
  const { positions } = table[along];
  const labelled = new Set(positions.filter((_, k) => isTotal(labels[k]) && !isKnown(labels[k], expected)));
  return without(table, along, [...trueTotals(positions, labelled, figuresOf(table, along))], "total", "a total");
}
