// How far to trust an answer.
import type { Validation } from "../../analysis/validation";
import { ErstError } from "../../engine/failure";
import { excel, words } from "../../sheets/excel/formula";
import { constant, step, type Calculator, type Expression } from "../../sheets/expression";
import type { Answer } from "../answer";
import { say, type Live } from "../live";
import { Memory, type Session } from "../memory";
import { findPast, type Past } from "../past";
import { testLaw } from "../validation";
import { backtestCheck } from "./backtest";
import { VERDICT_WORDS, type Check, type Remedy, type Verdict } from "./check";
import { copulaFitCheck } from "./copulaFit";
import { dataCheck } from "./dataQuality";
import { forecastFitCheck } from "./forecastFit";
import { impossibleShocksCheck } from "./impossibleShocks";
import { pastLossesCheck } from "./pastLosses";
import { repricingCheck } from "./repricingCheck";
import { samplingErrorCheck } from "./samplingError";
import { stressCheck } from "./stressCheck";
import { unheldFactorsCheck } from "./unheldFactors";

/** In the order in which they are shown. */
const CHECKS: readonly Check[] = [
  stressCheck,
  backtestCheck,
  pastLossesCheck,
  forecastFitCheck,
  copulaFitCheck,
  unheldFactorsCheck,
  impossibleShocksCheck,
  dataCheck,
  samplingErrorCheck,
  repricingCheck,
];

export interface CheckResult extends Pick<Check, "id" | "label"> {
  /** The formula gives the verdict's words. */
  readonly verdict: Live<Verdict>;
  readonly figures: Readonly<Record<string, number>>;
  readonly text: Live<string>;
  /** Undefined for a check that passes. */
  readonly remedy: Remedy | undefined;
}

export interface Trust {
  readonly checks: readonly CheckResult[];
  readonly past: Past | undefined;
  /** The law in use, out of sample. Undefined where it cannot be tested. */
  readonly validation: Validation | undefined;
  /** Which checks warn, for the line under the headline. Empty if none does. */
  readonly warning: Live<string>;
}

function warningOf(checks: readonly CheckResult[]): Expression {
  const named = checks.reduce(
    (list, { label, verdict }) =>
      words`${list}${excel`IF(${verdict.formula}=${VERDICT_WORDS.warning},${`, ${label.toLowerCase()}`},"")`}`,
    words``,
  );
  const list = step("Checks that warn", named);
  return excel`IF(${list}="","","Do not take this at face value. See the checks on: "&RIGHT(${list},LEN(${list})-2)&".")`;
}

async function runChecks(calculate: Calculator, memory: Memory, answer: Answer): Promise<Trust> {
  const past = await findPast({ calculate, memory }, answer);
  const checks: CheckResult[] = [];
  for (const { id, label, run } of CHECKS) {
    const finding = await run({ calculate, memory, answer, model: answer.model, past });
    if (!finding) continue;
    const { verdict, liveVerdict, figures = {}, text, remedy } = finding;
    checks.push({
      ...{ id, label, figures },
      verdict: {
        value: verdict,
        formula: liveVerdict ? step(`Verdict: ${label}`, liveVerdict) : constant(VERDICT_WORDS[verdict]),
      },
      text: await say(calculate, text),
      remedy: (verdict !== "pass" && remedy) || undefined,
    });
  }
  const found = (await testLaw({ calculate, memory }, answer, answer.model.law.validatedAs))?.found;
  const validation = found instanceof ErstError ? undefined : found;
  return { checks, past, validation, warning: await say(calculate, warningOf(checks)) };
}

export const findTrust = ({ calculate, memory }: Session, answer: Answer): Promise<Trust> =>
  memory.recallWork(calculate, runChecks, memory, answer);
