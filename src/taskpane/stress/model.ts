// The Σ-stress wizard's question, as a preview and as the formulas of its sheet.
import { sum } from "../../linalg/matrix";
import type { Examination } from "../../previews/stresses";
import { ask, call, constant, type Calculator, type Expression, type Operand } from "../../sheets/expression";
import type { Book } from "../inputs/book";
import { cutDown, type Cut, type Sources } from "../inputs/market";
import { overHorizon } from "../inputs/timing";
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

/** What the effect of a stress is measured on: the Triptych's own book, factors and horizon. */
export interface Exposure {
  readonly sources: Sources;
  readonly book: Book | undefined;
  readonly cut: Cut | undefined;
}

const inPlay = (sigma: Expression, { sources, cut }: Exposure) => overHorizon(cutDown(sigma, cut), sources.timing);

export function worstPnl(level: Operand, sigma: Expression, exposure: Exposure): Expression {
  const { A, B } = exposure.book?.operands ?? {};
  return call("MAXLOSS", level, inPlay(sigma, exposure), A, B, "pnl");
}

/** What one Σ looks like, and what it does to the book. The result is kept, so a slider recalculates only what it changes. */
export function examiner(sigma: Expression, exposure: Exposure, level: number) {
  const { A, B } = exposure.book?.operands ?? {};
  const own = inPlay(sigma, exposure);
  let found: Examination | undefined;
  return async (calculate: Calculator) =>
    (found ??= await ask(
      calculate,
      "examination",
      { sigma, inPlay: own === sigma ? undefined : own, A, B },
      { level },
    ));
}

export function meanAbsoluteCorrelation({ correlations: { rows: n, data } }: Examination): number {
  return n > 1 ? (sum(data.map(Math.abs)) - n) / (n * (n - 1)) : 0;
}

/** The mean of the volatilities over those before the stress. */
export function meanVolatility({ vols }: Examination, before: Examination): number {
  return sum(vols.map((vol, i) => vol / before.vols[i])) / vols.length;
}
