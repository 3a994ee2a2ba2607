import type { Scenarios } from "../../analysis/inputs/scenarios";
import { ErstError } from "../../engine/failure";
import { labelOf, type Names } from "../../engine/wording";
import { at, indices } from "../../linalg/matrix";
import { toErrorCell, transposeGrid, type Cell, type Grid } from "../grid";
import type { PlacedScenarios } from "../read/scenarios";
import { failedCells, toCells } from "./grids";

/** New shocks in the layout of the given ones. A factor that was left out, and is no longer 0, is added at the end. */
export function writeLike(
  { layout, failures, names: given }: PlacedScenarios,
  { shocks, places }: Scenarios,
  names: Names,
): Grid {
  const { across, labels, corner } = layout;
  const scenarios = indices(0, shocks.rows);
  const listed = new Set(places);
  const added = indices(0, shocks.columns).filter(
    (i) => !listed.has(i) && scenarios.some((k) => !failures.has(k) && at(shocks, k, i) !== 0),
  );
  const grid = scenarios.map((k): Cell[] => {
    const failure = failures.get(k);
    const line = [...places, ...added].map((i) => (failure ? toErrorCell(failure) : at(shocks, k, i)));
    return labels ? [labels[k], ...line] : line;
  });
  if (given) grid.unshift([...(labels ? [corner] : []), ...given, ...added.map((i) => labelOf(names, i))]);
  return across ? grid : transposeGrid(grid);
}

/** One per row, like a history. */
export function writeScenarios(scenarios: (Float64Array | ErstError)[], size: number, names: Names): Grid {
  const rows = scenarios.map((scenario) =>
    scenario instanceof ErstError ? failedCells(scenario, size) : toCells(scenario),
  );
  return names ? [[...names], ...rows] : rows;
}
