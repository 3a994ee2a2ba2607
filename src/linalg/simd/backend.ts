import type { Backend } from "../backend";
import { cholesky, gram, multiplyTransposed, solveRows } from "./blocked";
import { eigensystem, spectrum } from "./eigen";
import { whiten } from "./symmetric";
import { Workspace } from "./workspace";

/** Undefined where the runtime cannot run WebAssembly SIMD. */
export function createSimdBackend(): Backend | undefined {
  const space = Workspace.create();
  return (
    space && {
      multiplyTransposed: (a, b) => multiplyTransposed(space, a, b),
      gram: (a) => gram(space, a),
      cholesky: (a, tolerance) => cholesky(space, a, tolerance),
      solveRows: (lower, rows) => solveRows(space, lower, rows),
      whiten: (a, lower) => whiten(space, a, lower),
      spectrum: (a, lower) => spectrum(space, a, lower),
      eigensystem: (a) => eigensystem(space, a),
    }
  );
}
