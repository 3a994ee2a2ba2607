// Picks the thread for a piece of work: the page's own, the Worker of the cells, or the Worker of the pane.
import { fromErrorCell, type Range } from "../cells/grid";
import { withProgress } from "../engine/progress";
import { dateSystem } from "./host";
import { isHeavy, perform, type Call, type Result } from "./work";
import { serveIfWorker, WORKER_NAME } from "./worker";
import { CANCELLED, WorkerQueue, type Job } from "./workerQueue";

/** What Excel passes last. A study passes its own. */
export interface Invocation {
  /** Of the cell that holds the formula, with its sheet. */
  readonly address?: string;
  onCanceled?: () => void;
  readonly forStudy?: boolean;
  readonly onProgress?: (fraction: number) => void;
  /** Is given the typed result that a formula's grid was written from. */
  readonly onResult?: (result: unknown) => void;
}

/** Each has a Worker of its own, so that no cell waits for a preview. */
function createQueues(): { cells: WorkerQueue; pane: WorkerQueue } | undefined {
  const script = globalThis.document?.currentScript;
  if (typeof Worker === "undefined" || !script || !("src" in script)) return undefined;
  const address = script.src || URL.createObjectURL(new Blob([script.text], { type: "text/javascript" }));
  const start = () => new Worker(address, { name: WORKER_NAME });
  return { cells: new WorkerQueue(start), pane: new WorkerQueue(start) };
}

serveIfWorker();
const queues = createQueues();

/** Ends the pane's work, and gives back the memory of its Worker. */
export function stopPaneWork(): void {
  queues?.pane.close();
}

async function resultOf(call: Call, ranges: Range[], invocation: Invocation): Promise<Result> {
  let cancelled = false;
  invocation.onCanceled = () => (cancelled = true);
  const known = dateSystem();
  const dated = { ...call, dateSystem: known instanceof Promise ? await known : known };
  if (cancelled) return { error: CANCELLED };
  const queue = invocation.forStudy ? queues?.pane : queues?.cells;
  if (!queue) return withProgress(invocation.onProgress, () => perform(dated, ranges));
  if (!isHeavy(call, ranges)) return perform(dated, ranges);
  return new Promise((settle) => {
    const job: Job = { call: dated, ranges, settle, onProgress: invocation.onProgress };
    invocation.onCanceled = () => queue.cancel(job);
    queue.submit(job);
  });
}

/** A formula's grid or a preview's value. Rejects with an `ErstError`. */
export async function calculate(call: Call, ranges: Range[], invocation: Invocation): Promise<unknown> {
  // office.js keeps an invocation until Excel cancels it, and the handler would keep the ranges with it.
  const result = await resultOf(call, ranges, invocation).finally(() => (invocation.onCanceled = undefined));
  if ("error" in result) throw fromErrorCell(result.error);
  if ("value" in result) return result.value;
  invocation.onResult?.(result.result);
  return result.grid;
}
