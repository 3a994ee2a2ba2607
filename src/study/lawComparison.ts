// The laws side by side, out of sample, and the one to use. The choice does not depend on the law that is in use, so
// following it never leads round in a circle.
import { ErstError } from "../engine/failure";
import { listOf } from "../engine/wording";
import type { Answer } from "./answer";
import type { Remedy } from "./checks/check";
import type { Session } from "./memory";
import { choicesIn, type Spec } from "./spec";
import { AT_99, AT_999, outcomeOfValidation, testLaw, type Outcome } from "./validation";

/** In the order of preference. */
const CANDIDATES = [
  { law: "forecast", model: "forecast", label: "Forecast", called: "the forecast" },
  { law: "longRun", model: "long run", label: "Long run", called: "the long-run forecast" },
  { law: "fitted", model: "t", label: "Fitted t", called: "the fitted t" },
  { law: "normal", model: "normal", label: "Normal", called: "the normal" },
  { law: "copula", model: "copula", label: "Copula", called: "the copula" },
] as const satisfies readonly { law: Spec["law"]; model: string; label: string; called: string }[];

/** A law is passed over for a later one only if its pinball loss is this many times as high. */
const CLEARLY_WORSE = 1.05;
/** The copula's test is slow, so it is left out beyond this many factors. */
const MOST_FOR_COPULA = 10;

export interface ComparedLaw {
  readonly law: Spec["law"];
  readonly label: string;
  readonly outcome: Outcome;
  /** The count that refutes it, if one does. */
  readonly because?: string;
  /** The losses beyond VaR at 99% and 99.9%, and the dates outside the 99% level, as multiples of what was promised. */
  readonly beyond99: number;
  readonly beyond999: number;
  readonly outside99: number;
  /** The pinball loss of the 99% VaR, over that of the first law. Lower is better. */
  readonly score: number;
}

export interface LawComparison {
  /** Those that could be tested. */
  readonly laws: readonly ComparedLaw[];
  /** Undefined if no law holds. */
  readonly recommended: Spec["law"] | undefined;
  readonly recommendation: string;
  /** Undefined if the recommended law is in use, or if there is none. */
  readonly remedy: Remedy | undefined;
}

function isCandidate(law: Spec["law"], { start, model, repricing }: Answer): boolean {
  if (law === "copula") return !repricing && model.inPlay.length <= MOST_FOR_COPULA;
  return law !== "forecast" || start.from !== "onceIn";
}

function best<Law extends ComparedLaw>(laws: readonly Law[]): Law | undefined {
  const holding = laws.filter(({ outcome }) => outcome === "holds");
  const lowest = Math.min(...holding.map(({ score }) => score));
  return (
    holding.find(({ score }) => score <= CLEARLY_WORSE * lowest) ??
    laws.find(({ outcome }) => outcome === "too few dates")
  );
}

async function testLaws(session: Session, answer: Answer) {
  const laws: (ComparedLaw & (typeof CANDIDATES)[number])[] = [];
  const unfitted: string[] = [];
  let yardstick: number | undefined;
  for (const candidate of CANDIDATES.filter(({ law }) => isCandidate(law, answer))) {
    const found = (await testLaw(session, answer, candidate.model))?.found;
    if (found instanceof ErstError) unfitted.push(candidate.called);
    if (!found || found instanceof ErstError) continue;
    const { losses, ellipsoid } = found.levels[AT_99];
    if (!losses) continue;
    yardstick ??= losses.pinballLoss;
    laws.push({
      ...candidate,
      ...outcomeOfValidation(found, answer.start),
      beyond99: losses.ratio,
      beyond999: found.levels[AT_999].losses?.ratio ?? 0,
      outside99: ellipsoid.ratio,
      score: yardstick ? losses.pinballLoss / yardstick : 1,
    });
  }
  return { tested: laws, unfitted };
}

/** Undefined if no law can be tested on this data. Each test is kept, so a new question repeats none of them. */
export async function compareLaws(session: Session, answer: Answer): Promise<LawComparison | undefined> {
  const { tested, unfitted } = await testLaws(session, answer);
  if (!tested.length) return undefined;
  const laws = tested.map((one) =>
    choicesIn(one, ["law", "label", "outcome", "because", "beyond99", "beyond999", "outside99", "score"]),
  );
  const left = unfitted.length ? ` Some stretch of it cannot be fitted by ${listOf(unfitted)}.` : "";
  const chosen = best(tested);
  if (!chosen) {
    const recommendation = `None of the ${tested.length} laws that were compared holds on this history. Rely on past dates and on scenarios, and not on a probability.${left}`;
    return { laws, recommended: undefined, recommendation, remedy: undefined };
  }
  const standing =
    chosen.outcome === "holds"
      ? "holds best on this history"
      : "is not refuted, though the dates are too few to confirm it";
  return {
    laws,
    recommended: chosen.law,
    recommendation: `Of the ${tested.length} laws that were compared, ${chosen.called} ${standing}.${left}`,
    remedy:
      chosen.model === answer.model.law.validatedAs
        ? undefined
        : { label: `Use ${chosen.called}`, changes: { law: chosen.law } },
  };
}
