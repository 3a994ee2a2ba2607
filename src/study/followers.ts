// How the factors that are not in play would move in the answer's scenario.
import { indices } from "../linalg/matrix";
import { ask, type Calculator } from "../sheets/expression";
import type { Answer } from "./answer";
import { wholeSigma } from "./market/market";
import type { Session } from "./memory";
import { formatMove } from "./words";

const MOST_FOLLOWERS = 10;

export interface Follower {
  readonly name: string;
  readonly shock: number;
  readonly move: string;
}

async function expectedMoves(calculate: Calculator, { model, formulas }: Answer): Promise<Follower[]> {
  const { inPlay, units, book, operands } = model;
  if (inPlay.length === units.length) return [];
  const all = await ask(
    calculate,
    "following",
    { sigma: wholeSigma(model), scenario: formulas.scenario, mean: operands.mean },
    { shocked: inPlay },
  );
  return indices(0, units.length)
    .filter((i) => !inPlay.includes(i))
    .sort((i, j) => Math.abs(all.zScores[j]) - Math.abs(all.zScores[i]))
    .slice(0, MOST_FOLLOWERS)
    .map((i) => ({ name: book.labels[i], shock: all.shocks[i], move: formatMove(all.shocks[i], units[i]) }));
}

/** Those that would move most, the most unusual first. */
export const findFollowers = ({ calculate, memory }: Session, answer: Answer): Promise<Follower[]> =>
  memory.recallWork(calculate, expectedMoves, answer);
