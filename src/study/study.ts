// A whole study: the answer, how far to trust it, and what to do. The pane, the library and the command all make it here.
import { tried } from "../sheets/expression";
import { findActions, type Actions } from "./actions";
import type { Answer } from "./answer";
import { findBesideVar, type BesideVar } from "./besideVar";
import { findTrust, type Trust } from "./checks";
import { findFacts, type Fact } from "./facts";
import { findFollowers, type Follower } from "./followers";
import { compareLaws, type LawComparison } from "./lawComparison";
import type { Session } from "./memory";

export interface Study {
  readonly answer: Answer;
  readonly trust: Trust;
  /** Undefined unless it was asked for, or the backtest warns. */
  readonly comparison: LawComparison | undefined;
  readonly actions: Actions;
  readonly facts: readonly Fact[];
  readonly besideVar: BesideVar;
  readonly followers: readonly Follower[];
}

/** The parts that the pane has shown already are taken from the session's memory. */
export async function completeStudy(
  session: Session,
  answer: Answer,
  mustCompare = false,
  onStage?: (stage: string) => void,
): Promise<Study> {
  onStage?.("Checking the answer");
  const trust = await findTrust(session, answer);
  const isRefuted = trust.checks.some(({ id, verdict }) => id === "backtest" && verdict.value === "warning");
  const comparison = mustCompare || isRefuted ? await compareLaws(session, answer) : undefined;
  onStage?.("Finding alternatives and hedges");
  return {
    ...{ answer, trust, comparison },
    actions: await findActions(session, answer),
    facts: await findFacts(session.calculate, answer),
    besideVar: await findBesideVar(session.calculate, answer),
    followers: (await tried(findFollowers(session, answer))) ?? [],
  };
}
