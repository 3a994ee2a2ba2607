import type { Backend } from "../backend";
import { cholesky, gram, multiplyTransposed, solveRows } from "./blocked";
import { eigensystem, spectrum } from "./eigen";
import { whiten } from "./symmetric";
import { Workspace } from "./workspace";

/** An eigenproblem up to this size has a workspace of its own, and leaves a whitened matrix where it is. */
const SMALL = 600;

/** Undefined where the runtime cannot run WebAssembly SIMD. */
export function createSimdBackend(): Backend | undefined {
  const space = Workspace.create();
  const aside = space?.another();
  return (
    space &&
    aside && {
      multiplyTransposed: (a, b) => multiplyTransposed(space, a, b),
      gram: (a) => gram(space, a),
      cholesky: (a, tolerance) => cholesky(space, a, tolerance),
      solveRows: (lower, rows) => solveRows(space, lower, rows),
      whiten: (a, lower) => whiten(space, a, lower),
      spectrum: (a, lower) => spectrum(lower || a.rows > SMALL ? space : aside, a, lower),
      eigensystem: (a) => eigensystem(space, a),
    }
  );
}
