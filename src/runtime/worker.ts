// The Worker's side. It runs the same script as the page, so the two can never be of different versions.
import { pack, type PackedGrid } from "../cells/packed";
import { withProgress } from "../engine/progress";
import { performPacked, type DatedCall, type Result } from "./work";

export interface WorkOrder {
  readonly call: DatedCall;
  readonly ranges: { readonly name: string; readonly grid: PackedGrid }[];
}

export type Reply = { ready: true } | { progress: number } | { packed: PackedGrid; result: unknown } | Result;

/** The name under which the script is started as a Worker. */
export const WORKER_NAME = "erst-calculator";
/** Progress is passed on in steps of at least this much. */
const PROGRESS_STEP = 0.01;

function answer({ call, ranges }: WorkOrder): void {
  const reply = (message: Reply, transfer: Transferable[] = []) => postMessage(message, { transfer });
  let reported = 0;
  const result = withProgress(
    (progress) => {
      if (Math.abs(progress - reported) >= PROGRESS_STEP) reply({ progress: (reported = progress) });
    },
    () => performPacked(call, ranges),
  );
  if (!("grid" in result)) return reply(result);
  const packed = pack(result.grid);
  reply({ packed, result: result.result }, [packed.numbers.buffer]);
}

/** Does nothing on a page. */
export function serveIfWorker(): void {
  if (!("importScripts" in globalThis) || self.name !== WORKER_NAME) return;
  // The script goes on to register its functions, and here there is no Excel to hear it.
  Object.assign(globalThis, { CustomFunctions: { associate: () => undefined } });
  addEventListener("message", (event: MessageEvent<WorkOrder>) => answer(event.data));
  postMessage({ ready: true } satisfies Reply);
}
