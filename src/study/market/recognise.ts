// Whether some cells hold a Σ, prices or returns.
import type { Grid } from "../../cells/grid";
import { MOST_TITLES } from "../../cells/read/margins";
import { parseDate } from "../../cells/text/dates";
import { isWord } from "../../cells/text/numbers";
import type { Names } from "../../engine/wording";
import { tried, type Calculator } from "../../sheets/expression";
import type { Spec } from "../spec";

export interface RecognisedSigma {
  readonly size: number;
  readonly names: Names;
  readonly isIndefinite: boolean;
  /** Correlations would pass for a Σ in which everything moves by 100%. */
  readonly holdsCorrelations: boolean;
}

/** Undefined unless the cells are laid out as a matrix, and read as one. */
export async function recogniseSigma(calculate: Calculator, cells: Grid): Promise<RecognisedSigma | undefined> {
  const isSquare = Math.abs(cells.length - cells[0].length) <= MOST_TITLES;
  const isPairs =
    cells[0].length === 3 && cells.slice(1).every(([one, other]) => isWord(one) && isWord(other) && !parseDate(one));
  const sigma = (isSquare || isPairs) && (await tried(calculate.preview("covariance", { sigma: cells }, undefined)));
  if (!sigma) return undefined;
  const { checkup, vols } = sigma;
  return {
    size: checkup.size,
    names: vols.names,
    isIndefinite: checkup.definiteness.startsWith("indefinite"),
    holdsCorrelations: vols.values.every((vol) => Math.abs(vol - 1) < 1e-6),
  };
}

/** For a study that is not told. Undefined where the cells could be either of two things. */
export async function recogniseMarketData(calculate: Calculator, cells: Grid): Promise<Spec["marketIs"] | undefined> {
  const sigma = await recogniseSigma(calculate, cells);
  if (sigma) return sigma.holdsCorrelations ? undefined : "sigma";
  const returns = await tried(calculate.preview("survey", { market: cells, kinds: null }, { marketIs: "returns" }));
  if (!returns) return "prices";
  // A few rows of prices do not yet move as levels do. Returns in which nothing ever falls are as unlikely.
  const rising = returns.series.filter(({ neverFalls }) => neverFalls).length;
  return rising === returns.series.length ? "prices" : 2 * rising > returns.series.length ? undefined : "returns";
}
