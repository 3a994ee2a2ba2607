// Builds all of dist/. Progress goes to standard error, which leaves the output of `npm pack` alone.
import { copyFile, mkdir, rm } from "node:fs/promises";
import { promisify } from "node:util";
import { build } from "esbuild";
import ts from "typescript";
import webpack from "webpack";
import config from "../webpack.config.js";
import { buildKernels } from "./kernels.mjs";
import { buildNotices } from "./notices.mjs";
import { buildReference } from "./reference.mjs";
import { buildSample } from "./sample.mjs";

// The bundling steps return the paths of the files that they bundled.

async function buildAddIn() {
  const stats = await promisify(webpack)(config);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  const { chunks, chunkGraph } = stats.compilation;
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  return modules.flatMap((module) => module.modules ?? [module]).flatMap((module) => module.resource ?? []);
}

async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    metafile: true,
    outdir: "dist",
    logLevel: "error",
    legalComments: "none",
    ...options,
  });
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** Univer takes webpack over a minute, and esbuild seconds. */
async function buildPlayground() {
  const entryPoints = [
    { in: "src/playground/main.ts", out: "playground" },
    { in: "src/playground/playground.css", out: "playground" },
    { in: "src/playground/fileWorker.ts", out: "fileWorker" },
    { in: "src/playground/registry.ts", out: "registry" },
  ];
  return bundle({ entryPoints, minify: true, target: "es2022" });
}

/** One CommonJS file serves both `import` and `require`. jstat is bundled, since we set its source of random numbers. */
async function buildForNode() {
  const node = { platform: "node", target: "node20", external: ["ml-matrix", "office-addin-dev-certs"] };
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  const declarations = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    types: [],
    rootDir: "src",
    outDir: "dist/lib",
  };
  const program = ts.createProgram(["src/index.ts", "src/types/jstat.d.ts"], { ...options, ...declarations });
  const exported =
    /src\/(index|library\/(?!arguments|models|options|results)\w+|engine\/(failure|remedies)|runner\/types)\.ts$/;
  for (const file of program.getSourceFiles()) if (exported.test(file.fileName)) program.emit(file);
  return [
    ...(await bundle({
      ...node,
      entryPoints: { "lib/index": "src/index.ts", "lib/browser": "src/library/onArrays.ts" },
    })),
    ...(await bundle({ ...node, entryPoints: { cli: "src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } })),
  ];
}

console.error("Building ERST…");
await rm("dist", { recursive: true, force: true });
await mkdir("dist");
await copyFile("src/playground/index.html", "dist/index.html");
await buildKernels();
const bundled = await Promise.all([buildPlayground(), buildAddIn(), buildForNode()]);
await buildSample();
await buildReference();
buildNotices(bundled.flat());
