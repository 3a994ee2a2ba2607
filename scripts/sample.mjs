// Calculates the sample with the built functions, and writes it for the playground, for Excel and for the command.
import { mkdir, writeFile } from "node:fs/promises";
import { OfficeAddinManifest } from "office-addin-manifest";
import { loadFunctions } from "./addIn.mjs";
import { importSource } from "./bundle.mjs";

export async function buildSample() {
  const { planSample, sampleFiles, documentFromPlans, writeXlsx, calculator, invoke } = await importSource(`
    export { planSample } from "./src/sample";
    export { sampleFiles } from "./src/sample/market";
    export { documentFromPlans } from "./src/files/fromPlan";
    export { writeXlsx } from "./src/files/xlsx/write";
    export { calculator, invoke } from "./src/sheets/builtFunctions";`);
  loadFunctions();
  // The formulas are called as a cell calls them, so that any advice in a result is worded for a formula.
  const plans = await planSample({ ...calculator(), formula: invoke });
  await mkdir("dist/samples");
  for (const [name, text] of Object.entries(sampleFiles())) await writeFile(`dist/samples/${name}`, text);
  await writeFile("dist/sample.json", JSON.stringify(plans));
  await writeFile(
    "dist/ERST-sample.xlsx",
    writeXlsx(documentFromPlans("Sample", plans), await OfficeAddinManifest.readManifestFile("manifest.xml")),
  );
}
