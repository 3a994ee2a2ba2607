// A study's report as an .xlsx file.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { refuse } from "../engine/failure";
import type { Document } from "../files/document";
import { documentFromPlans } from "../files/fromPlan";
import type { AddIn } from "../files/xlsx/addIn";
import { writeXlsx } from "../files/xlsx/write";
import { canBeLive, layOutReport } from "../report/report";
import { restoreSettings, storeSettings, type Settings } from "../settings/settings";
import type { Calculator } from "../sheets/expression";
import { sheetsOf } from "../sheets/plan";
import { planSheet } from "../sheets/planning";
import { DATA_KEYS, type StudyData } from "../study/data";
import type { Spec } from "../study/spec";
import type { Study } from "../study/study";
import type { LoadedData } from "./loading";

/** From the manifest that is shipped beside this code, or a folder or two above it. */
async function readAddIn(): Promise<AddIn> {
  const manifest = await Promise.any(
    [".", "..", "../.."].map((up) => readFile(join(__dirname, up, "manifest.xml"), "utf8")),
  );
  const [id, version] = ["Id", "Version"].map((tag) => new RegExp(`<${tag}>(.+?)<`).exec(manifest)?.[1] ?? "");
  return { id, version };
}

/** The choices with which the pane opens on the same study. */
function settingsFor(spec: Spec, data: StudyData): object {
  const settings: Settings = {
    ...restoreSettings(undefined).settings,
    ...spec,
    ...Object.fromEntries(DATA_KEYS.map((key) => [key, data[key]?.text() ?? ""])),
    book: data.table ? "table" : "greeks",
    scenarioFrom: data.scenarioRange ? "range" : "typed",
    ...(spec.stress !== "none" && { stressMethod: spec.stress }),
  };
  return storeSettings({ settings });
}

/** A live report brings its data along, and its formulas need the add-in. Any other holds values, and opens anywhere. */
export async function planReport(
  calculate: Calculator,
  study: Study,
  spec: Spec,
  { data, sheets }: LoadedData,
  live: boolean,
): Promise<Document> {
  if (live && !canBeLive(study.answer))
    refuse("A repriced answer comes from one run of its model, so its report cannot be live.");
  const request = { name: "ERST report", taken: sheets.map(({ name }) => name), live, largestMessage: Infinity };
  const { plan } = await planSheet(request, calculate, (sheet) => layOutReport(sheet, study, spec));
  const document = documentFromPlans("Report", [...sheetsOf(plan), ...(live ? sheets : [])]);
  return live ? { ...document, settings: settingsFor(spec, data) } : document;
}

export async function reportBytes(document: Document): Promise<Uint8Array> {
  return writeXlsx(document, document.settings ? await readAddIn() : undefined);
}
