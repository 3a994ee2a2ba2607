import { row, zeros, type Matrix } from "../../linalg/matrix";
import { advanceFilter, startFilter } from "./filter";

/** Row t has the volatilities that were forecast for row t of `changes`. One more row has those for the next date. */
export function volatilityPath(changes: Matrix): Matrix {
  const filter = startFilter(changes);
  const path = zeros(changes.rows + 1, changes.columns);
  path.data.set(filter.next);
  for (let t = 0; t < changes.rows; t++) {
    advanceFilter(filter, row(changes, t));
    path.data.set(filter.next, (t + 1) * changes.columns);
  }
  return path;
}
