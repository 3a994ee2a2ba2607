// Compiles the AssemblyScript kernels into a module that carries the WebAssembly inline.
import { writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

async function compile(features) {
  let binary;
  const flags = `--outFile kernels.wasm -O3 --converge --enable ${features} --runtime stub --importMemory --noAssert --use abort=`;
  const { error, stderr } = await asc.main(["src/linalg/simd/assembly/index.ts", ...flags.split(" ")], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return `new Uint8Array([${binary.join()}])`;
}

export async function buildKernels() {
  const binaries = [await compile("simd,relaxed-simd"), await compile("simd")];
  await writeFile("src/linalg/simd/binary.js", `export const binaries = [${binaries.join()}];\n`);
}
