// Where every worksheet function enters and leaves: it picks the thread, and turns failures into Excel's errors.
import { isError, toErrorCell, toRange, type ErrorCell, type Grid, type Range } from "../cells/grid";
import { evaluateFormula, type ArgumentName, type FormulaName } from "../formulas/run";
import { serveIfWorker, WORKER_NAME } from "./worker";
import { WorkerQueue, type Job } from "./workerQueue";

/** What Excel passes last. The task pane passes its own, and adds `onProgress`. */
export interface Invocation {
  onCanceled?: () => void;
  onProgress?: (fraction: number) => void;
}

/** No range side above this means no more factors than this, which takes a few milliseconds. */
const LONGEST_INLINE_SIDE = 100;
/** These iterate or sample, so small ranges are no promise of a short wait. */
const OPEN_ENDED: readonly string[] = [
  "BOOTSTRAP",
  "FITDIST",
  "FITTHETA",
  "REPAIR",
  "SHORTFALL",
  "SIMULATE",
  "VALUEATRISK",
];

function createQueue(): WorkerQueue | undefined {
  const script = globalThis.document?.currentScript;
  if (typeof Worker === "undefined" || !script || !("src" in script)) return undefined;
  const address = script.src || URL.createObjectURL(new Blob([script.text], { type: "text/javascript" }));
  return new WorkerQueue(() => new Worker(address, { name: WORKER_NAME }));
}

serveIfWorker();
const queue = createQueue();

function isHeavy(formula: FormulaName, ranges: readonly Range[]): boolean {
  return (
    OPEN_ENDED.includes(formula) ||
    ranges.some(({ cells }) => Math.max(cells.length, cells[0].length) > LONGEST_INLINE_SIDE)
  );
}

function calculate(formula: FormulaName, ranges: Range[], invocation: Invocation = {}) {
  if (!queue || !isHeavy(formula, ranges)) return evaluateFormula(formula, ranges);
  return new Promise<Grid | ErrorCell>((settle) => {
    const job: Job = { formula, ranges, settle, onProgress: invocation.onProgress };
    invocation.onCanceled = () => queue.cancel(job);
    queue.submit(job);
  });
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
  let result: Grid | ErrorCell;
  try {
    result = await calculate(
      formula,
      Object.entries(args).map(([name, value]) => toRange(name, value)),
      invocation,
    );
  } catch (error) {
    result = toErrorCell(error);
  }
  if (!Array.isArray(result)) throw toExcelError(result);
  for (const row of result) {
    for (let j = 0; j < row.length; j++) {
      const cell = row[j];
      if (isError(cell)) row[j] = toExcelError(cell);
    }
  }
  return result;
}
