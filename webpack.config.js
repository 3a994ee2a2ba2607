// Builds what Excel loads. scripts/build.mjs runs this, then adds the playground, the library and the documents.
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const { Compilation, sources } = require("webpack");
const { declarationFiles, readFamilies } = require("./scripts/declarations.cjs");

const TARGET = "es2022";

/**
 * Adds what every function shares: the descriptions of common arguments, a help link, the address of its cell for the
 * pane's list of errors, and the flag without which an error cell never reaches it.
 */
const completeMetadata = (compiler) =>
  compiler.hooks.thisCompilation.tap("completeMetadata", (compilation) =>
    compilation.hooks.processAssets.tap(
      { name: "completeMetadata", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONS },
      () => {
        const generated = compilation.getAsset("functions.json");
        if (!generated) return;
        const declared = readFamilies().flatMap((family) => family.functions);
        const describe = ({ id }, k) => declared.find(({ name }) => name === id).parameters[k].description;
        const functions = JSON.parse(generated.source.source()).functions.map((entry) => ({
          ...entry,
          parameters: entry.parameters.map((parameter, k) => ({ ...parameter, description: describe(entry, k) })),
          options: { ...entry.options, requiresAddress: true },
          helpUrl: `https://localhost:3000/reference.html#${entry.id}`,
        }));
        const metadata = JSON.stringify({ allowErrorForDataTypeAny: true, functions }, null, 2);
        compilation.updateAsset("functions.json", new sources.RawSource(metadata));
      },
    ),
  );

module.exports = {
  mode: "production",
  context: __dirname,
  target: ["web", TARGET],
  entry: {
    // The task pane reaches the functions through this global, so its bundle needs no copy of them.
    functions: { import: "./src/functions/index.ts", library: { name: "ERST", type: "var" } },
    taskpane: "./src/taskpane/main.ts",
  },
  output: { path: path.join(__dirname, "dist"), publicPath: "", globalObject: "globalThis" },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } }] },
  optimization: { minimizer: [new EsbuildPlugin({ target: TARGET, format: undefined, legalComments: "none" })] },
  performance: false,
  plugins: [
    new CustomFunctionsMetadataPlugin({ input: declarationFiles, output: "functions.json" }),
    completeMetadata,
    new CopyPlugin({ patterns: [{ from: "assets", to: "assets" }, "manifest.xml", "src/taskpane/taskpane.html"] }),
  ],
};
