// The source imports one generated file, the WebAssembly kernels. This writes it if it is missing or out of date.
const { execFileSync } = require("node:child_process");
const { readdirSync, statSync } = require("node:fs");

const ASSEMBLY = "src/linalg/simd/assembly";
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

module.exports = async () => {
  const compiled = changed("src/linalg/simd/binary.js");
  const sources = ["scripts/kernels.mjs", ...readdirSync(ASSEMBLY).map((name) => `${ASSEMBLY}/${name}`)];
  if (sources.every((path) => changed(path) < compiled)) return;
  execFileSync(process.execPath, ["-e", 'import("./scripts/kernels.mjs").then((kernels) => kernels.buildKernels())']);
};
