// Compiles the AssemblyScript kernels into a module that carries the WebAssembly inline.
import { writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

export async function buildKernels() {
  let binary;
  const flags = "--outFile kernels.wasm -O3 --converge --enable simd --runtime stub --noAssert --use abort=";
  const { error, stderr } = await asc.main(["src/linalg/simd/assembly/index.ts", ...flags.split(" ")], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  await writeFile("src/linalg/simd/binary.js", `export const binary = new Uint8Array([${binary.join()}]);\n`);
}
