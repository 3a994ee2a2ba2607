import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";

export const MOST_FACTORS = 2_000;
/** Also the most that Excel on the web reads at once. */
const MOST_CELLS = 5_000_000;
export const MOST_DRAWS = 10_000_000;

export function limitFactors(argument: string, factors: number): void {
  if (factors <= MOST_FACTORS) return;
  refuse(`${argument} has ${count(factors, "factor")}; the limit is ${count(MOST_FACTORS, "factor")}.`);
}

export function limitCells(what: string, cells: number): void {
  if (cells > MOST_CELLS) refuse(`${what} has ${count(cells, "cell")}; the limit is 5 million cells.`);
}

export function limitResult(rows: number, columns: number): void {
  limitCells("The result", rows * columns);
}
