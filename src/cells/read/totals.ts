// Lines that add up the others.
import { refuse } from "../../engine/failure";
import { at, column, indices, sum, type Matrix } from "../../linalg/matrix";
import { describe, where, type Range } from "../grid";
import { placeOf } from "../reading";

/** Figures that were rounded one by one may miss their total by this share of their sizes, at most. */
const MOST_ROUNDING = 0.01;
/** A line with no label is taken for a sum only this close, and only if it adds up this many figures in each place. */
const EXACT = 1e-9;
const FEWEST_SUMMED = 3;

const decimalsOf = (value: number) => {
  const [, fraction = "", exponent = "0"] = /(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(value)) ?? [];
  return fraction.length - Number(exponent);
};

function addsUp(total: number, values: readonly number[]): boolean {
  const [miss, size] = [Math.abs(total - sum(values)), sum(values.map(Math.abs))];
  if (miss <= EXACT * size) return true;
  const decimals = Math.min(
    decimalsOf(total),
    values.reduce((most, value) => Math.max(most, decimalsOf(value)), 0),
  );
  return miss <= Math.min(MOST_ROUNDING * size, 0.5 * 10 ** -decimals * (values.length + 1));
}

/** The figures of a line. Anything that is not a number counts as 0, as it does in Excel's SUM. */
export type Figures = (line: number) => readonly number[];

/**
 * Of the lines that are labelled as totals, those that are the sum of all the other lines, or of the stretch just
 * before or just after them.
 */
export function trueTotals(lines: readonly number[], labelled: ReadonlySet<number>, figures: Figures): Set<number> {
  const totals = new Set<number>();
  if (!labelled.size) return totals;
  const stretches: (readonly number[])[][] = [[]];
  for (const line of lines) {
    if (labelled.has(line)) stretches.push([]);
    else stretches[stretches.length - 1].push(figures(line));
  }
  const all = stretches.flat();
  lines
    .filter((line) => labelled.has(line))
    .forEach((line, k) => {
      const own = figures(line);
      const sums = (some: (readonly number[])[]) =>
        some.length > 0 &&
        own.every((total, m) =>
          addsUp(
            total,
            some.map((other) => other[m]),
          ),
        );
      if (sums(stretches[k]) || sums(stretches[k + 1]) || sums(all)) totals.add(line);
    });
  return totals;
}

export function refuseFalseTotal(range: Range, i: number, j: number): never {
  return refuse(
    `${where(range, i, j)}: ${describe(range.cells[i][j])} is headed as a total, but is not the sum of the others. ` +
      "Check that the range holds them all, or leave the total out.",
  );
}

/** Whether the last row is the sum or the mean of those above it, beyond any chance. */
export function endsInSums(values: Matrix): boolean {
  const last = values.rows - 1;
  const sums = (divide: boolean) =>
    indices(0, values.columns).every((m) => {
      let [total, size, filled] = [0, 0, 0];
      for (let t = 0; t < last; t++) {
        const value = at(values, t, m);
        if (Number.isNaN(value)) continue;
        total += value;
        size += Math.abs(value);
        filled++;
      }
      const given = at(values, last, m) * (divide ? filled : 1);
      if (!given || !(Math.abs(given - total) <= EXACT * size)) return false;
      // Small whole numbers add up by chance, and a flat series is its own mean.
      const above = column(values, m).subarray(0, last);
      return (
        new Set(above).size >= FEWEST_SUMMED && (values.columns > (divide ? 2 : 1) || !above.every(Number.isInteger))
      );
    });
  return last >= FEWEST_SUMMED && (sums(false) || (values.columns > 1 && sums(true)));
}

export function refuseUnlabelledSums(range: Range, along: "rows" | "columns", line: number): never {
  return refuse(
    `${range.name}: ${placeOf(range, along, [line])} is the sum or the mean of the others, and has no label. Leave it ` +
      'out of the range, or label it "Total".',
  );
}
