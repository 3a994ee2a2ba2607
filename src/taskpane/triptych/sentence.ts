import { formatFixed, formatLevel, lossOrProfit } from "../format";
import type { Solved } from "./model";

/** A second driver is named when it adds this much of what the first does. */
const WORTH_NAMING = 0.25;

function drivers({ factors }: Solved): string {
  const direction = Math.sign(factors.reduce((total, { value }) => total + value, 0));
  const leading = factors.filter(({ value }) => value * direction > 0).sort((a, b) => direction * (b.value - a.value));
  const named = leading.slice(0, 2).filter(({ value }) => value / leading[0].value >= WORTH_NAMING);
  const moves = named.map(
    ({ name, zScore }, k) =>
      `${name} ${zScore < 0 ? "falling" : "rising"} ${formatFixed(Math.abs(zScore), 1)}${k ? "" : " standard deviations"}`,
  );
  return moves.length ? `, led by ${moves.join(" and ")}` : "";
}

/** The result, for someone who has not read the paper. */
export function sentenceOf(solution: Solved): string {
  const { start, pnl, level, tail, solutions } = solution;
  const [result, rarity] = [lossOrProfit(pnl), formatLevel(level, tail)];
  const ties =
    solutions === 1 ? "" : `; ${solutions === 2 ? "one other scenario does" : "infinitely many scenarios do"} the same`;
  const rest = `${drivers(solution)}${ties}.`;
  if (start.from === "scenario")
    return `This scenario is more extreme than ${rarity} of outcomes and makes ${result}${rest}`;
  if (start.from === "pnl")
    return `The most plausible way to make ${result} is a scenario more extreme than ${rarity} of outcomes${rest}`;
  const asked = start.amount;
  const floor = level < asked ? ", which is the most that this book can lose" : "";
  return `Among the ${formatLevel(asked)} most plausible scenarios, the worst makes ${result}${pnl < 0 ? floor : ""}${rest}`;
}
