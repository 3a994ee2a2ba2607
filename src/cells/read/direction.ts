// Which way the factors of a table of scenarios run.
import { isBlank, mayBeBlank, type Cell } from "../grid";
import { isFactorHeading, isFailedValue, isGroupHeading, isProse, isScenarioHeading } from "../text/headings";
import { isNumeric, isWord } from "../text/numbers";
import { DOUBT, type Weighed } from "./choose";
import { isKnown, type Expected } from "./expected";
import { filledIn } from "./margins";
import { cellOf, crossing, isEmptyLine, labelsOn, type Direction, type Table } from "./table";

/** So many standard deviations out, a number is a price or a name and not a shock. */
export const NO_SHOCK = 30;

/** Blank lines at the end are no scenarios. */
export function withoutPadding(table: Table, side: Direction, single = false): Table {
  if (table[side].labelsAt !== undefined) return table;
  let positions = [...table[side].positions];
  const used = positions.filter((line) => !isEmptyLine(table, side, line));
  if (single && used.length <= 1) positions = used.length ? used : positions.slice(0, 1);
  while (positions.length > 1 && isEmptyLine(table, side, positions[positions.length - 1], isBlank)) positions.pop();
  const framed = table[crossing(side)].labelsAt === undefined;
  while (framed && positions.length > 1 && isEmptyLine(table, side, positions[0], isBlank)) positions.shift();
  return { ...table, [side]: { positions } };
}

/** What speaks against the factors running `along` this side, with any labels on the other those of the scenarios. */
export function weighDirection(table: Table, along: Direction, expected: Expected): Weighed {
  const other = crossing(along);
  const [names, labels] = [along, other].map((side) => labelsOn(table, side));
  const { corner } = table;
  if (!labels.length) {
    // With nothing else to go by, each row is a scenario, and a single column is one.
    const oneFactor = !expected.size && table[along].positions.length === 1;
    return { faults: 0, doubt: names.length ? 0 : oneFactor ? DOUBT.heading : along === "rows" ? DOUBT.convention : 0 };
  }
  const known = (cells: Cell[]) => cells.filter((cell) => isKnown(cell, expected)).length;
  const resembles = (label: Cell) => isWord(label) && expected.has(label.trim().split(/\s/)[0]);
  const losesNames = names.length
    ? known(labels) > known(names) || isKnown(corner, expected)
    : known(labels.filter(isWord)) > 0 || 2 * labels.filter(resembles).length > labels.length;
  const headed = isFactorHeading(corner) ? "rows" : isScenarioHeading(corner) ? "columns" : undefined;
  // One label beside one value is a name, and one that is no word is a value.
  const [first] = labels;
  // "+100bp" names a scenario if its shocks are all there without it.
  const { positions } = table[along];
  const isComplete = () =>
    positions.length === expected.size && !isEmptyLine(table, along, positions[positions.length - 1]);
  const namesAShift = /^[-+−]\d+ ?bps?$/i.test(String(first)) && (names.length ? isGroupHeading(corner) : isComplete());
  const isEntry =
    labels.length === 1 &&
    headed !== along &&
    ((isFailedValue(first) && !namesAShift) ||
      (isNumeric(first) && !known(names)) ||
      (!names.length && table[along].positions.length === 1 && !isProse(first)));
  // A title is not a scenario in which nothing moves, and neither is a lone word over rows with no labels.
  const empty = labels.filter((label, k) => !mayBeBlank(label) && isEmptyLine(table, other, table[other].positions[k]));
  const titles = empty.filter((label) => isProse(label) || (labels.length > 1 && filledIn(labels).length === 1)).length;
  const against =
    (headed && headed !== along) || (!names.length && labels.length > 1 && isFactorHeading(first))
      ? DOUBT.passedOver
      : 0;
  return { faults: losesNames || isEntry ? 1 : 0, doubt: DOUBT.heading + against + 2 * titles * DOUBT.passedOver };
}

/** Whether the first scenario, or the first shock of each, holds a factor's name that is far too large to be a shock. */
export function takesNamesForShocks(table: Table, along: Direction, expected: Expected, vols?: Float64Array): boolean {
  const [places, lines] = [table[along].positions, table[crossing(along)].positions];
  if (!vols || !expected.names || places.length !== vols.length) return false;
  const isWildName = (m: number, line: number) => {
    const cell = cellOf(table, along, places[m], line);
    return Math.abs(Number(cell)) > NO_SHOCK * vols[m] && isKnown(cell, expected);
  };
  const firstLine = lines.find((line) => !isEmptyLine(table, crossing(along), line)) ?? lines[0];
  const firstPlace = Math.max(
    0,
    places.findIndex((place) => !isEmptyLine(table, along, place)),
  );
  return places.some((_, m) => isWildName(m, firstLine)) || lines.some((line) => isWildName(firstPlace, line));
}
