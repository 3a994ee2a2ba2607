// A history in any layout, as the cells that hold each series on each date. No value has been read yet.
import { keyOf } from "../../analysis/inputs/factors";
import { attempt, refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { mayBeBlank, type Range } from "../grid";
import { isKnown, type Expected } from "../read/expected";
import { filledIn, MOST_TITLES } from "../read/margins";
import { trueTotals } from "../read/totals";
import { conclude, passColumns, passRows, type Part, type Reading } from "../reading";
import { isDateHeading, isTotal } from "../text/headings";
import { isDate, isLabel, isTextDate } from "../text/kinds";
import { figureAt, isCode, isGapMarker, isWord } from "../text/numbers";
import { datedBody, undatedBody } from "./body";
import { sortHistoryColumns } from "./columns";
import { findHead, type Head } from "./head";
import type { Block } from "./join";
import { findNameColumn, headingsOver, splitByName } from "./long";
import { nameSeries } from "./names";
import { datesFromParts, datesOf, groupByDates } from "./rowDates";
import { holdsDates, repeatsCalendar } from "./stamps";

export interface HistoryLayout {
  readonly blocks: readonly Block[];
  /** Whether the dates only count the rows. */
  readonly dayNumbers: boolean;
  readonly reading: Reading;
}

export type Holds = "changes" | "levels" | "either";

function refuseOtherShapes(range: Range, { above, below, texts, figures }: Head): void {
  const { name, cells } = range;
  const [header, side] = [above.at(-1) ?? -1, texts[0]];
  const mirrors = (k: number) =>
    isWord(cells[below[k]]?.[side]) &&
    keyOf(String(cells[below[k]][side])) === keyOf(String(cells[header]?.[side + 1 + k]));
  if (mirrors(0) && mirrors(Math.min(1, below.length - 1)))
    refuse(`${name} looks like a covariance matrix, but a history belongs here: dates down, series across.`);
  const across = [...above.slice(-1), ...below.slice(0, 1)].find((i) => {
    const line = filledIn(figures.map((j) => cells[i][j])).filter((cell) => !isLabel(cell));
    return (
      line.length > 3 &&
      (line.every(isTextDate) || !line.some(isTextDate)) &&
      holdsDates(line) &&
      !holdsDates(below.slice(0, 20).map((other) => cells[other][figures[0]]))
    );
  });
  if (across !== undefined)
    refuse(`${name} has dates across row ${across + 1}, but they must run down. Pass it through TRANSPOSE.`);
}

/** Series that are none: a total of the others, or the dates in another form. */
function findDerived(
  range: Range,
  head: Head,
  columns: readonly number[],
  rows: readonly number[],
  dates?: readonly number[],
) {
  const { cells } = range;
  const labelled = new Set(columns.filter((j) => headingsOver(range, head, j).some(isTotal)));
  const complete = labelled.size
    ? rows.filter((i) =>
        columns.every((j) => !isGapMarker(cells[i][j]) && !(labelled.has(j) && mayBeBlank(cells[i][j]))),
      )
    : [];
  const totals = [
    ...trueTotals(columns, complete.length ? labelled : new Set(), (j) => complete.map((i) => figureAt(range, i, j))),
  ];
  const calendar = dates
    ? columns.filter((j) => isCode(cells[rows[0]][j]) && repeatsCalendar((t) => cells[rows[t]][j], dates))
    : [];
  return { totals, calendar };
}

export function locateHistory(range: Range, holds: Holds): HistoryLayout {
  const { name } = range;
  const head = findHead(range, holds === "changes");
  refuseOtherShapes(range, head);
  const sorted = sortHistoryColumns(range, head, holds === "levels" ? "doubt" : "dates");
  const noData = () => refuse(`${name} has no data. Select a history: dates down, series across.`);
  if (!head.below.length && head.above.some((i) => filledIn(range.cells[i]).length > 1))
    refuse(`${name} has no data: it has a header, but no rows under it. Select a history: dates down, series across.`);
  if (!head.below.length || !sorted.series.length) noData();

  const others = [...sorted.stamps.keys()];
  // A count that starts at 0 cannot be told from a blank, so it does not say which rows are data.
  const fromZero = sorted.dayNumbers && sorted.dates.length > 0 && range.cells[head.below[0]][sorted.dates[0]] === 0;
  const groups =
    sorted.dates.length && !fromZero
      ? groupByDates(range, head, sorted)
      : [{ date: undefined, columns: sorted.series }];
  const bodies = groups.map(({ date, columns }) => {
    const body =
      date === undefined
        ? undatedBody(range, head, columns, [...sorted.notes, ...others])
        : datedBody(range, head, date, columns);
    // A pair that the vendor could not fill is a series with no data, which PICK can leave out.
    if (!body.rows.length && groups.length === 1) noData();
    const dates =
      date === undefined ? datesFromParts(range, sorted, body.rows) : datesOf(range, sorted, date, body.rows);
    return { ...body, dates, columns, names: undefined, label: `column ${(date ?? 0) + 1}` };
  });
  const whole = bodies.find(({ rows }) => rows.length) ?? noData();
  const dayNumbers = sorted.dayNumbers && groups[0].date !== undefined;
  const usedDates = groups.flatMap(({ date }) => date ?? []);
  const allRows = bodies.length > 1 ? head.below : whole.rows;
  const conclusion = (readAs: string, values: readonly number[], names: Part, passed: Part[]) =>
    conclude(range, readAs, [
      { role: "value", rows: allRows, columns: values },
      { role: "date", rows: allRows, columns: usedDates },
      names,
      passRows(
        range,
        "title",
        head.above.filter((i) => !names.rows.includes(i)),
        "a title or a note",
      ),
      ...(bodies.length > 1 ? [] : whole.passed),
      ...passed,
      passColumns(
        range,
        "date",
        others.filter((j) => !usedDates.includes(j)),
        "a counter, a time or more dates, and no series",
      ),
      { role: "heading", rows: head.above, columns: indices(0, range.cells[0].length) },
    ]);

  const nameColumn =
    bodies.length === 1 && whole.dates
      ? findNameColumn(range, head, [...sorted.notes, ...sorted.series], whole.rows, whole.dates)
      : undefined;
  if (nameColumn !== undefined) {
    const { blocks, value, unused } = splitByName(range, head, whole, nameColumn);
    const passed = [
      passRows(range, "note", unused, "another field"),
      passColumns(
        range,
        "note",
        [...sorted.notes, ...sorted.series].filter((j) => j !== value && j !== nameColumn),
        "not needed here",
      ),
    ];
    const names: Part = { role: "name", rows: [...head.above.slice(-1), ...allRows], columns: [nameColumn] };
    return {
      blocks,
      dayNumbers,
      reading: conclusion(`a history in long format, with its values in column ${value + 1}`, [value], names, passed),
    };
  }

  const { totals, calendar } = findDerived(
    range,
    head,
    sorted.series,
    whole.rows,
    dayNumbers ? undefined : whole.dates,
  );
  const series = sorted.series.filter((j) => !totals.includes(j) && !calendar.includes(j));
  const { columns, names, headers, unused } = nameSeries(range, head, series, sorted.dates);
  const order = new Map(columns.map((j, m) => [j, m]));
  const blocks = bodies.map((body) => {
    const own = body.columns.flatMap((j) => order.get(j) ?? []).sort((a, b) => a - b);
    return { ...body, columns: own.map((m) => columns[m]), names: names && own.map((m) => names[m]) };
  });
  const passed = [
    passColumns(range, "total", totals, "a total"),
    passColumns(range, "date", calendar, "the dates again, or their year or month"),
    passColumns(range, "note", unused, "another field of the same name"),
    passColumns(range, "note", sorted.notes, "notes"),
  ];
  const readAs = `a history ${whole.dates ? (bodies.length > 1 ? "with dates for each series" : "with dates") : "without dates"}`;
  const namesPart: Part = { role: "name", rows: headers, columns };
  return { blocks, dayNumbers, reading: conclusion(readAs, columns, namesPart, passed) };
}

/** Whether a range of scenarios is a dated history. One that names a factor down its side is not. */
export function showsDates(range: Range, expected: Expected): boolean {
  const { cells } = range;
  const tail = cells.slice(0, MOST_TITLES + 10);
  if (!tail.some((line) => line.some((cell) => isDate(cell) || isDateHeading(cell)))) return false;
  const found = attempt(() => {
    const head = findHead(range, true);
    const { dates, dayNumbers, series } = sortHistoryColumns(range, head, "series");
    const sure = dates.length > 0 && (!dayNumbers || headingsOver(range, head, dates[0]).some(isDateHeading));
    if (sure && head.below.some((i) => isKnown(cells[i][dates[0]], expected))) return false;
    if (sure || head.texts.length || series.length - 1 !== expected.size) return sure;
    return sortHistoryColumns(range, head, "dates").dates.length > 0;
  });
  return found === true;
}
