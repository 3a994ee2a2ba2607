// Lines that add up the others.
import { refuse } from "../../engine/failure";
import { at, column, indices, sum, type Matrix } from "../../linalg/matrix";
import { describe, where, type Cell, type Range } from "../grid";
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

/** The test of a total against these values, which are added up once however many totals are tried. */
function sumTest(values: readonly number[]): (total: number) => boolean {
  const [whole, size] = [sum(values), sum(values.map(Math.abs))];
  let finest: number | undefined;
  return (total) => {
    const miss = Math.abs(total - whole);
    if (miss <= EXACT * size) return true;
    finest ??= values.reduce((most, value) => Math.max(most, decimalsOf(value)), 0);
    const decimals = Math.min(decimalsOf(total), finest);
    return miss <= Math.min(MOST_ROUNDING * size, 0.5 * 10 ** -decimals * (values.length + 1));
  };
}

/** Whether a total is the sum of these values, to within their rounding. */
export const isSumOf = (values: readonly number[], total: number) => sumTest(values)(total);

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
  const testsOf = (some: (readonly number[])[]) => some[0]?.map((_, m) => sumTest(some.map((other) => other[m])));
  const [each, all] = [stretches.map(testsOf), testsOf(stretches.flat())];
  lines
    .filter((line) => labelled.has(line))
    .forEach((line, k) => {
      const own = figures(line);
      if ([each[k], each[k + 1], all].some((tests) => tests?.every((test, m) => test(own[m])))) totals.add(line);
    });
  return totals;
}

/** `factor` is the one whose rows it should add up, if not all. */
export function refuseFalseTotal(range: Range, i: number, j: number, factor?: Cell): never {
  const others = factor === undefined ? "others" : `other rows of ${describe(factor)}`;
  return refuse(
    `${where(range, i, j)}: ${describe(range.cells[i][j])} is headed as a total, but is not the sum of the ${others}. ` +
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
