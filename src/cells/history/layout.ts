// A history in any layout, as the cells that hold each series on each date. No value has been read yet.
import { serialOf } from "../../analysis/history/calendar";
import { keyOf } from "../../analysis/inputs/factors";
import { attempt, refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { describe, mayBeBlank, where, type Cell, type Range } from "../grid";
import { isKnown, type Expected } from "../read/expected";
import { filledIn, MOST_TITLES } from "../read/margins";
import { trueTotals } from "../read/totals";
import { conclude, passColumns, passRows, type Part, type Reading } from "../reading";
import { monthNumber, timeOfDay } from "../text/dates";
import { isDateHeading, isTotal } from "../text/headings";
import { isDate, isLabel, isTextDate } from "../text/kinds";
import { figureAt, isCode, isGapMarker, isWord } from "../text/numbers";
import { datedBody, undatedBody } from "./body";
import { sortHistoryColumns, type Columns } from "./columns";
import { readDates } from "./dates";
import { findHead, type Head } from "./head";
import type { Block } from "./join";
import { findNameColumn, headingsOver, splitByName } from "./long";
import { nameSeries } from "./names";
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

/** The dates of some rows, from a column of them with any time of day beside it. */
function datesOf(range: Range, columns: Columns, j: number, rows: readonly number[]): number[] {
  const dates = readDates(range, rows, j, columns.dayNumbers);
  const time = columns.dates.length === 1 ? [...columns.stamps].find(([, stamp]) => stamp === "time")?.[0] : undefined;
  if (time === undefined || new Set(dates).size === dates.length) return dates;
  return dates.map((date, t) => date + (timeOfDay(range.cells[rows[t]][time]) ?? 0));
}

/** Without a column of dates: years and months make them, and a counter must count up. */
function datesFromParts(range: Range, { stamps, notes }: Columns, rows: readonly number[]): number[] | undefined {
  const { name, cells } = range;
  const [year, month, day, counter] = (["year", "month", "day", "counter"] as const).map(
    (kind) => [...stamps].find(([, stamp]) => stamp === kind)?.[0],
  );
  if (year !== undefined && month !== undefined) {
    return rows.map((i) => {
      const parts = [
        cells[i][year],
        monthNumber(String(cells[i][month])) || cells[i][month],
        day === undefined ? 1 : cells[i][day],
      ].map(Number);
      return (
        serialOf(parts[0], parts[1], parts[2]) ??
        refuse(`${where(range, i, year)}: this year, month and day make no date.`)
      );
    });
  }
  const countsDown = (counts: Cell[]) => Number(counts[0]) > Number(counts[1]);
  if (counter !== undefined && countsDown(filledIn(rows.map((i) => cells[i][counter]))))
    refuse(
      `${name}: column ${counter + 1} counts the rows downward, so their order is in doubt. Add dates, or sort the oldest first.`,
    );
  const undated = notes.find((j) => rows.every((i) => /\d{2}\D+\d|\d\D+\d{2}/.test(String(cells[i][j]))));
  if (undated !== undefined)
    refuse(
      `${where(range, rows[0], undated)}: ${describe(cells[rows[0]][undated])} is not a date. Write it as 2018-02-05.`,
    );
  return undefined;
}

/** Each column of dates with the series that follow it. Copies of one column count as one. */
function groupByDates(range: Range, head: Head, { dates, series }: Columns): { date: number; columns: number[] }[] {
  const { cells } = range;
  const [first] = dates;
  const isCopy = (j: number) =>
    head.below.every(
      (i) => cells[i][j] === cells[i][first] || (mayBeBlank(cells[i][j]) && mayBeBlank(cells[i][first])),
    );
  if (dates.slice(1).every(isCopy)) return [{ date: first, columns: [...series] }];
  // Dates stand before their series, unless the range opens with a series and ends with dates.
  const trailing = series[0] < first && series[series.length - 1] < dates[dates.length - 1];
  const owner = (j: number) => {
    if (trailing) return dates.find((date) => date > j);
    const before = dates.filter((date) => date < j);
    // Of adjacent dates, such as those of the trade and of its settlement, the first counts.
    return before.find((date) => !series.some((other) => other > date && other < before[before.length - 1])) ?? first;
  };
  const owners = series.map(owner);
  return dates
    .map((date) => ({ date, columns: series.filter((_, m) => owners[m] === date) }))
    .filter(({ columns }) => columns.length);
}

/** Series that are none: a total of the others, or the year or the month of the dates. */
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
  const isWhole = (j: number) => isCode(cells[rows[0]][j]) && Number(cells[rows[0]][j]) <= 2200;
  const calendar = dates
    ? columns.filter(
        (j) =>
          isWhole(j) &&
          repeatsCalendar(
            rows.map((i) => cells[i][j]),
            dates,
          ),
      )
    : [];
  return { totals, calendar };
}

export function locateHistory(range: Range, holds: Holds): HistoryLayout {
  const { name } = range;
  const head = findHead(range, holds === "changes");
  refuseOtherShapes(range, head);
  const sorted = sortHistoryColumns(range, head, holds === "levels" ? "doubt" : "dates");
  const noData = () => refuse(`${name} has no data. Select a history: dates down, series across.`);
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
    if (!body.rows.length) noData();
    const dates =
      date === undefined ? datesFromParts(range, sorted, body.rows) : datesOf(range, sorted, date, body.rows);
    return { ...body, dates, columns, names: undefined, label: `column ${(date ?? 0) + 1}` };
  });
  const [whole] = bodies;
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
  const { columns, names, header, unused } = nameSeries(range, head, series, sorted.dates);
  const order = new Map(columns.map((j, m) => [j, m]));
  const blocks = bodies.map((body) => {
    const own = body.columns.flatMap((j) => order.get(j) ?? []).sort((a, b) => a - b);
    return { ...body, columns: own.map((m) => columns[m]), names: names && own.map((m) => names[m]) };
  });
  const passed = [
    passColumns(range, "total", totals, "a total"),
    passColumns(range, "date", calendar, "the year or the month of the dates"),
    passColumns(range, "note", unused, "another field of the same name"),
    passColumns(range, "note", sorted.notes, "notes"),
  ];
  const readAs = `a history ${whole.dates ? (bodies.length > 1 ? "with dates for each series" : "with dates") : "without dates"}`;
  const namesPart: Part = { role: "name", rows: header === undefined ? [] : [header], columns };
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
