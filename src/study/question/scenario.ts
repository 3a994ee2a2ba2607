// The scenario that a question starts from: a range, a past date or typed shocks.
import { formatDate } from "../../analysis/history/calendar";
import { refuse } from "../../engine/failure";
import { call, constant, originOf, step, type Expression } from "../../sheets/expression";
import { cutDown } from "../market/market";
import type { Survey } from "../market/survey";
import { betweenDates } from "../market/timing";
import type { GivenScenario } from "../operands";
import type { RiskModel } from "../riskModel";
import type { TypedMove } from "./typedMoves";

/** With `completion`, the factors that have no shock take their conditional mean. */
function typedScenario(
  shocks: readonly TypedMove[],
  { names, labels }: Survey,
  completion?: { sigma: Expression; mean: Expression | undefined },
): Expression {
  const entry = ({ value }: TypedMove) => value || (completion ? "flat" : 0);
  const rows = names
    ? shocks.map((shock) => [labels[shock.factor], entry(shock)])
    : labels.map((_, i) => shocks.filter(({ factor }) => factor === i).map(entry)).map(([shock = 0]) => [shock]);
  const given = step("Shocks as typed", constant(rows));
  return completion ? call("COMPLETE", given, completion.sigma, completion.mean) : given;
}

/** Undefined while none is given. */
export function scenarioOf(
  { survey, market, operands, book, inPlay, question }: RiskModel,
  range: Expression | undefined,
  follow: boolean,
): GivenScenario | undefined {
  const { date, shocks } = question;
  if (range)
    return question.scenarioRange.failure
      ? undefined
      : { scenario: range, words: `The shocks in ${originOf(range)}. Any other factors stay as they are.` };
  if (date) {
    const changes =
      market.history?.pastHorizons ??
      refuse(`The data has no changes over this horizon to take ${formatDate(date)} from.`);
    return { scenario: betweenDates(changes, date, date), words: `The moves up to ${formatDate(date)}.` };
  }
  if (!shocks.value?.length) return undefined;
  // A pricing model is given only its own factors, so no others may follow.
  const isWider = !book.greeks && survey.names && inPlay.length > book.held.length + question.extras.length;
  const sigma = cutDown(operands.sigma, isWider ? { names: book.held.map((i) => book.labels[i]) } : undefined);
  return {
    scenario: typedScenario(shocks.value, survey, follow ? { sigma, mean: operands.mean } : undefined),
    words: `${shocks.found} Any other factors ${follow ? "follow" : "stay as they are"}.`,
  };
}
