// The source imports one generated file, the WebAssembly kernels. This writes it if it is missing or out of date.
const { execFileSync } = require("node:child_process");
const { readdirSync, statSync } = require("node:fs");

const ASSEMBLY = "src/linalg/simd/assembly";
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

module.exports = async () => {
  const compiled = changed("src/linalg/simd/binary.js");
  if (readdirSync(ASSEMBLY).every((name) => changed(`${ASSEMBLY}/${name}`) < compiled)) return;
  execFileSync(process.execPath, ["-e", 'import("./scripts/kernels.mjs").then((kernels) => kernels.buildKernels())']);
};
