import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

/** Loads the built functions into this process as Excel would, and returns them by their ids. */
export function loadFunctions() {
  const bodies = {};
  globalThis.CustomFunctions = { associate: (id, body) => (bodies[id] = body) };
  runInThisContext(readFileSync("dist/functions.js", "utf8"), { filename: "functions.js" });
  return bodies;
}
