// `erst run`: a study from the command line.
import { existsSync, realpathSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import { inFile, refuseFile } from "../runner/files";
import { runRequest } from "../runner/run";
import { asFlag, readFlags, RUN_HELP } from "./flags";
import { progressLine } from "./progressLine";
import { summaryOf } from "./summary";

/** Refuses, before any long work, a report that could not be written or that would replace one of the inputs. */
function requireWritable(out: string, inputs: readonly string[]): void {
  if (!/\.xlsx$/i.test(out)) refuse(`--out must name an .xlsx file, and is ${quote(out)}.`);
  if (!existsSync(dirname(out))) refuse(`${out}: There is no such folder.`);
  if (existsSync(out) && inputs.some((path) => realpathSync(path) === realpathSync(out)))
    refuse(`--out would replace ${out}, which the study reads. Name another file.`);
}

/** Resolves to what goes to standard output. */
export async function runCommand(args: string[]): Promise<string> {
  if (!args.length) refuse(`Give a study, or its data.\n\n${RUN_HELP}`);
  const { path, options, out, live, json } = readFlags(args);
  if (live && !out) refuse("--live is about the report, so it needs --out.");
  const { onProgress, clear } = progressLine(process.stderr);
  try {
    const onRead = (inputs: readonly string[]) => out !== undefined && requireWritable(out, inputs);
    const result = await runRequest(path, options, { spell: asFlag, onProgress, onRead });
    if (out) {
      const bytes = await result.report({ live });
      await inFile(out, () => writeFile(out, bytes).catch(refuseFile));
    }
    return json ? JSON.stringify(result, null, 2) : summaryOf(result) + (out ? `\n\nThe report is in ${out}.` : "");
  } finally {
    clear();
  }
}
