// Scenarios and the P&Ls that they were given. No Σ says what the factors are, so the count of P&Ls settles the layout.
import { keyOf } from "../../analysis/inputs/factors";
import type { GivenScenarios } from "../../analysis/inputs/scenarios";
import type { Vector } from "../../analysis/inputs/vector";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { flip, isBlank, type Cell, type Range } from "../grid";
import { showsDates } from "../history/layout";
import { isWord, numberAt } from "../text/numbers";
import { readCells } from "./body";
import { hintedBy, NOTHING_KNOWN } from "./expected";
import { readScenarios } from "./scenarios";
import { readVector } from "./vector";

type Labelled = GivenScenarios & { readonly layout?: { readonly labels?: readonly Cell[] } };

const hasWords = ({ cells }: Range) => cells.some((line) => line.some(isWord));
const isText = (cell: Cell) => typeof cell === "string" && !isBlank(cell);

/** From the first that is filled to the last. */
function filledSpan(filled: readonly boolean[]): number[] {
  return filled.includes(true) ? indices(filled.indexOf(true), filled.lastIndexOf(true) + 1) : [];
}

/** A 0 is a P&L wherever it stands, and a blank among them is one that is missing. */
function readPnls(range: Range): Vector {
  const { name, cells } = range;
  const isBare = Math.min(cells.length, cells[0].length) === 1 && !hasWords(range);
  const line = cells.length > 1 ? range : flip(range);
  const given: Vector = isBare
    ? {
        argument: name,
        values: Float64Array.from(line.cells, ([cell], k) => (isBlank(cell) ? NaN : numberAt(line, k, 0))),
      }
    : readVector(range, NOTHING_KNOWN, NaN);
  const kept = given.names ? indices(0, given.values.length) : filledSpan(Array.from(given.values, Number.isFinite));
  if (!kept.length) refuse(`${name} is blank. Select a P&L for each scenario.`);
  const values = Float64Array.from(kept, (k) => given.values[k]);
  const gap = values.findIndex(Number.isNaN);
  if (gap >= 0) refuse(`${name}: the P&L of scenario ${gap + 1} is blank. Fill it in, or leave that scenario out.`);
  return { ...given, values };
}

/** One to a row, by position, so that a line of zeros is a scenario or a factor. Text over numbers, such as "10", is names. */
function bareRows(range: Range, firstColumn = 0): GivenScenarios {
  const { name, cells } = range;
  const rows = filledSpan(cells.map((line) => !line.every(isBlank)));
  const isNamed = rows.length > 1 && cells[rows[0]].every(isText) && !cells[rows[1]].some(isText);
  const names = isNamed ? cells[rows[0]].map((cell) => String(cell).trim()) : undefined;
  const shocks = readCells(range, rows.slice(isNamed ? 1 : 0), indices(firstColumn, cells[0].length), (i, j) =>
    numberAt(range, i, j),
  );
  return { argument: name, names, shocks, failures: new Map(), transposed: !!range.flipped };
}

/** The ways to read them, the likeliest first. */
function readingsOf(range: Range): (() => Labelled)[] {
  const { cells } = range;
  const isDated = cells.length > 1 && cells[0].length > 1 && showsDates(range, NOTHING_KNOWN);
  if (!isDated && !hasWords(range)) return [() => bareRows(range), () => bareRows(flip(range))];
  const edges = [cells[0], cells.map(([first]) => first)].map((edge) => hintedBy(edge.filter(isWord)));
  const weighed = [NOTHING_KNOWN, ...edges].map((expected) => () => readScenarios(range, expected));
  // Words down the side of bare numbers would otherwise be the factors' names.
  const isLabelled = cells[0].length > 1 && cells.every(([label, ...rest]) => isWord(label) && !rest.some(isText));
  const labelled = () => ({ ...bareRows(range, 1), layout: { labels: cells.map(([label]) => label) } });
  return isLabelled ? [...weighed, labelled] : weighed;
}

export function readPriced(scenarios: Range, pnls: Range): { scenarios: GivenScenarios; pnls: Vector } {
  const given = readPnls(pnls);
  const readings = readingsOf(scenarios);
  let found: Labelled | undefined;
  for (const read of readings) {
    const tried = attempt(read);
    if (!(tried instanceof ErstError) && tried.shocks.rows === given.values.length) found = tried;
    if (found) break;
  }
  // Where none fits, the likeliest gives the message.
  found ??= readings[0]();
  const stray = found.names?.find((name) => /^p ?[&n/] ?l$/i.test(name));
  if (stray) refuse(`${scenarios.name} has "${stray}" among its factors. Select the shocks alone.`);
  const labels = found.layout?.labels;
  const agree = given.names?.every((label, k) => keyOf(label) === keyOf(String(labels?.[k] ?? "")));
  return { scenarios: found, pnls: agree ? { ...given, names: undefined } : given };
}
