// Where every worksheet function and preview enters and leaves: it picks the thread, and turns failures into Excel's errors.
import { isError, toErrorCell, toRange, type ErrorCell, type Grid } from "../cells/grid";
import type { ArgumentName, FormulaName } from "../formulas/run";
import {
  isHeavy,
  perform,
  type Call,
  type PreviewName,
  type PreviewOptions,
  type PreviewRange,
  type PreviewResult,
  type Result,
} from "./work";
import { serveIfWorker, WORKER_NAME } from "./worker";
import { WorkerQueue, type Job } from "./workerQueue";

/** What Excel passes last. The task pane passes its own, and adds `onProgress`. */
export interface Invocation {
  onCanceled?: () => void;
  onProgress?: (fraction: number) => void;
}

function createQueue(): WorkerQueue | undefined {
  const script = globalThis.document?.currentScript;
  if (typeof Worker === "undefined" || !script || !("src" in script)) return undefined;
  const address = script.src || URL.createObjectURL(new Blob([script.text], { type: "text/javascript" }));
  return new WorkerQueue(() => new Worker(address, { name: WORKER_NAME }));
}

serveIfWorker();
const queue = createQueue();

async function calculate(call: Call, args: Record<string, unknown>, invocation: Invocation = {}): Promise<Result> {
  try {
    const ranges = Object.entries(args).map(([name, value]) => toRange(name, value));
    if (!queue || !isHeavy(call, ranges)) return perform(call, ranges);
    return await new Promise((settle) => {
      const job: Job = { call, ranges, settle, onProgress: invocation.onProgress };
      invocation.onCanceled = () => queue.cancel(job);
      queue.submit(job);
    });
  } catch (error) {
    return { error: toErrorCell(error) };
  }
}

/** office.js defines its error class only once it has started, which the task pane need not wait for. */
function toExcelError(error: ErrorCell): ErrorCell {
  if (!CustomFunctions.Error) return error;
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(error.code === "#N/A" ? notAvailable : invalidValue, error.message);
}

export async function evaluate<Name extends FormulaName>(
  formula: Name,
  args: Record<ArgumentName<Name>, unknown>,
  invocation?: Invocation,
): Promise<Grid> {
  const result = await calculate({ formula }, args, invocation);
  if ("error" in result) throw toExcelError(result.error);
  const { grid } = result as { grid: Grid };
  for (const row of grid) {
    for (let j = 0; j < row.length; j++) {
      const cell = row[j];
      if (isError(cell)) row[j] = toExcelError(cell);
    }
  }
  return grid;
}

/** For the task pane. Rejects with an error cell, as a formula does. */
export async function preview<Name extends PreviewName>(
  name: Name,
  args: Record<PreviewRange<Name>, unknown>,
  options: PreviewOptions<Name>,
  invocation?: Invocation,
): Promise<PreviewResult<Name>> {
  const result = await calculate({ preview: name, options }, args, invocation);
  if ("error" in result) throw result.error;
  return (result as { value: PreviewResult<Name> }).value;
}
