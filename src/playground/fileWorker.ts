// Reads and writes .xlsx files away from the page, which stays usable and survives a file that cannot be handled.
import type { Document } from "../files/document";
import type { AddIn } from "../files/xlsx/addIn";
import { readXlsx } from "../files/xlsx/read";
import { writeXlsx } from "../files/xlsx/write";

const jobs = {
  read: async (file: File) => readXlsx(new Uint8Array(await file.arrayBuffer()), file.name),
  write: async (given: { document: Document; addIn: AddIn }) => writeXlsx(given.document, given.addIn),
};
export type FileJobs = typeof jobs;

addEventListener("message", ({ data: [name, input] }: MessageEvent<[keyof FileJobs, never]>) =>
  jobs[name](input).then(
    (result) => postMessage({ result }),
    (error: Error) => postMessage({ problem: error.message }),
  ),
);
