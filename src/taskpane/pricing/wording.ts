// A run's result in words, for the pane and for the sheet.
import { count } from "../../engine/wording";
import { formatLevel, lossOrProfit } from "../format";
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

export function accountOf({ ask, evaluations }: Study): string {
  const searched = ask && !("scenario" in ask) ? "This was searched for, and is not proven. " : "";
  return `${searched}It took ${count(evaluations, "repricing")}, and the model is back as it was.`;
}
