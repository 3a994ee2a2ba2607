// The formulas behind the Σ-stress wizard. The preview and the sheet both take them from here.
import { isError, toRange, type Cell, type Grid } from "../../cells/grid";
import { readObservations } from "../../cells/history/observations";
import { centredSeries, standardise } from "../../engine/covariance/sample";
import { squaredLengths } from "../../engine/covariance/shrinkage/ledoitWolf";
import { sum } from "../../linalg/matrix";
import { call, constant, type Calculate, type Expression, type Operand } from "../../sheets/expression";
import type { Market } from "../inputs/market";
import type { BookInput } from "../inputs/useInputs";
import { asErrorCell, entriesOf } from "../results";
import type { ByBlock } from "../settings";

export type Period = readonly [from: number, to: number];

export type Stress =
  | {
      readonly kind: "shrink";
      readonly returns: Expression;
      readonly period: Period | undefined;
      readonly method: string;
    }
  | {
      readonly kind: "correlations";
      readonly blocks: Expression | undefined;
      readonly amounts: ByBlock;
      readonly mixing: string;
    }
  | { readonly kind: "volatilities"; readonly blocks: Expression | undefined; readonly amounts: ByBlock }
  | { readonly kind: "repair"; readonly floor: number };

/** How a choice gets into the formula: as a constant, or as a cell on the sheet. */
export interface Chooser {
  one(label: string, value: string | number, isDate?: boolean): Operand;
  byBlock(label: string, amounts: ByBlock): Operand;
}

const AS_CONSTANTS: Chooser = { one: (_, value) => value, byBlock: (_, amounts) => constant(amounts) };

export function within(returns: Expression, period: Period | undefined, chooser = AS_CONSTANTS): Expression {
  return period
    ? call("PERIOD", returns, chooser.one("First day", period[0], true), chooser.one("Last day", period[1], true))
    : returns;
}

export function stressed(sigma: Expression, stress: Stress, chooser = AS_CONSTANTS): Expression {
  if (stress.kind === "repair") return call("REPAIR", sigma, chooser.one("Smallest eigenvalue", stress.floor));
  if (stress.kind === "shrink")
    return call("SHRINK", within(stress.returns, stress.period, chooser), chooser.one("Method", stress.method));
  const label = stress.kind === "correlations" ? "θ" : "Volatility multiplier";
  const amounts = stress.blocks ? chooser.byBlock(label, stress.amounts) : chooser.one(label, stress.amounts[0][1]);
  if (stress.kind === "volatilities") return call("STRESSVOL", sigma, amounts, stress.blocks);
  return call("STRESSCORR", sigma, amounts, stress.blocks, chooser.one("Mixing", stress.mixing));
}

export function worstPnl(level: Operand, sigma: Expression, { A, B }: BookInput): Expression {
  return call("MAXLOSS", level, sigma, A, B, "pnl");
}

export interface Side {
  readonly correlations: Grid;
  /** The mean of the volatilities over those before the stress. */
  readonly volatility: number;
  readonly worst: Cell | undefined;
}

/** What one Σ looks like, and what it does to the book. */
export function examination(market: Market, sigma: Expression, book: BookInput | undefined, level: number) {
  const [correlations, vols, worst] = [call("CORR", sigma), call("VOLS", sigma), book && worstPnl(level, sigma, book)];
  return async (calculate: Calculate): Promise<Side> => ({
    correlations: await correlations.value(calculate),
    volatility:
      sum(entriesOf(await vols.value(calculate)).map(({ value }, i) => value / market.vols[i])) / market.vols.length,
    worst: (await worst?.value(calculate).catch(asErrorCell))?.[0][0],
  });
}

export function meanAbsoluteCorrelation({ correlations }: Side): number {
  const n = correlations.length - (typeof correlations[0][0] === "string" ? 1 : 0);
  const total = sum(correlations.map((row) => sum(row.map((cell) => (typeof cell === "number" ? Math.abs(cell) : 0)))));
  return n > 1 ? (total - n) / (n * (n - 1)) : 0;
}

export const problemOf = ({ worst }: Side): string | undefined => (worst && isError(worst) ? worst.message : undefined);

/** A trading month. */
const CRISIS_ROWS = 20;

/** The stretch in which the standardised returns are largest: a first guess at the crisis. Undefined without dates. */
export function mostVolatilePeriod(returns: Grid): Period | undefined {
  const { values, dates } = readObservations(toRange("returns", returns), "changes");
  if (!dates) return undefined;
  const series = centredSeries({ ...values, data: values.data.map((value) => value || 0) });
  standardise(series);
  const sizes = squaredLengths(series);
  const length = Math.min(CRISIS_ROWS, dates.length);
  const totals = dates.slice(length - 1).map((_, t) => sum(sizes.subarray(t, t + length)));
  const first = totals.reduce((best, total, t) => (total > totals[best] ? t : best), 0);
  return [Math.floor(dates[first]), Math.floor(dates[first + length - 1])];
}
