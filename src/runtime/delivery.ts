// Excel on the web drops a message that is too large, and the cells that wait for it stay #BUSY! for ever.
import { fromErrorCell, type Grid } from "../cells/grid";
import { refuse } from "../engine/failure";
import { count } from "../engine/wording";
import type { Invocation } from "./calculate";
import { largestMessage } from "./host";
import { bytesOf } from "./messageSize";
import { CANCELLED } from "./workerQueue";

/** office.js sends results together. It pauses for up to two seconds between messages, and a large one takes a while. */
const MESSAGE_MS = 5_000;
/** Results together may use part of the margin that the limit leaves, so that small ones cannot keep a large one out. */
const MARGIN = 1.05;
const LOOK_AGAIN_MS = 250;

/** What has gone to office.js lately enough to share a message with the next result. */
let recent: { bytes: number; readonly at: number }[] = [];

function admit(bytes: number, limit: number): boolean {
  const now = Date.now();
  recent = recent.filter(({ at }) => now - at < MESSAGE_MS);
  if (recent.reduce((sum, sent) => sum + sent.bytes, bytes) > MARGIN * limit) return false;
  if (recent[0]?.at > now - LOOK_AGAIN_MS) recent[0].bytes += bytes;
  else recent.unshift({ bytes, at: now });
  return true;
}

/** Resolves when the result can go to Excel without making a message too large. Refuses one that never could. */
export async function deliver(grid: Grid, invocation: Invocation): Promise<void> {
  const limit = largestMessage();
  if (limit === Infinity) return;
  const bytes = bytesOf(grid, limit);
  if (bytes > limit)
    refuse(
      `The result, ${count(grid.length, "row")} by ${count(grid[0].length, "column")}, is too large for Excel on the ` +
        "web, which takes 5 MB at once. Cut the input down with ERST.PICK, or open the workbook in desktop Excel.",
    );
  let cancelled = false;
  invocation.onCanceled = () => (cancelled = true);
  while (!cancelled && !admit(bytes, limit)) await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_MS));
  invocation.onCanceled = undefined;
  if (cancelled) throw fromErrorCell(CANCELLED);
}
