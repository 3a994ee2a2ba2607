// Calculates the sample with the built functions, and writes it for the playground and for Excel.
import { writeFile } from "node:fs/promises";
import { OfficeAddinManifest } from "office-addin-manifest";
import { loadFunctions } from "./addIn.mjs";
import { importSource } from "./bundle.mjs";

export async function buildSample() {
  const { planSample, writeXlsx, calculator } = await importSource(`
    export { planSample } from "./src/sample";
    export { writeXlsx } from "./src/sample/xlsx";
    export { calculator } from "./src/sheets/builtFunctions";`);
  loadFunctions();
  const plans = await planSample(calculator());
  await writeFile("dist/sample.json", JSON.stringify(plans));
  await writeFile(
    "dist/ERST-sample.xlsx",
    writeXlsx(plans, await OfficeAddinManifest.readManifestFile("manifest.xml")),
  );
}
