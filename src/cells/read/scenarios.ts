// One scenario or several: a vector, a block, a dated history or a report of the triptych.
import { refuseLevels } from "../../analysis/history/changes";
import { shapeOfSeries } from "../../analysis/history/seriesShape";
import { keyOf } from "../../analysis/inputs/factors";
import type { GivenScenarios } from "../../analysis/inputs/scenarios";
import { ErstError, refuse } from "../../engine/failure";
import { count, labelOf } from "../../engine/wording";
import { indices, largestMagnitude, rowsOf, transpose } from "../../linalg/matrix";
import { describe, isBlank, isError, isSingle, mayBeBlank, where, type Cell, type Range } from "../grid";
import { writeDates } from "../history/dates";
import { showsDates } from "../history/layout";
import { readDatedScenarios } from "../history/observations";
import { passColumns, passRows, type Read } from "../reading";
import { DETAIL_HEADINGS, IN_OWN_SCALE, REPORT_LABELS } from "../report";
import { isWord, numberAt } from "../text/numbers";
import { readCells } from "./body";
import { choose, DOUBT, type Candidate } from "./choose";
import { NO_SHOCK, takesNamesForShocks, weighDirection, withoutPadding } from "./direction";
import { tablesIn } from "./divide";
import type { Expected } from "./expected";
import { filledColumns, filledRows, MOST_TITLES } from "./margins";
import { namingLayout, requireNoOtherLabels } from "./misplaced";
import { plainColumn, plainRows } from "./plain";
import { explainStrangers, fitFactors, namesOn, readingOf } from "./sides";
import { crossing, isEmptyLine, labelsOn, type Direction, type Table } from "./table";
import { endsInSums, refuseUnlabelledSums } from "./totals";
import { requireNoScale } from "./units";

/** How scenarios lay in their range, so that a result can mirror it. */
export interface ScenarioLayout {
  /** Whether the factors run across, so that each row is a scenario. */
  readonly across: boolean;
  /** The label or the date of each scenario. */
  readonly labels?: readonly Cell[];
  readonly corner: string;
}

export type PlacedScenarios = Read<GivenScenarios> & { readonly layout: ScenarioLayout };

export interface ScenarioHints {
  /** The factors' standard deviations, in their order. */
  readonly vols?: Float64Array;
  /** Whether the argument takes one scenario only, so that lines of zeros beside it can only be blanks. */
  readonly single?: boolean;
  /** Whether they are deltas with the factors down, so that in a bare square each column is one, and nothing is a date. */
  readonly down?: boolean;
}

function missing(range: Range, i: number, j: number): ErstError {
  return new ErstError(
    "noAnswer",
    `${where(range, i, j)} is ${describe(range.cells[i][j])}, so this scenario is missing.`,
  );
}

/** `along` is the side that the factors run along. */
function build(table: Table, along: Direction, readAs: string, names = namesOn(table, along)): PlacedScenarios {
  const { range, corner } = table;
  const other = crossing(along);
  const across = along === "columns";
  const lines = table[other].positions;
  // A level that had no answer fails alone.
  const failed =
    lines.length > 1 ? lines.filter((line) => isEmptyLine(table, other, line, (cell) => isError(cell ?? null))) : [];
  const [failedLines, first] = [new Set(failed), table[along].positions[0]];
  const body = readCells(range, table.rows.positions, table.columns.positions, (i, j) =>
    failedLines.has(across ? i : j) ? 0 : numberAt(range, i, j),
  );
  const shocks = across ? body : transpose(body);
  const labelled = table[other].labelsAt !== undefined;
  const labels = labelled
    ? labelsOn(table, other).map((label) =>
        isError(label) ? "" : typeof label === "string" ? label.trim() : label || "",
      )
    : undefined;
  if (!labels?.at(-1) && shocks.columns > 1 && endsInSums(shocks))
    refuseUnlabelledSums(range, other, lines[lines.length - 1]);
  const failures = new Map(
    lines.flatMap((line, k) =>
      failedLines.has(line) ? [[k, across ? missing(range, line, first) : missing(range, first, line)] as const] : [],
    ),
  );
  const reading = readingOf(
    table,
    readAs,
    across ? { rows: "heading", columns: "name" } : { rows: "name", columns: "heading" },
  );
  const layout = { across, labels, corner: isWord(corner) ? corner : "" };
  return { argument: range.name, names, shocks, failures, transposed: !across, layout, reading };
}

/** A report of the triptych stands for its scenarios: the factor rows of the columns that have a P&L. */
function withinReport(range: Range): PlacedScenarios | undefined {
  const { cells } = range;
  const top = cells.slice(0, MOST_TITLES).findIndex((line) => line.includes(REPORT_LABELS[0]));
  const left = cells[top]?.indexOf(REPORT_LABELS[0]);
  if (top < 0 || !REPORT_LABELS.every((label, k) => cells[top + k]?.[left] === label)) return undefined;
  const last = top + REPORT_LABELS.length - 1;
  const rows = filledRows(range).filter((i) => i > last);
  const [levels, details] = [true, false].map((wanted) =>
    indices(left + 1, cells[0].length).filter(
      (j) =>
        (!mayBeBlank(cells[last][j]) &&
          !mayBeBlank(cells[last - 1][j]) &&
          ![...DETAIL_HEADINGS, IN_OWN_SCALE].includes(String(cells[last][j]))) === wanted,
    ),
  );
  const passed = [
    passRows(range, "note", indices(0, last + 1), "the report's figures"),
    passColumns(range, "note", details, "no scenario"),
  ];
  const table = {
    range,
    rows: { positions: rows, labelsAt: left },
    columns: { positions: levels },
    corner: null,
    passed,
  };
  const found = build({ ...table, numericNames: false, faults: 0, doubt: 0 }, "rows", "a report of the triptych");
  return found.names?.every((name, k) => name === labelOf(undefined, k)) ? { ...found, names: undefined } : found;
}

