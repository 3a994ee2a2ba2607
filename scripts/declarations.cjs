const { readFileSync } = require("node:fs");
const path = require("node:path");

const folder = path.join(__dirname, "../src/functions");

/** The files that declare worksheet functions, in the order in which their index lists them. */
exports.declarationFiles = [...readFileSync(path.join(folder, "index.ts"), "utf8").matchAll(/from "(.+)"/g)].map(
  ([, name]) => path.join(folder, `${name}.ts`),
);
