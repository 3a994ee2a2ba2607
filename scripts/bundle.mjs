import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { build } from "esbuild";

/** Runs TypeScript that imports from the project, and returns what it exports. */
export async function importSource(contents) {
  const { outputFiles } = await build({
    stdin: { contents, loader: "ts", resolveDir: "." },
    bundle: true,
    platform: "node",
    write: false,
  });
  const module = { exports: {} };
  compileFunction(outputFiles[0].text, ["module", "require"])(module, createRequire(import.meta.url));
  return module.exports;
}
