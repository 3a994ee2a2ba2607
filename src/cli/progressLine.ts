// Progress on one line of a terminal, which is cleared again. A log file or a pipe gets none.
import type { StudyProgress } from "../runner/types";

/** Work that ends sooner than this shows nothing, as the line would only flicker. */
const NOTICEABLE_MS = 300;

export function progressLine(stream: Pick<NodeJS.WriteStream, "isTTY" | "write">) {
  const started = Date.now();
  let shown = "";
  const show = (text: string) => {
    if (!stream.isTTY || text === shown) return;
    stream.write(`\r\x1b[K${text}`);
    shown = text;
  };
  return {
    onProgress({ stage, fraction }: StudyProgress): void {
      if (Date.now() - started >= NOTICEABLE_MS)
        show(`${stage}…${fraction === undefined ? "" : ` ${Math.floor(100 * fraction)}%`}`);
    },
    clear: () => show(""),
  };
}
