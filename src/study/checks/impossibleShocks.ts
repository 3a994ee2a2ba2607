// Whether the scenario takes a price or a volatility to zero.
import { excel } from "../../sheets/excel/formula";
import { step } from "../../sheets/expression";
import type { Answer } from "../answer";
import { canLeaveOutUnheld } from "../riskModel";
import { HELD_ONLY, warnIf, type Check, type Remedy } from "./check";

const ROUNDING = 1e-9;

function remedyFor({ start, model }: Answer, isBelowZero: boolean): Remedy | false {
  if (start.from === "scenario") return { label: "Scale it back to 99.9%", changes: { scaleBackTo: 0.999 } };
  if (canLeaveOutUnheld(model)) return HELD_ONLY;
  if (isBelowZero && model.spec.floors !== "all") return { label: "Add floors", changes: { floors: "all" } };
  return start.from === "level" && start.amount > 0.95 && { label: "Ask at 95%", changes: { level: 0.95 } };
}

export const impossibleShocksCheck: Check = {
  id: "impossibleShocks",
  label: "Impossible shocks",
  run({ answer, model: { inPlay, units } }) {
    const {
      solution,
      formulas: { names, shocks },
      moves,
      unitOf,
    } = answer;
    // The share of each level that is left after its shock.
    const shares = solution.factors.flatMap(({ shock }, k) => {
      const { least } = units[inPlay[k]];
      return least === undefined ? [] : 1 - shock / least;
    });
    if (!shares.length) return { verdict: "not done", text: "No factor has a known floor." };
    const leastShareLeft = Math.min(...shares);

    const room = step("Room above the floor", excel`1-${shocks}/${unitOf(names).least}`);
    const lowest = excel`INDEX(SORTBY(${names}&" "&${moves},${room},1),1)`;
    const [isBelow, isAt] = [excel`MIN(${room})<${-ROUNDING}`, excel`MIN(${room})<${ROUNDING}`];
    return {
      verdict: leastShareLeft < ROUNDING ? "warning" : "pass",
      liveVerdict: warnIf(isAt),
      figures: { leastShareLeft },
      text: excel`IF(${isBelow},${lowest}&" takes it below zero.",IF(${isAt},${lowest}&" stops at zero, far beyond what Σ describes.","No price or volatility falls to zero."))`,
      remedy: remedyFor(answer, leastShareLeft < -ROUNDING),
    };
  },
};
