// From what the user picked to a Σ, with an account of what was read.
import { Factors } from "../../analysis/inputs/factors";
import type { Remark } from "../../cells/describe";
import { labelOf } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import type { HistoryAccount } from "../../previews/inputs";
import { ask, call, native, type Calculator, type Expression } from "../../sheets/expression";
import type { Settings } from "../settings";

export interface MarketData {
  readonly sigma: Expression;
  /** `returns` is guarded against an Excel that passes blanks as 0, where that matters. */
  readonly history: (HistoryAccount & { readonly returns: Expression }) | undefined;
  readonly passedOver: readonly Remark[];
  readonly factors: Factors;
  readonly labels: string[];
  readonly vols: Float64Array;
  readonly definiteness: string;
  readonly definite: boolean;
  readonly advice: string;
}

async function accountFor(calculate: Calculator, given: Expression, kind?: Expression): Promise<MarketData["history"]> {
  const account = await (kind
    ? ask(calculate, "prices", { levels: given, kind }, undefined)
    : ask(calculate, "returns", { history: given }, undefined));
  const guarded = account.blanksMatter
    ? native(
        [given],
        (text) => `IF(${text}="","",${text})`,
        (cells) => cells,
      )
    : given;
  return { ...account, returns: kind ? call("RETURNS", guarded, kind) : guarded };
}

/** `kind` is for prices. */
export async function readMarket(
  calculate: Calculator,
  source: Settings["source"],
  given: Expression,
  kind?: Expression,
): Promise<MarketData> {
  const history =
    source === "sigma" ? undefined : await accountFor(calculate, given, source === "prices" ? kind : undefined);
  const sigma = history ? call("COV", history.returns) : given;
  const { vols, checkup, passedOver } = await ask(calculate, "covariance", { sigma }, undefined);
  return {
    sigma,
    history,
    passedOver: history?.passedOver ?? passedOver,
    factors: new Factors("Σ", checkup.size, vols.names),
    labels: indices(0, checkup.size).map((i) => labelOf(vols.names, i)),
    vols: vols.values,
    definiteness: checkup.definiteness,
    definite: checkup.definiteness === "positive definite",
    advice: `At fault: ${checkup.atFault}. ${checkup.advice}`,
  };
}

/** For a workbook whose serials may stand for days four years from those that would be shown. */
export function withoutDates(market: MarketData): MarketData {
  return { ...market, history: market.history && { ...market.history, span: undefined, crisis: undefined } };
}
