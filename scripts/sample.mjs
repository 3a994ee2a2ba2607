// Calculates the sample with the built functions, and writes it for the playground and for Excel.
import { writeFile } from "node:fs/promises";
import { OfficeAddinManifest } from "office-addin-manifest";
import { loadFunctions } from "./addIn.mjs";
import { importSource } from "./bundle.mjs";

export async function buildSample() {
  const { planSample, documentFromPlans, writeXlsx, calculator } = await importSource(`
    export { planSample } from "./src/sample";
    export { documentFromPlans } from "./src/files/fromPlan";
    export { writeXlsx } from "./src/files/xlsx/write";
    export { calculator } from "./src/sheets/builtFunctions";`);
  loadFunctions();
  const plans = await planSample(calculator());
  await writeFile("dist/sample.json", JSON.stringify(plans));
  await writeFile(
    "dist/ERST-sample.xlsx",
    writeXlsx(documentFromPlans("Sample", plans), await OfficeAddinManifest.readManifestFile("manifest.xml")),
  );
}
