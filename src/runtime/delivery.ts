// Excel on the web drops a message that is too large, and the cells that wait for it stay #BUSY! for ever.
import type { Grid } from "../cells/grid";
import { refuse } from "../engine/failure";
import { count } from "../engine/wording";
import { largestMessage } from "./host";
import { bytesOf } from "./messageSize";

/** office.js sends results together. It pauses for up to two seconds between messages, and a large one takes a while. */
const MESSAGE_MS = 5_000;
/** A result under this share of a message is never held back. */
const SMALL_SHARE = 0.01;

/** The large results that may share the next message, and when it goes. */
let next = { bytes: 0, at: -Infinity };

/** Resolves when the result can go to Excel without making a message too large. Refuses one that never could. */
export async function deliver(grid: Grid): Promise<void> {
  const limit = largestMessage();
  if (limit === Infinity) return;
  const bytes = bytesOf(grid, limit);
  if (bytes > limit)
    refuse(
      `The result, ${count(grid.length, "row")} by ${count(grid[0].length, "column")}, is too large for Excel on the ` +
        "web, which takes 5 MB at once. Cut the input down with ERST.PICK, or open the workbook in desktop Excel.",
    );
  if (bytes < SMALL_SHARE * limit) return;
  const now = Date.now();
  if (now >= next.at + MESSAGE_MS) next = { bytes, at: now };
  else if (next.bytes + bytes <= limit) next = { bytes: next.bytes + bytes, at: Math.max(now, next.at) };
  else next = { bytes, at: next.at + MESSAGE_MS };
  if (next.at > now) await new Promise((resolve) => setTimeout(resolve, next.at - now));
}
