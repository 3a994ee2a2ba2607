// The "proof" output: labels, then a column for each level.
import type { Proof } from "../../engine/proof/proof";
import type { Cell, Grid } from "../grid";
import type { Ladder } from "../read/scalars";
import { loneEntry, writeByLevel } from "./grids";

const ROWS: Record<string, (proof: Proof) => Cell> = {
  Multiplier: ({ multiplier }) => multiplier,
  Bound: ({ bound }) => bound,
  Gap: ({ gap }) => gap,
  Stationarity: ({ stationarity }) => stationarity,
  Feasibility: ({ feasibility }) => feasibility,
  Complementarity: ({ complementarity }) => complementarity,
  Definiteness: ({ definiteness }) => definiteness,
  "Bound from": ({ source }) => (source === "search" ? "branch and bound" : "the multipliers"),
  Verdict: ({ holds }) => (holds ? "proven" : "not proven"),
};

export function writeProofs(ladder: Ladder<Proof>): Grid {
  loneEntry(ladder);
  return writeByLevel(ROWS, ladder.flat());
}
