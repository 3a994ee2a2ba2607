// A run's result in words, for the pane and for the sheet.
import { count } from "../../engine/wording";
import { formatAmount, formatLevel, lossOrProfit } from "../format";
import type { Study } from "./study";

/** The answer, and then what the Greeks make of it. */
export function sentencesOf({ ask, answer }: Study): string[] {
  if (!ask || !answer) return ["These are today's Greeks, for a move of 1 in each factor of Σ."];
  const { repriced, byGreeks, path } = answer;
  const [result, rarity] = [lossOrProfit(repriced.pnl), formatLevel(repriced.level, repriced.tail)];
  const there = `Today's Greeks put that scenario at ${lossOrProfit(path[path.length - 1].byGreeks)}`;
  if ("scenario" in ask) return [`Repriced, this scenario makes ${result}.`, `${there}.`];
  if ("pnl" in ask)
    return [
      `The most plausible way found to make ${result} is a scenario more extreme than ${rarity} of outcomes.`,
      `${there}.`,
    ];
  return [
    `Among the ${formatLevel(ask.level)} most plausible scenarios, the worst found makes ${result}.`,
    typeof byGreeks === "string" ? `${there}.` : `${there}, and their own worst at ${lossOrProfit(byGreeks.pnl)}.`,
  ];
}

/** The bounds and the mean, on which the answer depends too. */
function termsOf({ ask, names, bounds, market }: Study): string {
  const limits = names.flatMap((name, i) => {
    const sides =
      bounds && ask && !("scenario" in ask) ? [["≥", bounds.lower[i]] as const, ["≤", bounds.upper[i]] as const] : [];
    return sides.flatMap(([sign, bound]) => (Number.isFinite(bound) ? `${name} ${sign} ${formatAmount(bound)}` : []));
  });
  const means = names.flatMap((name, i) => (ask && market.mean[i] ? `${name} ${formatAmount(market.mean[i])}` : []));
  return [
    limits.length > 0 && ` Bounds on shocks: ${limits.join("; ")}.`,
    means.length > 0 && ` Mean: ${means.join("; ")}.`,
  ]
    .filter(Boolean)
    .join("");
}

export function accountOf(study: Study): string {
  const { ask, evaluations } = study;
  const searched = ask && !("scenario" in ask) ? "This was searched for, and is not proven. " : "";
  return `${searched}It took ${count(evaluations, "repricing")}, and the model is back as it was.${termsOf(study)}`;
}
