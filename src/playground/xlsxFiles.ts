// The page's side of opening and saving an .xlsx file.
import { count } from "../engine/wording";
import { eachCell, savedFileName, type Document } from "../files/document";
import { MOST_FILE_BYTES, MOST_WORKBOOK_CELLS, tooLarge } from "../files/limits";
import type { AddIn } from "../files/xlsx/addIn";
import type { Opened } from "../files/xlsx/read";
import { refersToOtherFile } from "../files/xlsx/storedFormula";
import type { Place } from "../sheets/workbook";
import type { FileJobs } from "./fileWorker";
import { nameCells } from "./opening";

/** Several times what the largest workbook within the limits takes. */
const PATIENCE_MS = 180_000;

function inWorker<Name extends keyof FileJobs>(name: Name, input: Parameters<FileJobs[Name]>[0]) {
  const worker = new Worker("fileWorker.js");
  return new Promise<Awaited<ReturnType<FileJobs[Name]>>>((resolve, reject) => {
    const fail = (message: string) => reject(new Error(message));
    worker.onmessage = ({ data }) => ("result" in data ? resolve(data.result) : fail(data.problem));
    worker.onerror = () => fail("The playground's server did not answer, or the browser ran out of memory.");
    setTimeout(fail, PATIENCE_MS, "It was taking too long.");
    worker.postMessage([name, input]);
  }).finally(() => worker.terminate());
}

export async function readWorkbook(file: File): Promise<Opened> {
  if (file.size > MOST_FILE_BYTES) tooLarge("It is", file.size, MOST_FILE_BYTES);
  return inWorker("read", file);
}

async function fetchAddIn(): Promise<AddIn> {
  const manifest = new DOMParser().parseFromString(await (await fetch("manifest.xml")).text(), "text/xml");
  const [id, version] = ["Id", "Version"].map((tag) => manifest.querySelector(tag)?.textContent ?? "");
  return { id, version };
}

/** Always as a download, so the file that was opened is never written to. Resolves to its name. */
export async function downloadWorkbook(workbook: Document): Promise<string> {
  const bytes = await inWorker("write", { document: workbook, addIn: await fetchAddIn() });
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type }));
  link.download = savedFileName(workbook.name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), PATIENCE_MS);
  return link.download;
}

/** What a saved file lacks, or what will keep it from opening here again. */
export function lossesOf(
  { sheets, leftOut }: Document,
  finelyFormatted: readonly Place[],
  mistyped: readonly Place[],
): string[] {
  let [cells, linked] = [0, 0];
  for (const sheet of sheets) {
    eachCell(sheet, ({ formula }) => {
      cells++;
      if (formula && refersToOtherFile(formula.text)) linked++;
    });
  }
  return [
    linked > 0 && `${count(linked, "formula")} with a link to another file went in as values.`,
    mistyped.length > 0 && `Formulas that Excel would not accept went in as text, in ${nameCells(mistyped)}.`,
    finelyFormatted.length > 0 && `Mixed fonts and diagonal lines are not saved, in ${nameCells(finelyFormatted)}.`,
    leftOut.length > 0 && "What was left out on opening is not in it, so keep the original.",
    cells > MOST_WORKBOOK_CELLS && "It is for Excel only, being too large to open here again.",
  ].flatMap((line) => line || []);
}