/** A report of ALTERNATIVES stands for its scenarios too. */
function withinAlternatives(range: Range): PlacedScenarios | undefined {
  const { cells } = range;
  if (cells[0][0] !== "Scenario" || cells[0][1] !== REPORT_LABELS[0] || cells[0].length < 3) return undefined;
  const rows = filledRows(range);
  const table = {
    range,
    rows: { positions: rows.slice(1), labelsAt: 0 },
    columns: { positions: filledColumns(range, rows).slice(2), labelsAt: 0 },
    corner: cells[0][0],
    passed: [passColumns(range, "note", [1], "the report's figures")],
  };
  return rows.length > 1
    ? build({ ...table, numericNames: false, faults: 0, doubt: 0 }, "columns", "a report of alternatives")
    : undefined;
}

/** Dates stay in the order of the range, and a date with a gap fails alone. */
function withinHistory(range: Range, expected: Expected): PlacedScenarios | undefined {
  const { cells } = range;
  if (cells.length === 1 || cells[0].length === 1 || !showsDates(range, expected)) return undefined;
  const history = readDatedScenarios(range);
  const { argument, names, values, place, reading } = history;
  const failures = new Map<number, ErstError>();
  (values.data.includes(NaN) ? rowsOf(values) : []).forEach((shocks, t) => {
    const gap = shocks.findIndex(Number.isNaN);
    if (gap < 0) return;
    failures.set(t, new ErstError("noAnswer", `${place(t, gap)} is a gap, so this scenario is missing.`));
    shocks.fill(0);
  });
  const layout = { across: true, labels: writeDates(history), corner: "Date" };
  return { argument, names, shocks: values, failures, transposed: false, layout, reading };
}

function scenariosAs(table: Table, along: Direction): string {
  const named = table[along].labelsAt !== undefined;
  return `${count(table[crossing(along)].positions.length, "scenario")} in ${crossing(along)}, ${named ? "with" : "without"} factor names`;
}

function candidateOf(
  given: Table,
  along: Direction,
  expected: Expected,
  { single, vols, down }: ScenarioHints,
): Candidate<PlacedScenarios> {
  const fitted = fitFactors(withoutPadding(given, crossing(along), single), along, expected);
  const { table, refusal } = fitted;
  const direction = weighDirection(table, along, expected);
  const named = table[along].labelsAt !== undefined;
  const scenarios = table[crossing(along)].positions.length;
  const readAs = scenariosAs(table, along);
  const doubt =
    fitted.doubt +
    direction.doubt +
    (down && along === "columns" ? DOUBT.padding + DOUBT.heading : 0) +
    (!named && table.numericNames ? DOUBT.numericNames : 0);
  return {
    faults: fitted.faults + direction.faults,
    doubt:
      doubt +
      ((single && scenarios > 1) || (!named && takesNamesForShocks(table, along, expected, vols))
        ? 2 * DOUBT.numericNames
        : 0),
    readAs,
    insistent: fitted.insistent,
    build() {
      if (refusal) refuse(refusal);
      const found = build(table, along, readAs);
      explainStrangers(table, along, expected);
      return found;
    },
  };
}

export function readScenarios(range: Range, expected: Expected, hints: ScenarioHints = {}): PlacedScenarios {
  if (isSingle(range) && isBlank(range.cells[0][0])) refuse(`${range.name} is blank. Select a shock for each factor.`);
  const whole = hints.down
    ? undefined
    : (withinReport(range) ?? withinAlternatives(range) ?? withinHistory(range, expected));
  if (whole) return whole;
  const [column, rows] = [plainColumn(range, expected), hints.down ? undefined : plainRows(range, expected)];
  const [plain, direction] = column ? ([column, "rows"] as const) : ([rows, "columns"] as const);
  if (plain)
    return requireShocks(build(plain.table, direction, scenariosAs(plain.table, direction)), expected, hints.vols);
  const candidates = tablesIn(range, expected).flatMap((table) =>
    (["columns", "rows"] as const).map((along) => candidateOf(table, along, expected, hints)),
  );
  const signature = ({ names, shocks }: GivenScenarios) => `${names?.map(keyOf)} ${shocks.rows} ${shocks.data.join()}`;
  const found = namingLayout(range, expected, () => choose(range, candidates, signature));
  // What was taken for notes may say which scenario each row belongs to.
  if (found.reading.parts.some(({ role, along }) => role === "note" && along === "columns"))
    requireNoOtherLabels(range, expected);
  if (!hints.down) requireNoScale(found.reading);
  return requireShocks(found, expected, hints.vols);
}

/** Levels where shocks belong, in a block without dates. */
function requireShocks(found: PlacedScenarios, expected: Expected, vols?: Float64Array): PlacedScenarios {
  const { shocks, names, argument } = found;
  if (!vols || shocks.rows < 5 || !shocks.data.every((value) => value > 0)) return found;
  const largest = largestMagnitude(vols);
  const isLevel = (series: Float64Array) => {
    const { levelLike, mean } = shapeOfSeries(series);
    return levelLike && mean > NO_SHOCK * largest;
  };
  const level = rowsOf(transpose(shocks)).findIndex(isLevel);
  return level < 0 || (shocks.columns === 1 && expected.size === 1) ? found : refuseLevels(argument, names, level);
}
