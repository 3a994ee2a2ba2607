// The two questions in standard deviations, and what is said when the bounds leave them without an answer.
import { noAnswer } from "../failure";
import type { Probabilities } from "../laws/special";
import { figure } from "../wording";
import type { Bounds } from "./bounds";
import { pnlGoal, radiusGoal } from "./goal";
import { findOnHeldFactors } from "./marginal";
import { reversed, type Point, type StandardProblem } from "./problem";
import { onTheLimit } from "./relaxation";
import type { Finding } from "./stages";
import { Work } from "./work";

export interface Setting {
  readonly problem: StandardProblem;
  readonly box: Bounds;
  /** The most plausible scenario within the bounds. */
  readonly nearest: Point;
}

/** A distance this close, relatively, to the radius is the radius. */
const ON_THE_RADIUS = 1e-12;

const only = (point: Point): Finding => ({
  ties: [point],
  continuum: false,
  bound: Infinity,
  proven: true,
  moreTies: false,
});

/** Each search has a budget of its own, so that no answer depends on the questions before it. */
const afresh = (problem: StandardProblem): StandardProblem => ({ ...problem, work: new Work() });

/** So that the figure in a message is enough when it is typed back. */
const roundedUp = (value: number) =>
  Number(figure(value)) >= value * (1 - ON_THE_RADIUS) ? value : value + 5 * 10 ** (Math.floor(Math.log10(value)) - 9);

/** `needed` is the level of the nearest scenario. */
export function findWorstWithin({ problem, box, nearest }: Setting, radius: number, needed: Probabilities): Finding {
  const goal = radiusGoal(radius, problem.scale);
  if (goal.value(nearest) === Infinity) {
    noAnswer(
      `No scenario within a distance of ${figure(radius)} meets the bounds. They need a distance of ` +
        `${figure(roundedUp(nearest.distance))}, which is a level of ${figure(Math.min(1, roundedUp(needed.level)))} ` +
        `(a tail probability of ${figure(needed.tail)}).`,
    );
  }
  const isOnTheRadius = ({ distance }: Point) => distance >= radius * (1 - ON_THE_RADIUS);
  const found = isOnTheRadius(nearest) ? only(nearest) : findOnHeldFactors(afresh(problem), goal, box, nearest);
  return { ...found, ties: found.ties.map((tie) => (isOnTheRadius(tie) ? goal.place(tie) : tie)) };
}

/** The side to search depends on the P&L of the most plausible admissible scenario, which need not be the mean. */
export function findNearestWithPnl(setting: Setting, pnl: number, atTheMean: number): Finding {
  const { box } = setting;
  const side = pnl - atTheMean <= setting.nearest.pnl ? 1 : -1;
  const problem = side > 0 ? setting.problem : reversed(setting.problem);
  const nearest = { ...setting.nearest, pnl: side * setting.nearest.pnl };
  const goal = pnlGoal(side * (pnl - atTheMean), Math.abs(pnl) + Math.abs(atTheMean) + Math.abs(nearest.pnl));
  if (goal.value(nearest) < Infinity) return only(nearest);
  const found = findOnHeldFactors(afresh(problem), goal, box, nearest);
  if (found.ties.length) return found;

  const extreme = findOnHeldFactors(afresh(problem), radiusGoal(Infinity, problem.scale), box, nearest);
  const [furthest] = extreme.ties;
  if (goal.value(furthest) < Infinity) {
    const reached = goal.progress(furthest) > goal.limit ? onTheLimit(problem, goal, nearest, furthest) : furthest;
    return { ...only(reached), bound: found.proven ? 0 : found.bound, proven: false };
  }
  const [end, limit] = [side > 0 ? "lowest" : "highest", figure(atTheMean + side * furthest.pnl)];
  // The search for the extreme takes for granted that there is one. The first search or a closed box must show that.
  const isClosed = box.lower.every((bound, i) => box.upper[i] - bound < Infinity);
  if (!found.proven && !(isClosed && extreme.proven)) {
    noAnswer(
      `No scenario within the bounds was found with a P&L of ${figure(pnl)}: the ${end} found is ${limit}. ` +
        "The search stopped at its budget, so this is not proven.",
    );
  }
  return noAnswer(
    `No scenario within the bounds has a P&L of ${figure(pnl)}: ` +
      (extreme.proven ? `the ${end} that they allow is ${limit}.` : `the ${end} found is ${limit}.`),
  );
}
